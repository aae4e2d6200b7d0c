package io.bcm.core.internal.run;

import io.bcm.api.internal.Csr;
import io.bcm.api.internal.Memory;
import io.bcm.core.internal.smooth.SmoothAscent;
import io.bcm.core.internal.smooth.SmoothMethod;
import io.bcm.core.internal.smooth.TrustRegions;
import io.bcm.core.internal.state.AscentMethod;
import io.bcm.core.internal.state.Iterate;
import io.bcm.manifold.internal.model.Certifier;
import io.bcm.manifold.internal.model.Piece;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Coordinate ascent that gives way to trust regions where it crawls.
 *
 * <p>With blocks, that happens when the measurements nearly agree, as in pose graphs: the slack
 * matrix is then close to the connection Laplacian, whose spectral gap is tiny. The Laplacian's
 * Cholesky factor gives both a spectral start and a preconditioner. On frustrated problems, such as
 * tori with random signs, it is far from the slack matrix and does not pay. Any problem, such as
 * one whose weights span many decades, goes to plain trust regions once it has taken far more
 * epochs than a mesh of its size.
 */
final class SecondOrderFinish implements AscentMethod {
  private static final int TRIAL_EPOCHS = 12;
  private static final double SLOW_RESIDUAL = 1e-4;

  /** The share of the Laplacian's trace that the value must reach for the two to count as close. */
  private static final double AGREEMENT = 0.95;

  private static final double REGULARIZATION = 1e-7;
  private static final int INVERSE_ITERATIONS = 6;

  private final SdpSolve run;
  private final Iterate iterate;
  private final Piece piece;
  private AscentMethod ascent;
  private long epochs;
  private boolean mayChange;

  SecondOrderFinish(SdpSolve run, AscentMethod coordinates) {
    this.run = run;
    iterate = run.iterate;
    piece = iterate.piece();
    ascent = coordinates;
    mayChange = run.options.overRelaxation().isEmpty();
  }

  @Override
  public void epoch() {
    if (mayChange
        && epochs == TRIAL_EPOCHS
        && piece.blockSize > 1
        && ascent.residual() > SLOW_RESIDUAL) {
      piece.coupling.asSparse().ifPresent(this::trySwitching);
    } else if (mayChange && epochs > 2000 + 100 * Math.sqrt(piece.rows) && hasRoom()) {
      change(TrustRegions::new);
    }
    epochs++;
    ascent.epoch();
  }

  private boolean hasRoom() {
    return Memory.fits(
        8.0 * piece.coupling.entries() + 8.0 * (TrustRegions.COPIES + 8) * iterate.factor().length);
  }

  private void change(SmoothMethod.Factory method) {
    ascent = new SmoothAscent(iterate, run::mustStop, method);
    mayChange = false;
  }

  @Override
  public boolean overshoots() {
    return ascent.overshoots();
  }

  private void trySwitching(Csr matrix) {
    int size = piece.blockSize;
    double[] degrees = new double[piece.rows * size];
    double[] squares = new double[piece.rows / size];
    double trace = 0;
    for (int first = 0; first < piece.rows; first += size) {
      double degree = degree(matrix, first, squares);
      for (int k = 0; k < size; k++) {
        degrees[(first + k) * size + k] = degree;
      }
      trace += size * degree;
    }
    if (iterate.value() < AGREEMENT * trace || !hasRoom()) {
      return;
    }
    Certifier certifier = run.bounds.certifier();
    for (double shift = REGULARIZATION;
        shift < 1 && certifier.factorsCheaply(run.bounds.wantedShift());
        shift *= 100) {
      Optional<Certifier.Inverse> inverse = certifier.slackOf(degrees).invert(shift, run::mustStop);
      if (inverse.isPresent()) {
        Consumer<double[]> solve =
            x -> inverse.get().solve(x, iterate.rank(), iterate.geometry().width);
        startSpectrally(solve);
        change((problem, point, mustStop) -> new TrustRegions(problem, point, mustStop, solve));
        return;
      }
    }
  }

  /**
   * Sums ‖C_ij‖_F/√d over a row of blocks, which for weighted rotations is the sum of the weights.
   */
  private double degree(Csr matrix, int first, double[] squares) {
    int size = piece.blockSize;
    for (int k = matrix.start[first]; k < matrix.start[first + size]; k++) {
      squares[matrix.column[k] / size] += matrix.value[k] * matrix.value[k];
    }
    double degree = 0;
    for (int k = matrix.start[first]; k < matrix.start[first + size]; k++) {
      degree += Math.sqrt(squares[matrix.column[k] / size] / size);
      squares[matrix.column[k] / size] = 0;
    }
    return degree;
  }

  /** Inverse iteration, with the blocks kept orthonormal, for as long as it raises the value. */
  private void startSpectrally(Consumer<double[]> solve) {
    double[] trial = iterate.factor().clone();

    for (int round = 0; round < INVERSE_ITERATIONS && !run.mustStop(); round++) {
      solve.accept(trial);
      iterate.geometry().normalize(trial);
      double value = iterate.valueAt(trial);
      if (value > iterate.value()) {
        iterate.moveTo(trial.clone(), value);
      }
    }
  }

  @Override
  public double residual() {
    return ascent.residual();
  }

  @Override
  public void restart() {
    ascent.restart();
  }
}
