package io.bcm.core.internal.run;

import io.bcm.api.SelectionRule;
import io.bcm.api.SolverOptions;
import io.bcm.core.internal.coordinate.CoordinateAscent;
import io.bcm.core.internal.coordinate.Rules;
import io.bcm.core.internal.secondorder.PaperBcm2;
import io.bcm.core.internal.secondorder.PracticalBcm2;
import io.bcm.core.internal.smooth.GradientMethod;
import io.bcm.core.internal.smooth.SmoothAscent;
import io.bcm.core.internal.smooth.TrustRegions;
import io.bcm.core.internal.state.AscentMethod;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;

/** The built-in solvers. */
public final class Solvers {
  private Solvers() {}

  private static CoordinateAscent paperAscent(SdpSolve run, RandomGenerator random) {
    OptionalDouble omega = OptionalDouble.of(run.options.overRelaxation().orElse(1));
    return new CoordinateAscent(run.iterate, omega, ruleOf(run.options), random);
  }

  private static SelectionRule ruleOf(SolverOptions options) {
    return options.rule().orElse(new Rules.Cyclic());
  }

  /** The solver {@code auto}. */
  public static final class Auto extends SolverRecipe {
    public Auto() {
      super("auto", "coordinate ascent with adaptive over-relaxation (the default)");
    }

    @Override
    AscentMethod newAscent(SdpSolve run, RandomGenerator random) {
      if (!reorders(run.options)) {
        // Over-relaxation speeds up a fixed order only.
        return paperAscent(run, random);
      }
      return new SecondOrderFinish(
          run,
          new CoordinateAscent(
              run.iterate, run.options.overRelaxation(), new Rules.Cyclic(), random));
    }

    @Override
    boolean reorders(SolverOptions options) {
      return ruleOf(options) instanceof Rules.Cyclic;
    }

    @Override
    boolean leavesSaddles() {
      return true;
    }
  }

  /** The solver {@code bcm}. */
  public static final class Coordinate extends SolverRecipe {
    public Coordinate() {
      super("bcm", "block-coordinate maximization, Algorithm 1 of the paper");
    }

    @Override
    AscentMethod newAscent(SdpSolve run, RandomGenerator random) {
      return paperAscent(run, random);
    }
  }

  /** The solver {@code bcm2}. */
  public static final class SecondOrder extends SolverRecipe {
    public SecondOrder() {
      super("bcm2", "coordinate steps with a second-order oracle, Algorithms 2 and 3");
    }

    @Override
    AscentMethod newAscent(SdpSolve run, RandomGenerator random) {
      Optional<SolverOptions.Guarantee> guarantee = run.options.guarantee();
      return guarantee.isPresent()
          ? new PaperBcm2(run.iterate, run.escape, guarantee.get(), run.form)
          : new PracticalBcm2(run.iterate, paperAscent(run, random), run.escape);
    }

    @Override
    boolean leavesSaddles() {
      return true;
    }

    @Override
    boolean statesConcavity() {
      return true;
    }

    @Override
    int copies() {
      return 7;
    }
  }

  /** The solver {@code rgd}. */
  public static final class Gradient extends SolverRecipe {
    public Gradient() {
      super("rgd", "Riemannian gradient ascent");
    }

    @Override
    AscentMethod newAscent(SdpSolve run, RandomGenerator random) {
      return new SmoothAscent(run.iterate, run::mustStop, GradientMethod::new);
    }

    @Override
    int copies() {
      return 7;
    }
  }

  /** The solver {@code rtr}. */
  public static final class TrustRegion extends SolverRecipe {
    public TrustRegion() {
      super("rtr", "Riemannian trust regions with truncated conjugate gradients");
    }

    @Override
    AscentMethod newAscent(SdpSolve run, RandomGenerator random) {
      return new SmoothAscent(run.iterate, run::mustStop, TrustRegions::new);
    }

    @Override
    int copies() {
      return TrustRegions.COPIES;
    }
  }
}
