package io.bcm.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bcm.api.SolverOptions;
import io.bcm.problems.internal.generate.Generators;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MeasuresTest {
  @Test
  void summaries() {
    assertThat(Stats.median(List.of(9.0, 1.0, 2.0, 4.0))).isEqualTo(3);
    assertThat(Stats.geometricMean(List.of(2.0, 8.0))).isCloseTo(4, within(1e-12));
    assertThat(new Course(List.of(0.0, 1.0, 2.0), List.of(5.0, 6.0, 7.0)).afterSeconds(1.9))
        .isEqualTo(6);
    assertThat(new Timed(0, 0, "Obj: 1\nObj: -1.5e+03\n", false).number("Obj:")).isEqualTo(-1500);
  }

  @Test
  void mixingCountsWhenItsValueArrivesOrAtTheCutOff(@TempDir Path scratch) throws IOException {
    String log =
        "iter    1 time 0.5\tfval -99.9\tdelta 1\niter    2 time 0.7\tfval -99.99999\tdelta 1\n";
    SuiteParts suite = new SuiteParts(new Comparison(), scratch);
    assertThat(suite.arrival(new BufferedReader(new StringReader(log)), 100)).isEqualTo(0.7);
    assertThat(suite.arrival(new BufferedReader(new StringReader(log)), 101)).isEqualTo(20);
  }

  @Test
  void aPlantedOptimumIsRecoveredOnlyAtEnoughRank() {
    SolverOptions options = SolverOptions.defaults().withGap(1e-9);
    assertThat(
            PaperExperiments.recovery("bcm2", Generators.planted(10, 4, 1), options.withRank(6))
                .pointError())
        .isLessThan(1e-3);
    assertThat(
            PaperExperiments.recovery("bcm2", Generators.planted(10, 4, 1), options.withRank(3))
                .valueError())
        .isGreaterThan(1e-8);
  }
}
