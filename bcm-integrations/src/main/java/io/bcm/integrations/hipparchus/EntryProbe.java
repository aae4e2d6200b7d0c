package io.bcm.integrations.hipparchus;

import io.bcm.api.CostMatrix;
import org.hipparchus.linear.AbstractRealMatrix;
import org.hipparchus.linear.RealMatrix;

/**
 * Reads the stored entries of an OpenMapRealMatrix, which has no iterator and whose visitors cost
 * n². Its product with a column does walk them: for each, it asks the column for row k, and adds
 * the value to row i of the result. This class stands in for both.
 */
final class EntryProbe extends AbstractRealMatrix {
  private final RealMatrix source;
  private final CostMatrix.Builder entries;
  private int askedFor;

  private EntryProbe(RealMatrix source) {
    this.source = source;
    entries = CostMatrix.builder(source.getRowDimension());
  }

  static CostMatrix read(RealMatrix matrix) {
    EntryProbe probe = new EntryProbe(matrix);
    RealMatrix product = matrix.multiply(probe);
    probe.expect(product instanceof EntryProbe);
    return probe.entries.build();
  }

  private void expect(boolean asAssumed) {
    if (!asAssumed) {
      throw new IllegalStateException(
          "this version of Hipparchus multiplies sparse matrices in another way; pass a CostMatrix");
    }
  }

  @Override
  public double getEntry(int row, int column) {
    askedFor = row;
    return 1;
  }

  @Override
  public void addToEntry(int row, int column, double value) {
    entries.add(row, askedFor, value);
    expect(source.getEntry(row, askedFor) == value);
  }

  @Override
  public void setEntry(int row, int column, double value) {
    expect(false);
  }

  @Override
  public int getRowDimension() {
    return source.getRowDimension();
  }

  @Override
  public int getColumnDimension() {
    return 1;
  }

  @Override
  public RealMatrix createMatrix(int rows, int columns) {
    return this;
  }

  @Override
  public RealMatrix copy() {
    return this;
  }
}
