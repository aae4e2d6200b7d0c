package io.bcm.core.internal.run;

import io.bcm.api.Ascent;
import io.bcm.api.SelectionRule;
import io.bcm.api.SolverOptions;
import io.bcm.core.internal.coordinate.CoordinateAscent;
import io.bcm.core.internal.coordinate.FirstOrderAscent;
import io.bcm.core.internal.coordinate.Rules;
import io.bcm.core.internal.secondorder.PaperBcm2;
import io.bcm.core.internal.secondorder.PracticalBcm2;
import io.bcm.core.internal.secondorder.SaddleEscape;
import io.bcm.core.internal.smooth.GradientMethod;
import io.bcm.core.internal.smooth.PluggedMethod;
import io.bcm.core.internal.smooth.SmoothAscent;
import io.bcm.core.internal.smooth.TrustRegions;
import io.bcm.core.internal.state.AscentMethod;
import java.util.Optional;
import java.util.OptionalDouble;

/** The built-in solvers. */
public final class Solvers {
  private Solvers() {}

  private static CoordinateAscent fixedOmegaAscent(PieceParts parts) {
    OptionalDouble omega = OptionalDouble.of(parts.options().overRelaxation().orElse(1));
    return new CoordinateAscent(
        parts.iterate(), omega, ruleOf(parts.options()), parts.random().split());
  }

  private static SelectionRule ruleOf(SolverOptions options) {
    return options.rule().orElse(new Rules.Cyclic());
  }

  /** The solver {@code auto}. */
  public static final class Auto extends SolverRecipe {
    public Auto() {
      super("auto", "coordinate steps or a second-order finish, whichever is faster (the default)");
    }

    @Override
    AscentMethod newAscent(PieceParts parts) {
      if (!mayReorderAndPresolve(parts.options())) {
        // Over-relaxation speeds up a fixed order only.
        return fixedOmegaAscent(parts);
      }
      return withFinishes(
          parts,
          new CoordinateAscent(
              parts.iterate(),
              parts.options().overRelaxation(),
              new Rules.Cyclic(),
              parts.random().split()));
    }

    @Override
    boolean takesConstraints() {
      return true;
    }

    private static AscentMethod withFinishes(PieceParts parts, CoordinateAscent coordinates) {
      // Whoever fixes ω has asked for coordinate steps.
      return parts.options().overRelaxation().isPresent()
          ? coordinates
          : new AutoAscent(
              parts,
              new FirstOrderAscent(parts.iterate(), coordinates, parts.memory().newAccount()));
    }

    @Override
    boolean mayReorderAndPresolve(SolverOptions options) {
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
    AscentMethod newAscent(PieceParts parts) {
      return fixedOmegaAscent(parts);
    }
  }

  /** The solver {@code bcm2}. */
  public static final class SecondOrder extends SolverRecipe {
    public SecondOrder() {
      super("bcm2", "coordinate steps with a second-order oracle, Algorithms 2 and 3");
    }

    @Override
    AscentMethod newAscent(PieceParts parts) {
      Optional<SolverOptions.Guarantee> guarantee = parts.options().guarantee();
      return guarantee.isPresent()
          ? new PaperBcm2(
              parts.iterate(),
              parts.escape(),
              guarantee.get().epsilon() * Math.abs(parts.form().scale),
              guarantee.get().delta())
          : new PracticalBcm2(parts.iterate(), fixedOmegaAscent(parts), parts.escape());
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
      return 1 + SaddleEscape.COPIES;
    }
  }

  /** The solver {@code rgd}. */
  public static final class Gradient extends SolverRecipe {
    public Gradient() {
      super("rgd", "Riemannian gradient ascent");
    }

    @Override
    AscentMethod newAscent(PieceParts parts) {
      return new SmoothAscent(parts.iterate(), parts.mustStop(), GradientMethod::new);
    }

    @Override
    int copies() {
      return 1 + GradientMethod.COPIES;
    }
  }

  /** A solver around someone else's step. */
  public static final class Plugged extends SolverRecipe {
    private final Ascent ascent;

    public Plugged(Ascent ascent) {
      super("of an Ascent", "");
      this.ascent = ascent;
    }

    @Override
    AscentMethod newAscent(PieceParts parts) {
      return new SmoothAscent(
          parts.iterate(), parts.mustStop(), PluggedMethod.factory(ascent, parts.random().split()));
    }

    @Override
    int copies() {
      return 1 + GradientMethod.COPIES;
    }
  }

  /** The solver {@code rtr}. */
  public static final class TrustRegion extends SolverRecipe {
    public TrustRegion() {
      super("rtr", "Riemannian trust regions with truncated conjugate gradients");
    }

    @Override
    AscentMethod newAscent(PieceParts parts) {
      return new SmoothAscent(parts.iterate(), parts.mustStop(), TrustRegions::new);
    }

    @Override
    int copies() {
      return 1 + TrustRegions.COPIES;
    }

    @Override
    boolean takesConstraints() {
      return true;
    }
  }
}
