package io.bcm.integrations.hipparchus;

import io.bcm.api.Factor;
import org.hipparchus.linear.AbstractRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** X = σσᵀ, computed entry by entry. */
final class GramView extends AbstractRealMatrix {
  private final Factor factor;

  GramView(Factor factor) {
    this.factor = factor;
  }

  @Override
  public int getRowDimension() {
    return factor.rows();
  }

  @Override
  public int getColumnDimension() {
    return factor.rows();
  }

  @Override
  public double getEntry(int row, int column) {
    MatrixUtils.checkMatrixIndex(this, row, column);
    return factor.innerProduct(row, column);
  }

  @Override
  public void setEntry(int row, int column, double value) {
    throw new UnsupportedOperationException(
        "the view of X is read-only; copy() gives a matrix that can be changed");
  }

  @Override
  public double[] operate(double[] vector) {
    if (vector.length != factor.rows()) {
      throw Failures.mismatch("the vector has the wrong length", vector.length, factor.rows());
    }
    RealMatrix rows = Matrices.toRealMatrix(factor);
    return rows.operate(rows.preMultiply(vector));
  }

  @Override
  public RealVector operate(RealVector vector) {
    return new ArrayRealVector(operate(vector.toArray()), false);
  }

  @Override
  public double[] preMultiply(double[] vector) {
    return operate(vector);
  }

  @Override
  public RealVector preMultiply(RealVector vector) {
    return operate(vector);
  }

  @Override
  public RealMatrix transpose() {
    return this;
  }

  @Override
  public RealMatrix createMatrix(int rows, int columns) {
    return MatrixUtils.createRealMatrix(rows, columns);
  }

  @Override
  public RealMatrix copy() {
    return MatrixUtils.createRealMatrix(getData());
  }

  @Override
  public String toString() {
    return "X of " + factor;
  }
}
