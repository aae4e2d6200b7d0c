package io.bcm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.bcm.api.Certificate;
import io.bcm.api.Manifold;
import io.bcm.api.ManifoldProblem;
import io.bcm.api.ManifoldResult;
import io.bcm.api.Plugins;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.SecondOrderOracle;
import io.bcm.api.SelectionRule;
import io.bcm.api.Sense;
import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import io.bcm.api.SolverProvider;
import io.bcm.api.SymmetricOperator;
import io.bcm.api.Termination;
import io.bcm.manifold.Manifolds;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Results, plugins and steps that come from outside. */
class ForeignCodeTest {
  private static final SolverOptions OPTIONS = SolverOptions.defaults().withThreads(1);
  private static final SdpProblem PROBLEM = SdpProblem.maximize(Instances.sparse(30, 5, 1));

  private static SdpResult forged(SdpResult honest, double scale, Termination termination) {
    double[] dual = Arrays.stream(honest.certificate().dual()).map(y -> scale * y).toArray();
    return new SdpResult(
        honest.sense(),
        honest.factor(),
        scale * honest.value(),
        new Certificate(scale * honest.bound(), dual, Certificate.Kind.CHOLESKY, 0),
        0,
        0,
        termination,
        honest.effort(),
        null);
  }

  @Test
  void ourOwnResultIsTakenAsItIsAndAnHonestCopyStaysCertified() {
    SdpResult own = Bcm.solver(OPTIONS).solve(PROBLEM);
    assertThat(Bcm.check(PROBLEM, own, OPTIONS)).isSameAs(own);
    assertThat(Bcm.check(PROBLEM, forged(own, 1, Termination.CERTIFIED), OPTIONS).isCertified())
        .isTrue();
  }

  @Test
  void aFalseOrForeignResultIsMadeTrueAndLosesItsClaim() {
    SdpResult own = Bcm.solver(OPTIONS).solve(PROBLEM);
    SdpResult early = Bcm.solver(OPTIONS.withMaxEpochs(1)).solve(PROBLEM);
    SdpResult foreign = Bcm.solver(OPTIONS).solve(SdpProblem.maximize(Instances.sparse(30, 5, 2)));
    for (SdpResult claimed :
        List.of(
            forged(own, 0.5, Termination.CERTIFIED),
            forged(own, 1, Termination.INFEASIBLE),
            forged(own, 1, Termination.CUT_OFF),
            early.endedBy(Termination.CERTIFIED, early.effort()),
            foreign)) {
      SdpResult checked = Bcm.check(PROBLEM, claimed, OPTIONS);
      Instances.assertSound(PROBLEM, checked);
      assertThat(checked.termination()).isEqualTo(Termination.STALLED);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "bcm", "rgd", "rtr"})
  void everySolverGivesTheGuaranteeThatIsAskedFor(String name) {
    for (double gap : new double[] {1e-5, 0.3}) {
      SdpResult result =
          Bcm.solver(name, OPTIONS.withGap(gap).withGuarantee(0.05, 0.01)).solve(PROBLEM);
      Instances.assertSound(PROBLEM, result);
      assertThat(result.isCertified()).isTrue();
      assertThat(result.concavity().orElseThrow().epsilon()).isLessThanOrEqualTo(0.05);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void blockStepsOnTheBuiltInManifoldsReachTheSdpsOptimum(int block) {
    SdpProblem problem = PROBLEM.withSense(Sense.MINIMIZE).withIdentityBlocks(block);
    Manifold manifold =
        block == 1 ? Manifolds.oblique(30, 12) : Manifolds.stiefelProduct(10, 3, 12);
    ManifoldProblem smooth =
        new ManifoldProblem(manifold, Manifolds.quadratic(problem.cost(), 12), Sense.MINIMIZE);
    for (SolverOptions options :
        List.of(OPTIONS.withOverRelaxation(1.5), OPTIONS.withRule(Bcm.rule("greedy")))) {
      ManifoldResult result =
          Bcm.manifoldSolver("bcm2", options.withGradientTolerance(1e-5)).solve(smooth);
      assertThat(result.termination()).isEqualTo(Termination.GRADIENT_TOLERANCE);
      assertThat(result.value())
          .isCloseTo(Bcm.solver(OPTIONS.withGap(1e-9)).solve(problem).bound(), within(1e-6));
    }
    assertThatThrownBy(
            () ->
                Bcm.manifoldSolver("bcm", OPTIONS)
                    .solve(
                        new ManifoldProblem(
                            manifold, Manifolds.quadratic(problem.cost(), 2), Sense.MINIMIZE)))
        .hasMessageContaining("Manifolds.quadratic");
  }

  @Test
  void aStepThatBreaksThePointIsReported() {
    Solver broken =
        Bcm.solverOf((problem, random) -> point -> Arrays.fill(point, Double.NaN), OPTIONS);
    assertThatThrownBy(() -> broken.solve(PROBLEM)).hasMessageContaining("not finite");
  }

  @Test
  void theKitsPassTheBuiltInsAndFailBrokenPlugins() {
    Plugins.load(SelectionRule.class).all().forEach(PluginChecks::checkRule);
    PluginChecks.checkOracle(Plugins.load(SecondOrderOracle.class).get("lanczos"));
    SelectionRule stuck =
        new SelectionRule() {
          @Override
          public String name() {
            return "stuck";
          }

          @Override
          public Selector start(int blocks, RandomGenerator random) {
            return () -> 0;
          }
        };
    SecondOrderOracle blind =
        new SecondOrderOracle() {
          @Override
          public String name() {
            return "blind";
          }

          @Override
          public Optional<double[]> leadingDirection(
              SymmetricOperator hessian, int iterations, RandomGenerator random) {
            double[] first = new double[hessian.size()];
            first[0] = 1;
            return Optional.of(first);
          }
        };
    assertThatThrownBy(() -> PluginChecks.checkRule(stuck))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("every block");
    assertThatThrownBy(() -> PluginChecks.checkOracle(blind))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("leading");
  }

  private static SolverProvider delegatingWith(SolverOptions own) {
    return new SolverProvider() {
      @Override
      public String name() {
        return "delegating";
      }

      @Override
      public Solver create(SolverOptions ignored) {
        return Bcm.solver(own);
      }
    };
  }

  @Test
  void aPluginThatAsksUsForLessIsHeldToWhatItWasAsked() {
    Map<SolverOptions, SolverOptions> ownAndAsked =
        Map.of(
            OPTIONS.withGap(0.05), OPTIONS.withGap(1e-7),
            OPTIONS.withCutOff(1e6), OPTIONS,
            OPTIONS.withGradientTolerance(1), OPTIONS.withGradientTolerance(1e-6));
    ownAndAsked.forEach(
        (own, asked) -> {
          assertThat(Bcm.solver(delegatingWith(own), own).solve(PROBLEM).termination())
              .isNotEqualTo(Termination.STALLED);
          assertThat(Bcm.solver(delegatingWith(own), asked).solve(PROBLEM).termination())
              .isEqualTo(Termination.STALLED);
        });
  }

  @Test
  void aPluginGetsNoRandomizedBoundPastProofsOnly() {
    SdpProblem expander = SdpProblem.maximize(Instances.sparse(520, 12, 1));
    assertThat(Bcm.solver(OPTIONS).solve(expander).certificate().failureProbability()).isPositive();
    SdpResult result =
        Bcm.solver(delegatingWith(OPTIONS), OPTIONS.withProofsOnly(true)).solve(expander);
    assertThat(result.certificate().failureProbability()).isZero();
    assertThat(result.isCertified()).isTrue();
  }
}
