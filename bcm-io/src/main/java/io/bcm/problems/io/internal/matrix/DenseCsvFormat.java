package io.bcm.problems.io.internal.matrix;

import io.bcm.api.CostMatrix;
import io.bcm.api.SdpProblem;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.Triangle;
import io.bcm.problems.Qubo;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.io.internal.format.Format;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.table.Table;
import io.bcm.problems.io.internal.text.Cell;
import io.bcm.problems.io.internal.text.Lines;
import io.bcm.problems.io.internal.text.Preview;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A square table of numbers, with or without names above its columns and before its rows. */
public final class DenseCsvFormat extends Format {
  public DenseCsvFormat() {
    super(
        "dense",
        "a square matrix as CSV, TSV or columns of text",
        SdpProblem.class,
        WeightedGraph.class,
        Qubo.class);
  }

  @Override
  protected Fit fit(OpenFile file, Preview preview) throws IOException {
    if (file.wanted() == WeightedGraph.class) {
      return fitAsGraph(file, preview);
    }
    MatrixTable matrix = MatrixTable.of(file);
    if (matrix.order() == 3 && matrix.namesEnds()) {
      return Fit.NO;
    } else if (matrix.isSquare() && isEven(matrix.table())) {
      return Fit.PLAUSIBLE;
    }
    return matrix.hasNumbers() && matrix.order() > 3 && matrix.table().sizes().isEmpty()
        ? Fit.FALLBACK
        : Fit.NO;
  }

  /**
   * Lists of neighbours, or of terms below their counts, can have as many rows as most rows have
   * numbers.
   */
  private static boolean isEven(Table table) {
    List<Cell> sizes = table.sizes();
    return table.body().get(0).count() == table.width()
        && (sizes.isEmpty()
            || (sizes.get(0).value() == table.width()
                && sizes.get(sizes.size() - 1).value() == table.width()
                && table.width() > 3));
  }

  /** A few columns are as likely edges, unless they are those of an adjacency matrix. */
  public static Fit fitAsGraph(OpenFile file, Preview preview) throws IOException {
    MatrixTable matrix = MatrixTable.of(file);
    Table table = matrix.table();
    boolean lists =
        preview.isRagged()
            && table.header().isEmpty()
            && table.delimiter() == ' '
            && preview.data.get(0).count <= 4;
    boolean namesColumns =
        !file.options().columns().isEmpty() || file.options().weight().isPresent();
    if (namesColumns
        || lists
        || !(matrix.isSquare() || matrix.isCutShort())
        || matrix.namesEnds()) {
      return Fit.NO;
    } else if (table.header().isEmpty() && !isEven(table)) {
      return Fit.NO;
    }
    return !matrix.isNarrow() || matrix.isAdjacency() || matrix.isLabelledAlike()
        ? Fit.PLAUSIBLE
        : Fit.NO;
  }

  @Override
  protected Object parse(OpenFile file, Class<?> type) throws IOException {
    MatrixTable matrix = MatrixTable.of(file);
    Table table = matrix.table();
    Lines lines = file.lines();
    MatrixLabels labels = new MatrixLabels();
    table.skipToBody(lines);
    if (table.header().isPresent()) {
      for (int field = table.hasShortHeader() ? 0 : matrix.labels();
          field < lines.fields.count;
          field++) {
        labels.addColumn(lines.text(field));
      }
    }
    int order = matrix.order();
    Require.that(order >= 1, "found no row of numbers");
    if (table.header().isPresent() && labels.columnCount() != order) {
      throw lines.unexpected(order + " names, one for each column");
    }
    for (Cell size : table.sizes()) {
      if (size.value() != order) {
        throw file.error(
            table.sizesLine(),
            "found the size "
                + Lines.quote(size.text())
                + " above a matrix of "
                + order
                + " columns");
      }
    }
    CostMatrix entries = SquareMatrices.finishDense(file, readRows(lines, matrix, labels));
    return matrixAs(file, type, entries, labels.names(file, order));
  }

  private static Triangle.Builder readRows(Lines lines, MatrixTable matrix, MatrixLabels labels)
      throws IOException {
    int order = matrix.order();
    Triangle.Builder rows = SquareMatrices.startDense(order);
    double[] row = new double[order];
    // From the first row that is out of order on, rows wait until all their names are known.
    List<double[]> waiting = new ArrayList<>();
    while (lines.nextData(matrix.labels() == 1 ? "" : "#%")) {
      int entries = lines.splitClosedRecord(matrix.table().delimiter()) - matrix.labels();
      if (lines.isComment(0) && entries != order) {
        continue;
      } else if (rows.rows() + waiting.size() == order) {
        throw lines.unexpected("the end of a square matrix of " + order + " columns");
      } else if (entries != order) {
        throw lines.error(
            "found "
                + entries
                + " entries, expected "
                + order
                + " as in the other rows, with no cell empty");
      } else if (matrix.labels() == 1) {
        labels.addRow(lines.text(0), lines.number());
      }
      for (int column = 0; column < order; column++) {
        row[column] = lines.real(matrix.labels() + column, "an entry");
      }
      if (waiting.isEmpty() && labels.isInOrder()) {
        rows.addRow(row);
      } else {
        SquareMatrices.requireRoom(
            order, order, Triangle.bytes(order) + (double) Double.BYTES * order * waiting.size());
        waiting.add(row.clone());
      }
    }
    if (rows.rows() + waiting.size() < order) {
      throw lines.endOfFile(
          order + " rows for " + order + " columns, not " + (rows.rows() + waiting.size()));
    }
    int first = rows.rows();
    for (int place :
        waiting.isEmpty() ? new int[0] : Arrays.copyOfRange(labels.sortRows(), first, order)) {
      rows.addRow(waiting.get(place - first));
    }
    return rows;
  }
}
