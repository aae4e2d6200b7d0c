package io.bcm.manifold.internal.geometry;

import io.bcm.api.Manifold;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.Arrays;

/**
 * Factors whose rows fall into groups, each with a mean squared length of 1. Rows are padded for
 * the kernels.
 */
public final class Spheres implements Manifold {
  private final int[] groupOf;
  private final int[] sizes;
  private final int rank;
  private final int width;
  private final Kernels kernels;

  /** Scratch space, so an instance serves one thread. */
  private final double[] products = new double[2 * Kernels.PADDING * Geometry.BATCH_ROWS];

  private final double[] ofGroups;

  public Spheres(int[] groupOf, int[] sizes, int rank, Kernels kernels) {
    this.groupOf = groupOf;
    this.sizes = sizes;
    this.rank = rank;
    this.kernels = kernels;
    width = Kernels.padded(rank);
    ofGroups = new double[sizes.length];
  }

  @Override
  public int ambientDimension() {
    return groupOf.length * width;
  }

  @Override
  public int dimension() {
    return groupOf.length * rank - sizes.length;
  }

  @Override
  public double typicalDistance() {
    return Math.PI * Math.sqrt(groupOf.length);
  }

  /**
   * Returns each group's mean of ⟨point_i, vector_i⟩, in an array that the next call overwrites.
   */
  public double[] meanProducts(double[] point, double[] vector) {
    Arrays.fill(ofGroups, 0);
    for (int first = 0; first < groupOf.length; first += Geometry.BATCH_ROWS) {
      addProducts(point, vector, first);
    }
    for (int group = 0; group < sizes.length; group++) {
      ofGroups[group] /= sizes[group];
    }
    return ofGroups;
  }

  private void addProducts(double[] point, double[] vector, int first) {
    int count = Math.min(Geometry.BATCH_ROWS, groupOf.length - first);
    kernels.rowProducts(vector, first * width, point, first * width, count, width, products);
    for (int row = 0; row < count; row++) {
      ofGroups[groupOf[first + row]] += products[2 * row + 1];
    }
  }

  /** Subtracts each group's multiple of a direction from a target. */
  private void subtract(double[] multiples, double[] direction, double[] target) {
    for (int first = 0; first < groupOf.length; first += Geometry.BATCH_ROWS) {
      subtract(multiples, direction, target, first);
    }
  }

  private void subtract(double[] multiples, double[] direction, double[] target, int first) {
    int count = Math.min(Geometry.BATCH_ROWS, groupOf.length - first);
    for (int row = 0; row < count; row++) {
      products[2 * row] = -multiples[groupOf[first + row]];
      products[2 * row + 1] = 1;
    }
    kernels.blendRows(direction, first * width, target, first * width, count, width, products);
  }

  /** Takes a matrix in which no group is zero, and whose squares are in range. */
  @Override
  public void normalize(double[] vector) {
    double[] squares = meanProducts(vector, vector);
    for (int row = 0; row < groupOf.length; row++) {
      kernels.scale(1 / Math.sqrt(squares[groupOf[row]]), vector, row * width, (row + 1) * width);
    }
  }

  @Override
  public void project(double[] point, double[] vector) {
    subtract(meanProducts(point, vector), point, vector);
  }

  @Override
  public void toRiemannianHessian(
      double[] point, double[] euclideanGradient, double[] tangent, double[] product) {
    subtract(meanProducts(point, euclideanGradient), tangent, product);
    project(point, product);
  }
}
