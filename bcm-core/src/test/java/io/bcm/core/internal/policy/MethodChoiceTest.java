package io.bcm.core.internal.policy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** The choice is driven by made-up courses: no matrix is needed. */
class MethodChoiceTest {
  private static final double PRICE = 1000;

  private final MethodChoice choice = new MethodChoice(0);
  private double work;
  private double value;

  private static double splittingOnly(MethodChoice.Method finish, double limit) {
    return finish == MethodChoice.Method.SPLITTING && PRICE <= limit
        ? PRICE
        : Double.POSITIVE_INFINITY;
  }

  /** Runs until the method changes or the distance is met, and returns the work that it took. */
  private double follow(DoubleUnaryOperator distanceAfter, double goal) {
    MethodChoice.Method method = choice.method();
    double before = distanceAfter.applyAsDouble(1);
    for (int spent = 1; spent < 1e7; spent++) {
      double distance = distanceAfter.applyAsDouble(spent);
      value += before - distance;
      before = distance;
      Pace.Reading now = new Pace.Reading(++work, value, distance);
      if (distance <= goal
          || choice.review(now, distance / goal, MethodChoiceTest::splittingOnly) != method) {
        return spent;
      }
    }
    throw new AssertionError("the course never ends");
  }

  @Test
  void stepsThatNeedLittleMoreThanThePriceAreKept() {
    assertThat(follow(spent -> Math.pow(spent, -3), Math.pow(1400, -3))).isGreaterThan(PRICE);
    assertThat(choice.method()).isEqualTo(MethodChoice.Method.FIRST_ORDER);
  }

  @Test
  void stepsThatCrawlAreLeftForAFractionOfThePrice() {
    assertThat(follow(spent -> Math.pow(spent, -0.5), 1e-6)).isLessThan(PRICE / 5);
    assertThat(choice.method()).isEqualTo(MethodChoice.Method.SPLITTING);
  }

  @Test
  void stepsThatAlwaysSeemNearlyDoneAreLeftInTheEnd() {
    assertThat(follow(spent -> 1.01 + 1 / spent, 1)).isLessThan(5 * PRICE);
    assertThat(choice.method()).isEqualTo(MethodChoice.Method.SPLITTING);
  }

  @Test
  void aFinishThatIsFasterIsKept() {
    follow(spent -> Math.pow(spent, -0.5), 1e-6);
    assertThat(follow(spent -> 0.1 * Math.exp(-spent / 200), 1e-6)).isGreaterThan(2 * PRICE);
    assertThat(choice.method()).isEqualTo(MethodChoice.Method.SPLITTING);
  }

  @Test
  void aFinishThatIsSlowerIsLeftAndTriedLaterTheNextTime() {
    double first = follow(spent -> Math.pow(spent, -0.5), 1e-6);
    assertThat(follow(spent -> 0.1, 1e-6)).isLessThan(PRICE);
    assertThat(choice.method()).isEqualTo(MethodChoice.Method.FIRST_ORDER);
    assertThat(follow(spent -> Math.pow(spent, -0.5), 1e-6)).isGreaterThan(3 * first);
  }

  @Test
  void stallsEndAfterOneLastFinish() {
    assertThat(choice.afterStall(PRICE, MethodChoiceTest::splittingOnly))
        .isEqualTo(MethodChoice.Method.SPLITTING);
    for (int stall = 0; stall < 2; stall++) {
      assertThat(choice.afterStall(100 * PRICE, MethodChoiceTest::splittingOnly))
          .isEqualTo(MethodChoice.Method.FIRST_ORDER);
    }
  }
}
