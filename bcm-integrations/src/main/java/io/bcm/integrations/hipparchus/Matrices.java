package io.bcm.integrations.hipparchus;

import io.bcm.api.Certificate;
import io.bcm.api.CostMatrix;
import io.bcm.api.Factor;
import io.bcm.api.SymmetricOperator;
import io.bcm.lanczos.Lanczos;
import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.OpenMapRealMatrix;
import org.hipparchus.linear.RealLinearOperator;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** Converts between BCM's matrices and Hipparchus's. */
public final class Matrices {
  private Matrices() {}

  /**
   * Returns the symmetric part of a square matrix. An {@link OpenMapRealMatrix} stays sparse, and
   * is read in time proportional to its entries.
   */
  public static CostMatrix toCostMatrix(RealMatrix matrix) {
    requireSquare(matrix);
    try {
      return matrix instanceof OpenMapRealMatrix
          ? EntryProbe.read(matrix)
          : CostMatrix.dense(matrix.getRowDimension(), matrix::getEntry);
    } catch (IllegalArgumentException refusal) {
      throw Failures.invalid(refusal);
    }
  }

  /** Returns a copy of the factor σ. */
  public static RealMatrix toRealMatrix(Factor factor) {
    double[][] rows = new double[factor.rows()][];
    Arrays.setAll(rows, factor::row);
    return new Array2DRowRealMatrix(rows, false);
  }

  /**
   * Returns a copy of the dual point y, for which Diag(y) − A ⪰ 0 when maximizing, and ⪯ 0 when
   * minimizing.
   */
  public static RealVector dualVector(Certificate certificate) {
    return new ArrayRealVector(certificate.dual(), false);
  }

  /**
   * Returns X = σσᵀ as a read-only view. An entry costs O(r), and a product with a vector O(nr).
   */
  public static RealMatrix gramView(Factor factor) {
    return new GramView(factor);
  }

  /**
   * Returns the symmetric part of a square matrix in the form that {@link Lanczos} takes. It reads
   * the matrix in place.
   *
   * @since 1.1.0
   */
  public static SymmetricOperator toSymmetricOperator(RealMatrix matrix) {
    requireSquare(matrix);
    return new SymmetricOperator() {
      @Override
      public int size() {
        return matrix.getRowDimension();
      }

      @Override
      public void apply(double[] vector, double[] image) {
        double[] right = matrix.operate(vector);
        double[] left = matrix.preMultiply(vector);
        Arrays.setAll(image, k -> right[k] / 2 + left[k] / 2);
      }
    };
  }

  /**
   * Returns a symmetric operator in the form that {@link Lanczos} takes. Of a {@link RealMatrix} it
   * takes the symmetric part.
   */
  public static SymmetricOperator toOperator(RealLinearOperator operator) {
    if (operator instanceof RealMatrix matrix && matrix.isSquare()) {
      return toSymmetricOperator(matrix);
    }
    if (operator.getRowDimension() != operator.getColumnDimension()) {
      throw Failures.mismatch(
          "the operator is not square", operator.getRowDimension(), operator.getColumnDimension());
    }
    return new SymmetricOperator() {
      @Override
      public int size() {
        return operator.getRowDimension();
      }

      @Override
      public void apply(double[] vector, double[] image) {
        System.arraycopy(
            operator.operate(new ArrayRealVector(vector)).toArray(), 0, image, 0, image.length);
      }
    };
  }

  /** Returns a matrix in the form that {@link Lanczos} takes. */
  public static SymmetricOperator toOperator(CostMatrix matrix) {
    return new SymmetricOperator() {
      @Override
      public int size() {
        return matrix.size();
      }

      @Override
      public void apply(double[] vector, double[] image) {
        System.arraycopy(matrix.multiply(vector, 1), 0, image, 0, image.length);
      }
    };
  }

  private static void requireSquare(RealMatrix matrix) {
    if (!matrix.isSquare()) {
      throw Failures.mismatch(
          "the matrix is not square", matrix.getRowDimension(), matrix.getColumnDimension());
    }
  }
}
