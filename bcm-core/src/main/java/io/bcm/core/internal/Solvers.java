package io.bcm.core.internal;

import io.bcm.api.SelectionRule;
import io.bcm.api.SolverOptions;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;

/** The built-in solvers. */
public final class Solvers {
  private Solvers() {}

  private static CoordinateAscent paperAscent(SdpRun run, RandomGenerator random) {
    OverRelaxation fixed =
        new OverRelaxation(
            OptionalDouble.of(run.options.overRelaxation().orElse(1)), run.iterate.model);
    return new CoordinateAscent(run.iterate, fixed, ruleOf(run.options), random);
  }

  private static SelectionRule ruleOf(SolverOptions options) {
    return options.rule().orElse(new Rules.Cyclic());
  }

  /** The solver {@code auto}. */
  public static final class Auto extends Method {
    public Auto() {
      super("auto", "coordinate ascent with adaptive over-relaxation (the default)");
    }

    @Override
    Ascent newAscent(SdpRun run, RandomGenerator random) {
      if (!reorders(run.options)) {
        // Over-relaxation speeds up a fixed order only.
        return paperAscent(run, random);
      }
      OverRelaxation relaxation =
          new OverRelaxation(run.options.overRelaxation(), run.iterate.model);
      return new SecondOrderFinish(
          run, new CoordinateAscent(run.iterate, relaxation, new Rules.Cyclic(), random));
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
  public static final class Coordinate extends Method {
    public Coordinate() {
      super("bcm", "block-coordinate maximization, Algorithm 1 of the paper");
    }

    @Override
    Ascent newAscent(SdpRun run, RandomGenerator random) {
      return paperAscent(run, random);
    }
  }

  /** The solver {@code bcm2}. */
  public static final class SecondOrder extends Method {
    public SecondOrder() {
      super("bcm2", "coordinate steps with a second-order oracle, Algorithms 2 and 3");
    }

    @Override
    Ascent newAscent(SdpRun run, RandomGenerator random) {
      Optional<SolverOptions.Guarantee> guarantee = run.options.guarantee();
      return guarantee.isPresent()
          ? new GuaranteedBcm2(run.iterate, run.escape, guarantee.get())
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
  public static final class Gradient extends Method {
    public Gradient() {
      super("rgd", "Riemannian gradient ascent");
    }

    @Override
    Ascent newAscent(SdpRun run, RandomGenerator random) {
      return new SmoothAscent(run, GradientMethod::new);
    }

    @Override
    int copies() {
      return 7;
    }
  }

  /** The solver {@code rtr}. */
  public static final class TrustRegion extends Method {
    public TrustRegion() {
      super("rtr", "Riemannian trust regions with truncated conjugate gradients");
    }

    @Override
    Ascent newAscent(SdpRun run, RandomGenerator random) {
      return new SmoothAscent(run, TrustRegions::new);
    }

    @Override
    int copies() {
      return TrustRegions.COPIES;
    }
  }
}
