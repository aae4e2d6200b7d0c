package io.bcm.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class SolverOptionsTest {
  private final SolverOptions defaults = SolverOptions.defaults();

  @Test
  void changesMakeCopiesThatKeepEverythingElse() {
    SolverOptions options =
        defaults
            .withGap(1e-3)
            .withRank(4)
            .withSeed(7)
            .withThreads(3)
            .withTimeLimit(Duration.ofSeconds(2))
            .withMaxEpochs(9)
            .withGradientTolerance(0.1)
            .withOverRelaxation(1.5)
            .withGuarantee(0.5, 0.01)
            .withListener(Progress::stop);
    assertThat(options.withGap(1e-3)).isEqualTo(options).isNotEqualTo(options.withSeed(8));
    assertThat(options.rank()).hasValue(4);
    assertThat(options.listeners()).hasSize(1);
    assertThat(defaults.gap()).isEqualTo(1e-5);
    assertThat(defaults.listeners()).isEmpty();
  }

  @Test
  void valuesOutOfRangeAreRefusedByName() {
    assertThatThrownBy(() -> defaults.withGap(Double.NaN)).hasMessageContaining("gap");
    assertThatThrownBy(() -> defaults.withRank(0)).hasMessageContaining("rank");
    assertThatThrownBy(() -> defaults.withThreads(0)).hasMessageContaining("threads");
    assertThatThrownBy(() -> defaults.withOverRelaxation(2))
        .hasMessageContaining("over-relaxation");
    assertThatThrownBy(() -> defaults.withTimeLimit(Duration.ofSeconds(-1)))
        .hasMessageContaining("time limit");
    assertThatThrownBy(() -> defaults.withGuarantee(1, 1)).hasMessageContaining("delta");
  }
}
