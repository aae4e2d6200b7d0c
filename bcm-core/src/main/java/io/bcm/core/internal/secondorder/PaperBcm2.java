package io.bcm.core.internal.secondorder;

import io.bcm.api.Termination;
import io.bcm.api.internal.Require;
import io.bcm.core.internal.coordinate.GainHeap;
import io.bcm.core.internal.coordinate.PaperBcm;
import io.bcm.core.internal.state.AscentMethod;
import io.bcm.core.internal.state.Iterate;
import io.bcm.manifold.internal.geometry.Geometry;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Algorithm 2 of Erdogdu, Ozdaglar, Parrilo and Vanli (2021), line by line, with an exit when the
 * oracle finds no curvature of ε/2. {@link PracticalBcm2} is its fast variant.
 */
public final class PaperBcm2 implements AscentMethod {
  private final Iterate iterate;
  private final SaddleEscape oracle;
  private final PaperBcm greedyBcm;
  private final double epsilon;
  private final long lanczosSteps;
  private final Geometry.StepTotals totals = new Geometry.StepTotals();
  private boolean concave;

  /** Takes ε in the units of the iterate's coupling. */
  public PaperBcm2(Iterate iterate, SaddleEscape oracle, double epsilon, double delta) {
    Require.that(
        iterate.piece().blockSize == 1, "the guaranteed mode is not defined for identity blocks");
    this.iterate = iterate;
    this.oracle = oracle;
    this.epsilon = epsilon;
    lanczosSteps =
        lanczosSteps(iterate.piece().rows, iterate.rank(), oracle.oneNorm / epsilon, delta);
    greedyBcm = new PaperBcm(iterate, new GainHeap(iterate.piece().rows));
  }

  /** Returns ℓ* of Theorem 7, given ‖A‖₁/ε. */
  static long lanczosSteps(int rows, int rank, double normOverEpsilon, double delta) {
    double calls = Math.ceil(675.0 * rows * normOverEpsilon * normOverEpsilon);
    double logarithm = Math.log(calls * 1.648 * Math.sqrt(rows * (rank - 1.0)) / delta);
    return Math.max(1, (long) Math.ceil((0.5 + 2 * Math.sqrt(normOverEpsilon)) * logarithm));
  }

  /** An epoch is up to n coordinate steps, or else one second-order step. */
  @Override
  public void epoch() {
    iterate.sweep(this::coordinateSteps, 1, totals);
    if (totals.fieldNorm == 0) {
      secondOrderStep();
    }
  }

  private void coordinateSteps(double[] sigma, double omega, Geometry.StepTotals sums) {
    sums.clear();
    // Lines 1 and 11: calculate g_i for all i.
    greedyBcm.calculateFields(sigma);
    for (int k = 0; k < iterate.piece().rows; k++) {
      // Line 3. The paper's formula for ‖grad f‖² is half the true one.
      double gradientSquare = greedyBcm.squaredGradientNorm() / 2;
      // Line 4.
      if (gradientSquare <= epsilon * epsilon * epsilon / (1350 * oracle.oneNorm)) {
        return;
      }
      // Lines 5 to 7: a step of Algorithm 1 on the row of the largest gain.
      greedyBcm.step(sigma, omega, sums);
    }
  }

  private void secondOrderStep() {
    // Line 9: a unit tangent u of high curvature, with ⟨u, grad f⟩ ≥ 0, from Algorithm 3.
    Optional<SaddleEscape.Direction> u = oracle.search(lanczosSteps);
    if (u.isPresent() && u.get().curvature >= epsilon / 2) {
      // Line 10: follow the geodesic. By Lemma 2 that gains ε³/(2700‖A‖₁²).
      iterate.advance(u.get().tangent, epsilon / (15 * oracle.oneNorm));
    } else {
      concave = u.isPresent() || iterate.geometry().dimension() == 0;
    }
  }

  @Override
  public double residual() {
    return totals.fieldNorm > 0 ? totals.typicalStep() : 1;
  }

  /** Each epoch calculates all that it needs. */
  @Override
  public void restart() {}

  @Override
  public @Nullable Termination finished() {
    return concave ? Termination.CURVATURE_TOLERANCE : null;
  }
}
