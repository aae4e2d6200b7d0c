package io.bcm.manifold.internal.geometry;

import io.bcm.api.GeodesicManifold;
import io.bcm.api.Manifold;
import io.bcm.api.ManifoldProvider;
import io.bcm.api.internal.Require;
import io.bcm.manifold.Manifolds;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.kernel.RowKernels;

/** Matrices with unit rows: section 3.1 of Erdogdu, Ozdaglar, Parrilo and Vanli (2021). */
public final class Oblique extends OrthonormalBlocks implements GeodesicManifold {
  /** A squared norm below this may have lost digits to underflow. */
  private static final double TINY = 1e-280;

  /** A row's two passes and two square roots take as long as this many sparse entries. */
  private static final double ENTRIES_PER_STEP = 6;

  private final RowKernels kernels;

  public Oblique(int rows, int rank, int width, RowKernels kernels) {
    super(rows, 1, rank, width);
    this.kernels = kernels;
  }

  @Override
  public Stepper newStepper() {
    return new RowStepper();
  }

  @Override
  public void maximizeBlock(int index, double[] field, double[] block) {
    System.arraycopy(field, 0, block, 0, rank);
    normalizeWithCare(block, 0);
  }

  @Override
  public double stepWork() {
    return ENTRIES_PER_STEP * rows * width / Kernels.PADDING;
  }

  @Override
  public void normalize(double[] vector) {
    clearPadding(vector);
    double[] sums = new double[2 * Kernels.PADDING * Math.min(rows, BATCH_ROWS)];
    for (int first = 0; first < rows; first += BATCH_ROWS) {
      normalizeBatch(vector, first * width, Math.min(BATCH_ROWS, rows - first), sums);
    }
  }

  private void normalizeBatch(double[] vector, int at, int count, double[] sums) {
    kernels.rowProducts(vector, at, vector, at, count, width, sums);
    for (int row = 0; row < count; row++) {
      double square = sums[2 * row];
      boolean ordinary = rank > 1 && square >= TINY && square <= 1 / TINY;
      if (!ordinary) {
        normalizeWithCare(vector, at + row * width);
      }
      sums[2 * row] = 0;
      sums[2 * row + 1] = ordinary ? 1 / Math.sqrt(square) : 1;
    }
    kernels.blendRows(vector, at, vector, at, count, width, sums);
  }

  private void normalizeWithCare(double[] vector, int at) {
    bringIntoRange(vector, at, at + rank);
    double square = dot(vector, at, vector, at, rank);
    if (square == 0) {
      vector[at] = 1;
    } else if (rank == 1) {
      vector[at] = Math.signum(vector[at]);
    } else {
      Kernels.plain().scale(1 / Math.sqrt(square), vector, at, at + rank);
    }
  }

  @Override
  void subtractMultiples(double[] point, double[] field, double[] direction, double[] target) {
    double[] sums = new double[2 * Kernels.PADDING * Math.min(rows, BATCH_ROWS)];
    for (int first = 0; first < rows; first += BATCH_ROWS) {
      int count = Math.min(BATCH_ROWS, rows - first);
      kernels.rowProducts(field, first * width, point, first * width, count, width, sums);
      for (int row = 0; row < count; row++) {
        sums[2 * row] = -sums[2 * row + 1];
        sums[2 * row + 1] = 1;
      }
      kernels.blendRows(direction, first * width, target, first * width, count, width, sums);
    }
  }

  @Override
  public void geodesic(double[] point, double[] velocity, double time, double[] result) {
    for (int at = 0; at < rows * width; at += width) {
      double speed = Math.sqrt(dot(velocity, at, velocity, at, width));
      double ofPoint = Math.cos(speed * time);
      double ofVelocity = speed == 0 ? time : Math.sin(speed * time) / speed;
      for (int k = at; k < at + width; k++) {
        result[k] = ofPoint * point[k] + ofVelocity * velocity[k];
      }
    }
  }

