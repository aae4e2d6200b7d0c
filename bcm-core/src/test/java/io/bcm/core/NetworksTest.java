package io.bcm.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.bcm.api.CostMatrix;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.SolverOptions;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Graphs with cliques, and meshes of three dimensions. The work is counted, and never timed. */
class NetworksTest {
  /** Max-Cut on overlapping cliques. */
  private static SdpProblem cliques(int size, long seed) {
    Random random = new Random(seed);
    Set<List<Integer>> edges = new LinkedHashSet<>();
    for (int clique = 0; clique < size / 2; clique++) {
      int members = Math.min(30, 1 + (int) Math.pow(1 - random.nextDouble(), -0.8));
      int[] rows =
          random
              .doubles(members)
              .mapToInt(draw -> (int) (size * draw * draw))
              .distinct()
              .sorted()
              .toArray();
      for (int one = 0; one < rows.length; one++) {
        for (int other = 0; other < one; other++) {
          edges.add(List.of(rows[one], rows[other]));
        }
      }
    }
    CostMatrix.Builder builder = CostMatrix.builder(size);
    for (List<Integer> edge : edges) {
      builder
          .addSymmetric(edge.get(0), edge.get(1), -1)
          .add(edge.get(0), edge.get(0), 1)
          .add(edge.get(1), edge.get(1), 1);
    }
    return SdpProblem.maximize(builder.build());
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  @Tag("long")
  void cliquesAreCertifiedInHundredsOfEpochsAndAnEarlyStopIsNearlyAsGoodAsItsValue(long seed) {
    SdpProblem problem = cliques(4000, seed);
    SdpResult whole = Bcm.solver(SolverOptions.defaults()).solve(problem);
    assertThat(whole.isCertified()).isTrue();
    assertThat(whole.effort().evaluations()).isLessThan(500);

    double[] forecast = new double[1];
    SdpResult early =
        Bcm.solver(
                SolverOptions.defaults()
                    .withMaxEpochs(60)
                    .withListener(progress -> forecast[0] = progress.estimatedGap()))
            .solve(problem);
    assertThat(early.bound() - whole.value())
        .isPositive()
        .isLessThan(10 * (whole.value() - early.value()));
    assertThat(forecast[0]).isBetween(early.gap() / 3, 3 * early.gap());
  }

  @Test
  @Tag("long")
  void aCubicLatticeStartsAtARankThatNeedNotGrow() {
    int side = 22;
    Random random = new Random(1);
    CostMatrix.Builder builder = CostMatrix.builder(side * side * side);
    for (int site = 0; site < side * side * side; site++) {
      for (int stride = 1; stride <= side * side; stride *= side) {
        int next = site + (site / stride % side == side - 1 ? (1 - side) * stride : stride);
        builder.addSymmetric(site, next, random.nextBoolean() ? 1 : -1);
      }
    }
    Set<Integer> ranks = new HashSet<>();
    SdpResult result =
        Bcm.solver(SolverOptions.defaults().withListener(progress -> ranks.add(progress.rank())))
            .solve(SdpProblem.maximize(builder.build()));
    assertThat(result.isCertified()).isTrue();
    assertThat(ranks).hasSize(1);
    assertThat(result.effort().evaluations()).isLessThan(500);
  }
}
