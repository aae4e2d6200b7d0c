package io.bcm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.bcm.api.Certificate;
import io.bcm.api.Factor;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.Sense;
import io.bcm.api.SolveListener;
import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Solves that end for another reason than the gap, or within limits of their own. */
class LimitsTest {
  private final SolverOptions defaults = SolverOptions.defaults();
  private final SdpProblem small = SdpProblem.maximize(Instances.sparse(120, 8, 1));
  private final SdpProblem expander = SdpProblem.maximize(Instances.sparse(520, 12, 1));

  @Test
  void aTimeLimitThatExpiresMidwayLeavesATrueBound() {
    Duration limit = Duration.ofMillis(300);
    SolveListener slow =
        progress -> {
          while (progress.epoch() == 5 && progress.elapsed().compareTo(limit) < 0) {
            LockSupport.parkNanos(1_000_000);
          }
        };
    SdpResult result = Bcm.solver(defaults.withTimeLimit(limit).withListener(slow)).solve(small);
    assertThat(result.termination()).isEqualTo(Termination.TIME_LIMIT);
    assertThat(result.effort().epochs()).isLessThanOrEqualTo(5);
    Instances.assertSound(small, result);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3, 10})
  void aSmallProblemThatIsStoppedEarlyGetsAProofCloseToTheBest(int epochs) {
    SdpResult result = Bcm.solver(defaults.withMaxEpochs(epochs)).solve(small);
    assertThat(result.certificate().kind()).isEqualTo(Certificate.Kind.CHOLESKY);
    Instances.assertSound(small, result);
    double[] closer = result.certificate().dual();
    Arrays.setAll(
        closer, row -> closer[row] - 0.3 * (result.bound() - result.value()) / closer.length);
    RealMatrix slack =
        MatrixUtils.createRealDiagonalMatrix(closer).subtract(Instances.toMatrix(small.cost()));
    assertThat(Instances.smallestEigenvalue(slack)).isNegative();
  }

  @Test
  void certifyBoundsAFactorWithoutMovingIt() {
    SdpResult solved = Bcm.solver(defaults.withGap(1e-7)).solve(small);
    SdpResult good = Bcm.certify(small, solved.factor(), defaults);
    assertThat(good.isCertified()).isTrue();
    assertThat(good.factor().toArray()).containsExactly(solved.factor().toArray(), within(1e-14));
    Instances.assertSound(small, good);

    SdpResult poor = Bcm.certify(small, Factor.of(120, 1, (row, column) -> 3), defaults);
    assertThat(poor.termination()).isEqualTo(Termination.EPOCH_LIMIT);
    assertThat(poor.factor().toArray()).containsOnly(1);
    assertThat(poor.bound()).isGreaterThan(solved.value());
    Instances.assertSound(small, poor);
  }

  @ParameterizedTest
  @EnumSource(Sense.class)
  void aCutOffEndsTheSolveOnlyIfTheOptimumIsWorse(Sense sense) {
    SdpProblem problem = small.withSense(sense);
    SdpResult full = Bcm.solver(defaults.withGap(1e-8)).solve(problem);
    SdpResult cut =
        Bcm.solver(defaults.withGap(1e-8).withCutOff(1.02 * full.value())).solve(problem);
    assertThat(cut.termination()).isEqualTo(Termination.CUT_OFF);
    assertThat(cut.bound() / full.value()).isBetween(1.0, 1.02);
    assertThat(cut.effort().epochs()).isLessThan(full.effort().epochs() / 2);
    Instances.assertSound(problem, cut);
    assertThat(Bcm.solver(defaults.withCutOff(0.999 * full.value())).solve(problem).isCertified())
        .isTrue();
  }

  @Test
  void proofsOnlyFactorsWhereLanczosWouldServeOrSaysThatItCannot() {
    SolverOptions proofs = defaults.withProofsOnly(true);
    SdpResult proved = Bcm.solver(proofs).solve(expander);
    assertThat(proved.isCertified()).isTrue();
    assertThat(proved.certificate().kind()).isEqualTo(Certificate.Kind.CHOLESKY);
    assertThat(
            Bcm.solver(proofs.withMaxEpochs(3)).solve(expander).certificate().failureProbability())
        .isZero();

    SdpResult cramped = Bcm.solver(proofs.withMemoryLimit(600_000)).solve(expander);
    assertThat(cramped.termination()).isEqualTo(Termination.MEMORY_LIMIT);
    assertThat(cramped.certificate().failureProbability()).isZero();
    assertThat(cramped.bound()).isGreaterThan(proved.value());
  }

  @Test
  void aMemoryLimitCapsTheRankOrRefusesTheStart() {
    SdpProblem problem = SdpProblem.maximize(Instances.sparse(3000, 12, 1));
    SdpResult result = Bcm.solver(defaults.withMemoryLimit(1_900_000)).solve(problem);
    assertThat(result.termination()).isEqualTo(Termination.RANK_LIMIT);
    assertThat(result.factor().rank()).isEqualTo(8);
    assertThat(Bcm.solve(problem).value()).isBetween(result.value(), result.bound());
    assertThat(result.gap()).isLessThan(0.05);
    assertThatThrownBy(() -> Bcm.solver(defaults.withMemoryLimit(100_000)).solve(problem))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("memory limit");
  }

  @Test
  void aHeapThatRunsOutMidwayLeavesTheAnswerSoFar() {
    SolveListener hog =
        progress -> {
          if (progress.epoch() == 9) {
            throw new OutOfMemoryError("as if the heap were full");
          }
        };
    SdpResult result = Bcm.solver(defaults.withListener(hog)).solve(small);
    assertThat(result.termination()).isEqualTo(Termination.MEMORY_LIMIT);
    assertThat(result.factor())
        .isEqualTo(Bcm.solver(defaults.withMaxEpochs(9)).solve(small).factor());
    Instances.assertSound(small, result);
  }

  @Test
  void aSolveThatIsCancelledAsItBeginsSetsUpOnlyTheLeastRank() {
    SdpProblem problem = SdpProblem.maximize(Instances.sparse(3000, 12, 1));
    assertThat(Bcm.solver(defaults.withMaxEpochs(0)).solve(problem).factor().rank())
        .isGreaterThan(8);
    Thread.currentThread().interrupt();
    SdpResult cancelled = Bcm.solver(defaults).solve(problem);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(cancelled.termination()).isEqualTo(Termination.CANCELLED);
    assertThat(cancelled.factor().rank()).isEqualTo(8);
    assertThat(Bcm.solve(problem).value()).isBetween(cancelled.value(), cancelled.bound());
  }

  @Test
  void aWarmStartOutlivesASolveThatHasNoTime() {
    Factor start = Bcm.solve(small).factor();
    SdpResult result = Bcm.solver(defaults.withTimeLimit(Duration.ZERO)).solve(small, start);
    assertThat(result.factor().toArray()).containsExactly(start.toArray(), within(1e-14));
  }
}
