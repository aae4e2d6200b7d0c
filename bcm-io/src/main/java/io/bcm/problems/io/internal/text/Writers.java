package io.bcm.problems.io.internal.text;

import io.bcm.api.CostMatrix;
import io.bcm.api.EntryFunction;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.model.Rows;
import java.io.IOException;
import java.io.Writer;

/** Writes graphs and matrices as text that reads back to the same bits. */
public final class Writers {
  private Writers() {}

  public static String number(double value) {
    return value == (long) value && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }

  public static void gset(WeightedGraph graph, Writer out) throws IOException {
    out.write(graph.size() + " " + graph.edgeCount() + "\n");
    upperTriangle((StoredMatrix) graph.adjacency(), "", false, out);
  }

  /** Writes a problem that is maximized with a unit diagonal. */
  public static void sdpa(CostMatrix cost, Writer out) throws IOException {
    out.write(cost.size() + "\n1\n" + cost.size() + "\n" + "1 ".repeat(cost.size()).strip() + "\n");
    upperTriangle(Rows.explicit((StoredMatrix) cost), "0 1 ", true, out);
    for (int row = 1; row <= cost.size(); row++) {
      out.write(row + " 1 " + row + " " + row + " 1\n");
    }
  }

  private static void upperTriangle(
      StoredMatrix matrix, String prefix, boolean diagonal, Writer out) throws IOException {
    Rows rows = new Rows(matrix);
    for (int row = 0; row < matrix.size(); row++) {
      if (diagonal && matrix.diagonal[row] != 0) {
        out.write(prefix + (row + 1) + " " + (row + 1) + " " + number(matrix.diagonal[row]) + "\n");
      }
      double[] values = rows.values(row);
      for (int k = rows.begin(row); k < rows.end(row); k++) {
        if (rows.columns()[k] > row && values[k] != 0) {
          out.write(
              prefix + (row + 1) + " " + (rows.columns()[k] + 1) + " " + number(values[k]) + "\n");
        }
      }
    }
  }

  /** Writes a Matrix Market array, column by column; of a symmetric one, the lower triangle. */
  public static void array(
      int rows, int columns, boolean symmetric, EntryFunction entries, String comment, Writer out)
      throws IOException {
    out.write(
        "%%MatrixMarket matrix array real "
            + (symmetric ? "symmetric" : "general")
            + "\n% "
            + comment
            + "\n"
            + rows
            + " "
            + columns
            + "\n");
    for (int column = 0; column < columns; column++) {
      for (int row = symmetric ? column : 0; row < rows; row++) {
        out.write(number(entries.at(row, column)));
        out.write('\n');
      }
    }
  }
}
