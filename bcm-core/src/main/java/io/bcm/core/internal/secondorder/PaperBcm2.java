package io.bcm.core.internal.secondorder;

import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import io.bcm.api.internal.Require;
import io.bcm.core.internal.coordinate.GainHeap;
import io.bcm.core.internal.coordinate.PaperBcm;
import io.bcm.core.internal.state.AscentMethod;
import io.bcm.core.internal.state.Iterate;
import io.bcm.manifold.internal.geometry.StepTotals;
import io.bcm.manifold.internal.model.StandardForm;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Algorithms 2 and 3 as the paper states them, with an exit when there is no curvature of ε/2. */
public final class PaperBcm2 implements AscentMethod {
  private final Iterate iterate;
  private final SaddleEscape escape;
  private final double epsilon;
  private final long lanczosSteps;
  private final PaperBcm sweep;
  private final StepTotals totals = new StepTotals();
  private boolean concave;

  public PaperBcm2(
      Iterate iterate, SaddleEscape escape, SolverOptions.Guarantee guarantee, StandardForm form) {
    Require.that(
        iterate.piece().blockSize == 1, "the guaranteed mode is not defined for identity blocks");
    this.iterate = iterate;
    this.escape = escape;
    epsilon = guarantee.epsilon() * Math.abs(form.scale);
    lanczosSteps =
        lanczosSteps(
            iterate.piece().rows, iterate.rank(), escape.oneNorm / epsilon, guarantee.delta());
    // The paper's threshold is for half the true squared norm.
    double leastSquare = 2 * epsilon * epsilon * epsilon / (1350 * escape.oneNorm);
    sweep = new PaperBcm(iterate, new GainHeap(iterate.piece().rows), leastSquare);
  }

  /** Returns ℓ* of Theorem 7, given ‖A‖₁/ε. */
  static long lanczosSteps(int rows, int rank, double normOverEpsilon, double delta) {
    double calls = Math.ceil(675.0 * rows * normOverEpsilon * normOverEpsilon);
    double logarithm = Math.log(calls * 1.648 * Math.sqrt(rows * (rank - 1.0)) / delta);
    return Math.max(1, (long) Math.ceil((0.5 + 2 * Math.sqrt(normOverEpsilon)) * logarithm));
  }

  @Override
  public void epoch() {
    iterate.sweep(sweep, 1, totals);
    if (totals.fieldNorm > 0) {
      return;
    }
    Optional<SaddleEscape.Direction> direction = escape.search(lanczosSteps);
    if (direction.isPresent() && direction.get().curvature >= epsilon / 2) {
      direction.get().stepGuaranteed(epsilon);
    } else {
      concave = direction.isPresent() || iterate.geometry().dimension() == 0;
    }
  }

  @Override
  public double residual() {
    return totals.fieldNorm > 0 ? totals.typicalStep() : 1;
  }

  @Override
  public void restart() {
    throw new IllegalStateException("nothing else moves the point in the guaranteed mode");
  }

  @Override
  public @Nullable Termination finished() {
    return concave ? Termination.CURVATURE_TOLERANCE : null;
  }
}
