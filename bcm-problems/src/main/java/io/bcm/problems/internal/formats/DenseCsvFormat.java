package io.bcm.problems.internal.formats;

import io.bcm.api.SdpProblem;
import io.bcm.api.internal.Triangle;
import io.bcm.problems.Qubo;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.Names;
import io.bcm.problems.io.InputException;
import java.io.IOException;
import java.util.ArrayList;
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
  Fit fit(OpenFile file, Preview preview) {
    Table table = preview.table();
    if (table.rows.isEmpty()) {
      return Fit.NO;
    } else if (file.wanted() == WeightedGraph.class) {
      return fitAsGraph(preview);
    }
    List<String> last = table.rows.get(table.rows.size() - 1);
    boolean even =
        Math.abs(table.rows.get(0).size() - table.columns) <= (hasNames(table) ? 1 : 0)
            || !preview.complete;
    boolean numbers =
        last.size() == 1 ? table.rows.size() == 1 : last.size() > 1 && Table.isNumber(last.get(1));
    return isSquare(preview)
        ? Fit.PLAUSIBLE
        : even && numbers && table.columns > 3 ? Fit.FALLBACK : Fit.NO;
  }

  /** Two or three columns are as likely edges, unless they are those of an adjacency matrix. */
  static Fit fitAsGraph(Preview preview) {
    Table table = preview.table();
    int order = table.columns - (hasRowNames(table) ? 1 : 0);
    int above = hasNames(table) ? 1 : 0;
    boolean narrow =
        table.columns <= 3 || (above == 1 && table.columns <= 8 && !hasRowNames(table));
    if (order > 3
        && preview.complete
        && table.rows.size() - above < order
        && above == 0
        && isEven(table)) {
      // More columns than rows: a matrix that was cut short, which its reader will say.
      return Fit.PLAUSIBLE;
    } else if (!isSquare(preview)
        || (MetisFormat.isRagged(preview)
            && !hasNames(table)
            && table.delimiter == ' '
            && preview.data.get(0).count <= 4)) {
      return Fit.NO;
    }
    for (int row = 0; narrow && row < order; row++) {
      for (int column = 0; column <= row; column++) {
        double entry = cell(table, above + row, table.columns - order + column);
        if (entry != cell(table, above + column, table.columns - order + row)
            || (row == column && entry != 0)) {
          return Fit.NO;
        }
      }
    }
    return Fit.PLAUSIBLE;
  }

  private static double cell(Table table, int row, int column) {
    return row < table.rows.size() && column < table.rows.get(row).size()
        ? Numbers.of(table.rows.get(row).get(column))
        : Double.NaN;
  }

  private static boolean isEven(Table table) {
    return table.columns > 0
        && table.rows.get(0).size() == table.columns
        && Table.isNumber(table.rows.get(0).get(table.columns - 1));
  }

  private static boolean isSquare(Preview preview) {
    Table table = preview.table();
    int order = table.columns - (hasRowNames(table) ? 1 : 0);
    int rows = table.rows.size() - (hasNames(table) ? 1 : 0);
    boolean numbers =
        Table.isNumber(
            table.rows.get(table.rows.size() - 1).size() > 1
                ? table.rows.get(table.rows.size() - 1).get(1)
                : "0");
    return numbers
        && (preview.complete
            ? rows == order && (hasNames(table) || isEven(table))
            : order >= rows && preview.data.get(preview.data.size() - 1).count > 8);
  }

  /**
   * Returns whether the first row holds names: words, the rows' names, or 0, 1, 2 … above a square.
   */
  static boolean hasNames(Table table) {
    List<String> first = table.rows.get(0);
    boolean counting =
        table.rows.size() == table.columns + 1 || (table.rows.size() > 50 && table.columns > 50);
    boolean words = table.rows.size() > 1;
    for (int column = 0; column < first.size() - (table.columns > 50 ? 1 : 0); column++) {
      counting &= table.columns <= 50 && Numbers.of(first.get(column)) == column;
      words &= !Table.isNumber(first.get(column));
    }
    return counting || words || hasRowNames(table);
  }

  private static boolean hasRowNames(Table table) {
    List<String> first = table.rows.get(0);
    if (table.rows.size() < 2 || first.size() < 2 || table.rows.get(1).isEmpty()) {
      return false;
    }
    String name = table.rows.get(1).get(0);
    if (!Table.isNumber(name)) {
      return first.get(0).isEmpty()
          || name.equals(first.get(0))
          || (!Table.isNumber(first.get(0)) && name.equals(first.get(1)));
    }
    // A symmetric matrix with a damaged corner also repeats its first row in its first column.
    boolean ids = !Table.isNumber(first.get(0)) && name.equals(first.get(1));
    for (int column = 1; column < Math.min(first.size(), 40); column++) {
      double id = Numbers.of(first.get(column));
      ids &=
          id >= 0 && id == Math.rint(id) && (column == 1 || id > Numbers.of(first.get(column - 1)));
    }
    return ids;
  }

  @Override
  Object parse(OpenFile file, Class<?> type) throws IOException {
    Table table = file.preview().table();
    Lines lines = file.lines();
    table.skipTitle(lines);
    lines.expectData("#%", "a row of the matrix");
    int skipped = hasRowNames(table) ? 1 : 0;
    List<String> names = new ArrayList<>();
    if (file.options().header().orElse(hasNames(table))) {
      for (int field = 0, fields = lines.splitAt(table.delimiter); field < fields; field++) {
        names.add(lines.text(field));
      }
      lines.expectData("#%", "a row of the matrix");
    }
    int order = lines.splitAt(table.delimiter) - skipped;
    names.subList(0, names.size() == order + 1 ? skipped : 0).clear();
    if (order < 1 || (!names.isEmpty() && names.size() != order)) {
      throw lines.unexpected(
          names.isEmpty()
              ? "a row of numbers"
              : names.size() + " numbers, one for each name in the header");
    }
    Triangle.Builder rows = DenseRows.start(order);
    do {
      if (rows.rows() == order) {
        throw lines.unexpected("the end of a square matrix of " + order + " columns");
      } else if (lines.splitAt(table.delimiter) != order + skipped) {
        throw lines.error(
            "found "
                + (lines.fields.count - skipped)
                + " entries, expected "
                + order
                + " as in the first row");
      } else if (skipped == 1
          && !names.isEmpty()
          && !lines.text(0).equals(names.get(rows.rows()))) {
        throw lines.unexpected(
            0, "the row " + Lines.quote(names.get(rows.rows())) + ", in the order of the columns");
      }
      rows.addRow(readRow(lines, order, skipped));
    } while (lines.nextData(skipped == 1 ? "" : "#%"));
    if (rows.rows() < order) {
      throw lines.endOfFile(order + " rows for " + order + " columns, not " + rows.rows());
    }
    return matrixAs(
        type, DenseRows.finish(file, rows), names.isEmpty() ? Names.numbered(1, order) : names);
  }

  private static double[] readRow(Lines lines, int order, int skipped) throws InputException {
    double[] row = new double[order];
    for (int column = 0; column < order; column++) {
      row[column] = lines.real(skipped + column, "an entry");
    }
    return row;
  }
}
