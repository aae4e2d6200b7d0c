package io.bcm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bcm.api.Certificate;
import io.bcm.api.CostMatrix;
import io.bcm.api.Factor;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.SolveListener;
import io.bcm.api.SolverOptions;
import java.time.Duration;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PresolveTest {
  private final SolverOptions defaults = SolverOptions.defaults();

  @Property(tries = 200, seed = "1")
  void piecesAndLeavesAreMappedBackHoweverTheSolveEnds(@ForAll long seed) {
    Random random = new Random(seed);
    CostMatrix cost =
        Instances.withTrees(seed, random.ints(1 + random.nextInt(6), 1, 12).toArray());
    SdpProblem posed = random.nextBoolean() ? SdpProblem.maximize(cost) : SdpProblem.minimize(cost);
    SdpProblem problem =
        random.nextBoolean()
            ? posed
            : posed.withDiagonal(random.doubles(cost.size(), 0.1, 9).toArray());
    SolveListener watcher =
        progress ->
            assertThat(progress.value())
                .isCloseTo(
                    Instances.valueOf(
                        cost, Factor.of(cost.size(), progress.rank(), progress.point())),
                    within(1e-9));
    SdpResult early = Bcm.solver(defaults.withMaxEpochs(2).withListener(watcher)).solve(problem);
    SdpResult resumed = Bcm.solver(defaults).solve(problem, early.factor());
    Instances.assertSound(problem, early);
    Instances.assertSound(problem, resumed);
    assertThat(resumed.isCertified()).isTrue();
  }

  /** Every edge of a forest can be satisfied. */
  @Test
  void aForestIsSolvedExactlyWithoutAnEpoch() {
    Random random = new Random(1);
    CostMatrix.Builder forest = CostMatrix.builder(50_000);
    double optimum = 0;
    for (int row = 1; row < 50_000; row++) {
      int weight = random.nextInt(7) - 3;
      forest.addSymmetric(row, random.nextBoolean() ? row - 1 : random.nextInt(row), weight);
      optimum += 2 * Math.abs(weight);
    }
    SdpResult result =
        Bcm.solver(defaults.withGap(1e-13)).solve(SdpProblem.maximize(forest.build()));
    assertThat(result.isCertified()).isTrue();
    assertThat(result.effort().epochs()).isZero();
    assertThat(result.value()).isEqualTo(optimum);
    assertThat(result.certificate().kind()).isEqualTo(Certificate.Kind.GERSHGORIN);
  }

  /** Together they are too large to factor, and so would get a randomized bound. */
  @Test
  void componentsAreCertifiedApart() {
    SdpResult result =
        Bcm.solve(SdpProblem.maximize(Instances.withTrees(1, 450, 450, 450, 3, 3, 3)));
    assertThat(result.isCertified()).isTrue();
    assertThat(result.certificate().kind()).isEqualTo(Certificate.Kind.CHOLESKY);
  }

  @Test
  void aStartThatIsOnlyBoundedIsNotImproved() {
    SdpProblem problem = SdpProblem.maximize(Instances.withTrees(2, 9, 5));
    Factor ones = Factor.of(problem.size(), 1, (row, column) -> 1);
    assertThat(Bcm.certify(problem, ones, defaults).factor()).isEqualTo(ones);
    assertThat(Bcm.solver(defaults.withTimeLimit(Duration.ZERO)).solve(problem, ones).factor())
        .isEqualTo(ones);
  }
}
