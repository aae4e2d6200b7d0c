package io.bcm.problems.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bcm.api.internal.Deadline;
import io.bcm.problems.MaxCut;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.Solves;
import io.bcm.problems.WeightedGraph;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** The limits are so long that the time which the test itself takes does not show. */
class TimeSharesTest {
  private static final double HOUR_NANOS = 3.6e12;
  private static final SearchOptions TEN_HOURS =
      SearchOptions.defaults().withTimeLimit(Duration.ofHours(10));

  private static Solve solveWith(SearchOptions options) {
    return Solves.of(MaxCut.of(WeightedGraph.builder().addEdge("a", "b", 1).build()), options);
  }

  private static void assertHours(Deadline deadline, double hours) {
    assertThat(deadline.totalNanos() / HOUR_NANOS).isCloseTo(hours, within(0.05));
  }

  @Test
  void aSearchTimeThatWasAskedForIsGranted() {
    Solve solve = solveWith(TEN_HOURS.withSearchTime(Duration.ofHours(7)));
    assertHours(TimeShares.of(solve, false, false).most(), 3);
    assertHours(TimeShares.ofSearch(solve, false), 7);
    assertHours(
        TimeShares.of(solveWith(TEN_HOURS.withSearchTime(Duration.ofHours(10))), false, false)
            .most(),
        1);
  }

  @Test
  void aTreeGetsMostOfTheTime() {
    assertHours(TimeShares.of(solveWith(TEN_HOURS), false, true).most(), 3);
    assertHours(TimeShares.of(solveWith(TEN_HOURS), true, true).most(), 1);
  }

  private static Prospect fallingBy(double factorPerTick) {
    Prospect prospect = new Prospect();
    for (int tick = 1; tick <= 100; tick++) {
      prospect.add(tick, 0.1 * Math.pow(factorPerTick, tick));
    }
    return prospect;
  }

  @Test
  void aRelaxationGoesOnOnlyToBeCertifiedOrToGainVisibly() {
    assertThat(fallingBy(0.95).pays(100, 1e-5, 1)).isTrue();
    assertThat(fallingBy(0.995).pays(100, 1e-5, 1)).isFalse();
    assertThat(fallingBy(0.995).pays(100, 1e-5, 0.1)).isTrue();
    assertThat(fallingBy(1).pays(100, 1e-5, 0.1)).isFalse();
  }
}
