package io.bcm.core.internal.secondorder;

import io.bcm.api.Termination;
import io.bcm.core.internal.smooth.SmoothAscent;
import io.bcm.core.internal.state.AscentMethod;
import io.bcm.core.internal.state.CholeskyNeeds;
import io.bcm.core.internal.state.Iterate;
import io.bcm.manifold.internal.geometry.Geometry;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.model.Certifier;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A finish for measurements that nearly agree, as in pose graphs. The slack is then close to the
 * {@link ConnectionLaplacian}, whose spectral gap is tiny. One factorization of that gives both a
 * spectral start and a preconditioner for trust regions.
 */
public final class SpectralFinish implements AscentMethod {
  /** The rounds of inverse iteration, after which trust regions are faster. */
  private static final int INVERSE_ITERATIONS = 6;

  /** Pose graphs need about this many solves in all, that start included. */
  private static final int USUAL_SOLVES = 15;

  /** Beside the start's nearest points, two steps of trust regions usually suffice. */
  public static final CholeskyNeeds USUAL_NEEDS =
      new CholeskyNeeds(1, USUAL_SOLVES, SmoothAscent.PASSES, INVERSE_ITERATIONS + 2);

  /** The rows are scaled before and after. */
  private static final CholeskyNeeds A_SOLVE = new CholeskyNeeds(0, 1, 2, 0);

  /** The shift that makes the Laplacian definite, and the factor on it if it does not. */
  private static final double LEAST_SHIFT = 1e-7;

  private static final double SHIFT_GROWTH = 100;

  private final Iterate iterate;
  private final Certifier.Slack laplacian;
  private final Certifier.CholeskyPrice price;
  private final BooleanSupplier mustStop;
  private final double[] inverseRoots;
  private double[] scratch = {};
  private @Nullable AscentMethod trustRegions;
  private boolean started;

  public SpectralFinish(
      Iterate iterate,
      ConnectionLaplacian laplacian,
      Certifier certifier,
      Certifier.CholeskyPrice price,
      BooleanSupplier mustStop) {
    this.iterate = iterate;
    this.laplacian = certifier.slackOf(laplacian.degrees());
    this.price = price;
    this.mustStop = mustStop;
    double[] weights = iterate.piece().weights;
    inverseRoots = new double[2 * weights.length];
    for (int row = 0; row < weights.length; row++) {
      inverseRoots[2 * row + 1] = weights[row] == 0 ? 0 : 1 / Math.sqrt(weights[row]);
    }
  }

  @Override
  public void epoch() {
    if (!started) {
      started = true;
      start();
    }
    if (trustRegions != null) {
      trustRegions.epoch();
    }
  }

  private void start() {
    for (double shift = LEAST_SHIFT; shift < 1 && !mustStop.getAsBoolean(); shift *= SHIFT_GROWTH) {
      double[] shifts = new double[iterate.piece().rows];
      Arrays.fill(shifts, shift);
      Optional<Certifier.Inverse> inverse = laplacian.invert(shifts, mustStop);
      iterate.countWork(price.factorizationWork());
      if (inverse.isPresent()) {
        startSpectrally(inverse.get());
        trustRegions = SmoothAscent.preconditioned(iterate, x -> solve(inverse.get(), x), mustStop);
        return;
      }
    }
  }

  /** Inverse iteration, with the blocks kept orthonormal, for as long as it raises the value. */
  private void startSpectrally(Certifier.Inverse inverse) {
    double[] trial = iterate.factor().clone();
    for (int round = 0; round < INVERSE_ITERATIONS && !mustStop.getAsBoolean(); round++) {
      solve(inverse, trial);
      iterate.geometry().normalize(trial);
      double value = iterate.valueAt(trial);
      if (value > iterate.value()) {
        iterate.moveTo(trial, value);
      }
    }
  }

  private void solve(Certifier.Inverse inverse, double[] x) {
    Geometry geometry = iterate.geometry();
    scratch = scratch.length == x.length ? scratch : new double[x.length];
    Kernels.best().blendRows(x, 0, x, 0, geometry.rows, geometry.width, inverseRoots);
    inverse.solve(x, geometry.width, scratch);
    Kernels.best().blendRows(x, 0, x, 0, geometry.rows, geometry.width, inverseRoots);
    iterate.countWork(A_SOLVE.work(iterate, price));
  }

  @Override
  public double residual() {
    return trustRegions == null ? 1 : trustRegions.residual();
  }

  @Override
  public @Nullable Termination finished() {
    return started && trustRegions == null ? Termination.STALLED : null;
  }

  @Override
  public void restart() {
    if (trustRegions != null) {
      trustRegions.restart();
    }
  }
}
