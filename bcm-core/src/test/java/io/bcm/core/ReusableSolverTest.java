package io.bcm.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.bcm.api.Certificate;
import io.bcm.api.CostMatrix;
import io.bcm.api.Factor;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.Sense;
import io.bcm.api.SolverOptions;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ReusableSolverTest {
  private final SolverOptions defaults = SolverOptions.defaults();

  /** Moves each entry by up to a share of itself. */
  private static SdpProblem varied(CostMatrix cost, double share, Random random) {
    CostMatrix.Builder builder = CostMatrix.builder(cost.size());
    cost.forEachEntry(
        (row, column, value) ->
            builder.add(row, column, value * (1 + share * random.nextDouble(-1, 1))));
    return SdpProblem.maximize(builder.build());
  }

  @Property(tries = 40, seed = "1")
  void everyProblemOfASeriesGetsItsOwnTrueBound(@ForAll long seed) {
    Random random = new Random(seed);
    List<CostMatrix> patterns =
        List.of(
            Instances.withTrees(seed, 20, 9, 4),
            Instances.sparse(66, 5, seed),
            Instances.sparse(66, 60, seed));
    ReusableSolver solver = Bcm.reusableSolver();
    Factor start = null;
    for (int round = 0; round < 9; round++) {
      SdpProblem problem =
          varied(patterns.get(round / 3), 3, random)
              .withSense(random.nextInt(2) == 0 ? Sense.MAXIMIZE : Sense.MINIMIZE);
      boolean early = random.nextInt(4) == 0;
      SdpResult result =
          solver.solve(
              problem, start, early ? defaults.withMaxEpochs(random.nextInt(3)) : defaults);
      Instances.assertSound(problem, result);
      assertThat(early || result.isCertified()).isTrue();
      start = random.nextBoolean() ? result.factor() : null;
    }
  }

  @Test
  void aNearbyProblemNeedsFewerEpochsFromTheLastFactor() {
    CostMatrix cost = Instances.sparse(300, 8, 1);
    ReusableSolver solver = Bcm.reusableSolver();
    SdpResult first = solver.solve(SdpProblem.maximize(cost), null, defaults);
    SdpResult next = solver.solve(varied(cost, 1e-3, new Random(1)), first.factor(), defaults);
    assertThat(next.isCertified()).isTrue();
    assertThat(next.effort().epochs()).isLessThan(first.effort().epochs() / 2);
  }

  /** A fresh solver would not pay for ordering this graph, and would use Lanczos. */
  @Test
  void theStructureOfAFactorizationIsKeptForTheSamePatternAlone() {
    CostMatrix cost = Instances.sparse(520, 12, 1);
    ReusableSolver solver = Bcm.reusableSolver();
    solver.solve(SdpProblem.maximize(cost), null, defaults.withProofsOnly(true));
    assertThat(solver.solve(varied(cost, 0.1, new Random(1)), null, defaults).certificate().kind())
        .isEqualTo(Certificate.Kind.CHOLESKY);
    assertThat(
            solver
                .solve(SdpProblem.maximize(Instances.sparse(520, 12, 2)), null, defaults)
                .certificate()
                .kind())
        .isEqualTo(Certificate.Kind.LANCZOS);
  }
}
