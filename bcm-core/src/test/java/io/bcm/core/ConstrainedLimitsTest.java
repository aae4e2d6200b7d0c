package io.bcm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.bcm.api.Constraint;
import io.bcm.api.CostMatrix;
import io.bcm.api.Factor;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.Sense;
import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What a solve with constraints gives when it lacks the time or the memory. */
class ConstrainedLimitsTest {
  private static final SolverOptions DEFAULTS = SolverOptions.defaults().withThreads(1);

  /** So many constraints make a set-up long enough to be given up. */
  private static final int MANY = 300_000;

  /** The objective is ±2 X₀₁, and X₀₁ is at most −0.9 in every copy of the constraint. */
  private static SdpProblem pair(Sense sense, int copies) {
    return SdpProblem.maximize(CostMatrix.builder(2).addSymmetric(0, 1, sense.sign()).build())
        .withSense(sense)
        .withConstraints(
            Collections.nCopies(copies, Constraint.builder().add(0, 1, 1).atMost(-0.9)));
  }

  @ParameterizedTest
  @CsvSource({"MAXIMIZE, TIME_LIMIT", "MINIMIZE, TIME_LIMIT", "MAXIMIZE, CANCELLED"})
  void aLongSetUpIsSkippedAndTheResultIsTrue(Sense sense, Termination ending) {
    SdpProblem problem = pair(sense, MANY);
    List<Long> heard = new ArrayList<>();
    SolverOptions options = DEFAULTS.withListener(progress -> heard.add(progress.epoch()));
    if (ending == Termination.CANCELLED) {
      Thread.currentThread().interrupt();
    } else {
      options = options.withTimeLimit(Duration.ZERO);
    }
    SdpResult result =
        Bcm.solver(options).solve(problem, Factor.of(new double[][] {{1, 0}, {0.6, 0.8}}));
    assertThat(Thread.interrupted()).isEqualTo(ending == Termination.CANCELLED);
    assertThat(heard).isEmpty();
    assertThat(result.termination()).isEqualTo(ending);
    assertThat(result.value()).isCloseTo(sense.sign() * 1.2, within(1e-14));
    assertThat(sense.sign() * result.bound()).isBetween(2.0, 2 + 1e-13);
    assertThat(result.multipliers()).isEqualTo(new double[MANY]);
    assertThat(result.infeasibility().orElseThrow())
        .isCloseTo(1.5 * Math.sqrt(MANY) / (1 + 0.9 * Math.sqrt(MANY)), within(1e-9));
  }

  @Test
  void withTimeThatSetUpIsFinished() {
    List<Long> heard = new ArrayList<>();
    SolverOptions options =
        DEFAULTS
            .withTimeLimit(Duration.ofDays(1))
            .withMaxEpochs(0)
            .withListener(progress -> heard.add(progress.epoch()));
    SdpResult result = Bcm.solver(options).solve(pair(Sense.MAXIMIZE, MANY));
    assertThat(heard).containsExactly(0L);
    assertThat(result.termination()).isEqualTo(Termination.EPOCH_LIMIT);
    assertThat(result.bound()).isGreaterThanOrEqualTo(-1.8);
  }

  @Test
  void aMemoryLimitLowersTheFirstRankOrLeavesALooseBound() {
    SdpProblem problem =
        SdpProblem.maximize(Instances.sparse(3000, 12, 1))
            .withConstraints(List.of(Constraint.builder().add(0, 1, 1).atMost(0)));
    SolverOptions brief = DEFAULTS.withMaxEpochs(0);
    assertThat(Bcm.solver(brief).solve(problem).factor().rank()).isGreaterThan(8);
    assertThat(Bcm.solver(brief.withMemoryLimit(6_000_000)).solve(problem).factor().rank())
        .isEqualTo(8);
    SolverOptions tight = DEFAULTS.withMemoryLimit(2_000_000);
    SdpResult loose = Bcm.solver(tight).solve(problem);
    assertThat(loose.termination()).isEqualTo(Termination.MEMORY_LIMIT);
    assertThat(loose.bound())
        .isGreaterThan(Bcm.solver(DEFAULTS.withMaxEpochs(3)).solve(problem).value());
    assertThatThrownBy(() -> Bcm.solver(tight.withRank(8)).solve(problem))
        .hasMessageContaining("memory limit");
  }

  @ParameterizedTest
  @EnumSource(Sense.class)
  void aResumedSolveWithoutTimeKeepsTheSavedMultipliers(Sense sense, @TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("saved");
    CheckpointFile checkpoint =
        CheckpointFile.open(file, pair(sense, 1), Duration.ofDays(1), failure -> {});
    assertThat(checkpoint.solve(Bcm::solver, DEFAULTS, null).multipliers()[0])
        .isCloseTo(2.0 * sense.sign(), within(1e-2));
    assertThat(
            checkpoint.solve(Bcm::solver, DEFAULTS.withTimeLimit(Duration.ZERO), null)
                .multipliers()[0])
        .isZero();
    List<double[]> heard = new ArrayList<>();
    CheckpointFile.open(file, pair(sense, 1), Duration.ofDays(1), failure -> {})
        .solve(
            Bcm::solver,
            DEFAULTS.withListener(progress -> heard.add(progress.multipliers())),
            null);
    assertThat(heard.get(0)[0]).isCloseTo(2.0 * sense.sign(), within(1e-2));
  }
}
