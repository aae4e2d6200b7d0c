package io.bcm.problems.io.internal.matrix;

import io.bcm.api.CostMatrix;
import io.bcm.api.SdpProblem;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.Triangle;
import io.bcm.problems.Phases;
import io.bcm.problems.internal.model.Names;
import io.bcm.problems.internal.model.Pairs;
import io.bcm.problems.io.internal.format.Format;
import io.bcm.problems.io.internal.format.OpenFile;
import java.util.List;

/**
 * A square matrix as it was read.
 *
 * @param matrix for a complex A, its real form [[Re A, −Im A], [Im A, Re A]] / 2
 */
public record Square(CostMatrix matrix, boolean isComplex) {
  /** Gives one part of the entries of a complex matrix. */
  @FunctionalInterface
  public interface Part {
    double at(int row, int column);
  }

  /**
   * Returns a dense complex matrix. One that is not Hermitian has a real form that is not
   * symmetric.
   */
  public static Square ofComplex(OpenFile file, int order, Part real, Part imaginary) {
    Triangle.Builder rows = SquareMatrices.startDense(SquareMatrices.order(2L * order));
    double[] entries = new double[2 * order];
    for (int row = 0; row < entries.length; row++) {
      for (int column = 0; column < order; column++) {
        entries[(row < order ? 0 : order) + column] = real.at(row % order, column) / 2;
        entries[(row < order ? order : 0) + column] =
            (row < order ? -1 : 1) * imaginary.at(row % order, column) / 2 + 0.0;
      }
      rows.addRow(entries);
    }
    return new Square(SquareMatrices.finishDense(file, rows), true);
  }

  /** Adds one entry of a complex matrix that lists both triangles to those of its real form. */
  public static void addComplex(
      Pairs entries, int order, int row, int column, double real, double imaginary) {
    SquareMatrices.addEntry(entries, row, column, real / 2);
    SquareMatrices.addEntry(entries, order + row, order + column, real / 2);
    if (imaginary != 0) {
      SquareMatrices.addEntry(entries, row, order + column, -imaginary / 2);
      SquareMatrices.addEntry(entries, order + row, column, imaginary / 2);
    }
  }

  /**
   * Returns the kind of problem that is asked for, with rows that are numbered from a first one.
   */
  public Object as(OpenFile file, Class<?> type, int firstName) {
    List<String> names = Names.numbered(firstName, matrix.size() / (isComplex ? 2 : 1));
    if (type == Phases.class) {
      return Phases.of(isComplex ? matrix : realForm(), names);
    }
    Require.that(
        !isComplex || type == SdpProblem.class,
        "the matrix is complex, expected real numbers; the type Phases.class reads this file");
    return Format.matrixAs(file, type, matrix, names);
  }

  private CostMatrix realForm() {
    int order = matrix.size();
    CostMatrix.Builder form = CostMatrix.builder(SquareMatrices.order(2L * order));
    matrix.forEachEntry(
        (row, column, value) ->
            form.add(row, column, value / 2).add(order + row, order + column, value / 2));
    return form.build();
  }
}