  @Override
  public void advance(double[] point, double[] velocity, double time, double[] result) {
    geodesic(point, velocity, time, result);
  }

  @Override
  public double distance(double[] point, double[] other) {
    double sum = 0;
    for (int at = 0; at < rows * width; at += width) {
      double apart = 0;
      double together = 0;
      for (int k = at; k < at + width; k++) {
        apart += (point[k] - other[k]) * (point[k] - other[k]);
        together += (point[k] + other[k]) * (point[k] + other[k]);
      }
      // The arc cosine of the inner product loses half its digits near 0 and π.
      double angle = 2 * Math.atan2(Math.sqrt(apart), Math.sqrt(together));
      sum += angle * angle;
    }
    return Math.sqrt(sum);
  }

  private final class RowStepper implements Stepper {
    private final double[] sums = new double[2 * Kernels.PADDING * BATCH_ROWS];

    /**
     * The norm of ω g/‖g‖ + (1 − ω) σ follows from ⟨g, σ⟩ and ‖σ‖ = 1, which saves a pass. An error
     * in ‖σ‖ shrinks by (ω − 1)² with each step.
     */
    @Override
    public void relax(
        double[] field,
        int offset,
        double[] x,
        int firstRow,
        int count,
        double omega,
        StepTotals totals) {
      kernels.rowProducts(field, offset, x, firstRow * width, count, width, sums);
      double fieldNorm = totals.fieldNorm;
      weigh(count, omega, totals);
      double change = kernels.blendRows(field, offset, x, firstRow * width, count, width, sums);
      totals.movement += change * (totals.fieldNorm - fieldNorm) / count;
    }

    private void weigh(int count, double omega, StepTotals totals) {
      double keep = 1 - omega;
      double squares = omega * omega + keep * keep;
      double gain = 0;
      double norms = 0;
      for (int row = 0; row < count; row++) {
        double square = sums[2 * row];
        double product = sums[2 * row + 1];
        double ofField = 0;
        double ofRow = 1;
        if (square > TINY) {
          double norm = Math.sqrt(square);
          double inverse = 1 / Math.sqrt(squares * square + 2 * omega * keep * product * norm);
          ofField = omega * inverse;
          ofRow = keep * norm * inverse;
          gain += ofField * square + ofRow * product - product;
          norms += norm;
        }
        sums[2 * row] = ofField;
        sums[2 * row + 1] = ofRow;
      }
      totals.gain += 2 * gain;
      totals.fieldNorm += norms;
    }

    @Override
    public void multipliers(
        double[] field, int offset, double[] x, int firstRow, int count, double[] multipliers) {
      kernels.rowProducts(field, offset, x, firstRow * width, count, width, sums);
      for (int row = 0; row < count; row++) {
        multipliers[firstRow + row] = sums[2 * row + 1];
      }
    }

    @Override
    public void score(double[] field, int offset, double[] x, int firstRow, double[] scores) {
      kernels.rowProducts(field, offset, x, firstRow * width, 1, width, sums);
      double norm = Math.sqrt(sums[0]);
      scores[0] = norm;
      scores[1] = 2 * (norm - sums[1]);
      if (scores[1] < 1e-8 * norm) {
        // The difference has lost half its digits; ‖g − ‖g‖σ‖² / ‖g‖ is the same and has not.
        double square = 0;
        for (int k = 0; k < rank; k++) {
          double miss = field[offset + k] - norm * x[firstRow * width + k];
          square += miss * miss;
        }
        scores[1] = square / norm;
      }
    }
  }

  /** The plugin {@code oblique}. */
  public static final class Provider implements ManifoldProvider {
    @Override
    public String name() {
      return "oblique";
    }

    @Override
    public String description() {
      return "matrices with unit rows";
    }

    @Override
    public Manifold create(int rows, int columns, int blockSize) {
      Require.that(blockSize == 1, "the oblique manifold has blocks of one row, not " + blockSize);
      return Manifolds.oblique(rows, columns);
    }
  }
}
