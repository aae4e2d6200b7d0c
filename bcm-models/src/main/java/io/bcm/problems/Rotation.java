package io.bcm.problems;

import io.bcm.api.Factor;
import io.bcm.api.internal.Require;
import io.bcm.problems.internal.rotation.SmallMatrices;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An immutable rotation of the plane or of space. */
public final class Rotation {
  private static final double TOLERANCE = 1e-3;

  private final int dimension;

  /** Row-major. */
  final double[] entries;

  Rotation(int dimension, double[] entries) {
    this.dimension = dimension;
    this.entries = entries;
  }

  /** Returns the rotation of the plane by an angle, or phase, in radians. */
  public static Rotation ofAngle(double radians) {
    Require.that(Double.isFinite(radians), "the angle is " + radians);
    double cosine = Math.cos(radians);
    double sine = Math.sin(radians);
    return new Rotation(2, new double[] {cosine, -sine, sine, cosine});
  }

  /** Returns the rotation of space that a Hamilton quaternion of any length but 0 stands for. */
  public static Rotation ofQuaternion(double x, double y, double z, double w) {
    double norm = Math.hypot(Math.hypot(x, y), Math.hypot(z, w));
    Require.that(
        norm > 0 && Double.isFinite(norm),
        "found a quaternion of length " + norm + ", expected a positive length");
    double a = x / norm;
    double b = y / norm;
    double c = z / norm;
    double s = w / norm;
    return new Rotation(
        3,
        new double[] {
          1 - 2 * (b * b + c * c),
          2 * (a * b - c * s),
          2 * (a * c + b * s),
          2 * (a * b + c * s),
          1 - 2 * (a * a + c * c),
          2 * (b * c - a * s),
          2 * (a * c - b * s),
          2 * (b * c + a * s),
          1 - 2 * (a * a + b * b)
        });
  }

  /** Returns the rotation nearest to a 2×2 or 3×3 matrix, which must be within 1e-3 of it. */
  public static Rotation ofMatrix(double[][] matrix) {
    Factor square = Factor.of(matrix);
    int size = square.rows();
    Require.that(square.rank() == size && (size == 2 || size == 3), "a rotation is 2×2 or 3×3");
    Rotation nearest = new Rotation(size, SmallMatrices.nearestRotation(square.toArray(), size));
    Require.that(
        SmallMatrices.squaredDistance(nearest.entries, square.toArray()) <= TOLERANCE * TOLERANCE,
        "the matrix is no rotation");
    return nearest;
  }

  /** Returns 2 or 3. */
  public int dimension() {
    return dimension;
  }

  /** Returns a copy of the matrix, which acts on column vectors. */
  public double[][] matrix() {
    double[][] matrix = new double[dimension][];
    Arrays.setAll(
        matrix, row -> Arrays.copyOfRange(entries, row * dimension, (row + 1) * dimension));
    return matrix;
  }

  /**
   * Returns the angle in radians: from −π to π in the plane, from 0 to π about the axis in space.
   */
  public double angle() {
    if (dimension == 2) {
      return Math.atan2(entries[2], entries[0]);
    }
    double[] q = quaternion();
    return 2 * Math.atan2(Math.hypot(Math.hypot(q[0], q[1]), q[2]), q[3]);
  }

  /** Returns the unit quaternion (x, y, z, w) with w ≥ 0. The plane rotates about z. */
  public double[] quaternion() {
    if (dimension == 2) {
      return new double[] {0, 0, Math.sin(angle() / 2), Math.cos(angle() / 2)};
    }
    double[] m = entries;
    // The rows of 4qqᵀ; the one with the largest diagonal entry gives q most accurately.
    double[][] outer = {
      {1 + m[0] - m[4] - m[8], m[1] + m[3], m[2] + m[6], m[7] - m[5]},
      {m[1] + m[3], 1 - m[0] + m[4] - m[8], m[5] + m[7], m[2] - m[6]},
      {m[2] + m[6], m[5] + m[7], 1 - m[0] - m[4] + m[8], m[3] - m[1]},
      {m[7] - m[5], m[2] - m[6], m[3] - m[1], 1 + m[0] + m[4] + m[8]}
    };
    int best = 0;
    for (int k = 1; k < 4; k++) {
      best = outer[k][k] > outer[best][best] ? k : best;
    }
    double factor = Math.copySign(0.5, outer[best][3]) / Math.sqrt(outer[best][best]);
    return Arrays.stream(outer[best]).map(entry -> factor * entry).toArray();
  }

  /** Returns the matrix product of this rotation and another of the same dimension. */
  public Rotation times(Rotation other) {
    Require.that(other.dimension == dimension, "the rotations have different dimensions");
    return new Rotation(dimension, SmallMatrices.product(entries, other.entries, dimension));
  }

  /** Returns the inverse, which is the transpose. */
  public Rotation inverse() {
    return new Rotation(dimension, SmallMatrices.transpose(entries, dimension));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rotation that && Arrays.equals(entries, that.entries);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(entries);
  }

  @Override
  public String toString() {
    return "Rotation" + Arrays.deepToString(matrix());
  }
}
