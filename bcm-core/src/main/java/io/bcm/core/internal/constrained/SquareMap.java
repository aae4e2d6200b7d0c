package io.bcm.core.internal.constrained;

import io.bcm.api.internal.Csr;
import io.bcm.api.internal.StoredConstraint;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** The squares of some constraints: their values at x xᵀ, with the first and second derivatives. */
final class SquareMap {
  private final SparseVectors vectors;
  private final Kernels kernels;
  private final int count;

  /** Each square's constraint, and its weight there. */
  private final int[] owners;

  private final double[] weights;
  private double[] moments = {};
  private double[] scratch = {};

  SquareMap(List<StoredConstraint> constraints, double[] factors, ScaledProblem problem) {
    kernels = problem.piece.coupling.kernels;
    List<StoredConstraint.Square> squares = new ArrayList<>();
    for (StoredConstraint constraint : constraints) {
      squares.addAll(constraint.squares);
    }
    count = squares.size();
    owners = new int[count];
    weights = new double[count];
    for (int k = 0, at = 0; k < constraints.size(); k++) {
      for (StoredConstraint.Square square : constraints.get(k).squares) {
        owners[at] = k;
        weights[at++] = factors[k] * square.weight;
      }
    }
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    vectors = new SparseVectors(squares, ones, problem);
  }

  /** Adds the squares at a point, which the other methods are then about. */
  void addValues(double[] x, int width, double[] values) {
    if (moments.length != count * width) {
      moments = new double[count * width];
      scratch = new double[count * width];
    }
    vectors.measure(x, width, moments);
    for (int k = 0; k < count; k++) {
      values[owners[k]] += weights[k] * kernels.dot(moments, moments, k * width, (k + 1) * width);
    }
  }

  void subtractField(double[] forces, int width, double[] field) {
    for (int k = 0; k < count; k++) {
      kernels.combine(
          0,
          scratch,
          2 * weights[k] * forces[owners[k]],
          moments,
          0,
          moments,
          k * width,
          (k + 1) * width);
    }
    subtractScratch(width, field);
  }

  /** Adds the derivatives along a direction, and keeps that direction's moments. */
  void addChanges(double[] direction, int width, double[] changes) {
    vectors.measure(direction, width, scratch);
    for (int k = 0; k < count; k++) {
      changes[owners[k]] +=
          2 * weights[k] * kernels.dot(moments, scratch, k * width, (k + 1) * width);
    }
  }

  /** Follows {@link #addChanges}, and takes the changes of the forces. */
  void subtractChangeOfField(double[] forces, double[] changes, int width, double[] product) {
    for (int k = 0; k < count; k++) {
      kernels.combine(
          2 * weights[k] * forces[owners[k]],
          scratch,
          2 * weights[k] * changes[owners[k]],
          moments,
          0,
          moments,
          k * width,
          (k + 1) * width);
    }
    subtractScratch(width, product);
  }

  /** Adds the curvature from each square that binds, as far as a row can turn along its moment. */
  void addCurvature(double[] x, int width, IntPredicate binds, double[] lengths, double[] ofRows) {
    Csr rows = vectors.byVector;
    for (int k = 0; k < count; k++) {
      double square = kernels.dot(moments, moments, k * width, (k + 1) * width);
      for (int at = rows.start[k]; at < rows.start[k + 1] && binds.test(owners[k]); at++) {
        int row = rows.column[at];
        double along = 0;
        for (int column = 0; column < width; column++) {
          along += moments[k * width + column] * x[row * width + column];
        }
        ofRows[row] +=
            Math.pow(weights[k] * rows.value[at], 2)
                * Math.max(0, square - along * along / lengths[row]);
      }
    }
  }

  private void subtractScratch(int width, double[] target) {
    if (count > 0) {
      vectors.subtractHalf(scratch, width, target);
    }
  }

  double work() {
    return count == 0 ? 0 : vectors.work();
  }
}
