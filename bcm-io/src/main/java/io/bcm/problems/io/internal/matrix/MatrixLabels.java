package io.bcm.problems.io.internal.matrix;

import io.bcm.api.internal.Csr;
import io.bcm.problems.internal.model.Names;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Lines;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The names above a matrix's columns and before its rows, which must stand for the same things. */
final class MatrixLabels {
  /** What pandas, R and pivot tables call the sums at a table's edge. */
  private static final Set<String> TOTALS = Set.of("all", "sum", "total", "totals", "grand total");

  private final List<String> columns = new ArrayList<>();
  private final Set<String> columnNames = new HashSet<>();
  private final List<String> rows = new ArrayList<>();
  private final List<Integer> lines = new ArrayList<>();

  void addColumn(String name) {
    columns.add(name);
    columnNames.add(name);
  }

  void addRow(String name, int line) {
    rows.add(name);
    lines.add(line);
  }

  int columnCount() {
    return columns.size();
  }

  /** Returns whether the last row has the name of its column, as far as there are names. */
  boolean isInOrder() {
    int row = rows.size() - 1;
    return row < 0
        || columns.isEmpty()
        || !holdsName(rows.get(row))
        || rows.get(row).equals(columns.get(row))
        || asRWritesIt(rows.get(row)).equals(columns.get(row));
  }

  private boolean holdsName(String row) {
    return columnNames.contains(row) || columnNames.contains(asRWritesIt(row));
  }

  /**
   * Puts the rows in the order of the columns if they have the same names, and returns where each
   * came from.
   */
  int[] sortRows() {
    Map<String, Integer> places = new HashMap<>();
    IntStream.range(0, rows.size()).forEach(row -> places.put(asRWritesIt(rows.get(row)), row));
    IntStream.range(0, rows.size()).forEach(row -> places.put(rows.get(row), row));
    int[] order = columns.stream().mapToInt(column -> places.getOrDefault(column, -1)).toArray();
    if (Arrays.stream(order).filter(row -> row >= 0).distinct().count() < rows.size()) {
      return Csr.identity(rows.size());
    }
    List<String> given = List.copyOf(rows);
    IntStream.range(0, order.length).forEach(place -> rows.set(place, given.get(order[place])));
    return order;
  }

  /** Returns whether names only count, as 0, 1, 2 and R's V1, V2, V3 do. */
  static boolean isNumbering(List<String> names) {
    String first = names.isEmpty() ? "" : names.get(0);
    if (!first.endsWith("0") && !first.endsWith("1")) {
      return false;
    }
    String prefix = first.substring(0, first.length() - 1);
    int start = first.endsWith("0") ? 0 : 1;
    return IntStream.range(0, names.size())
        .allMatch(place -> names.get(place).equals(prefix + (start + place)));
  }

  List<String> names(OpenFile file, int order) throws InputException {
    if (!columns.isEmpty() && TOTALS.contains(columns.get(order - 1).toLowerCase(Locale.ROOT))) {
      file.warn(
          "the last row and column, "
              + Lines.quote(columns.get(order - 1))
              + ", were read as part of the matrix; if they hold totals, take them out");
    }
    if (rows.isEmpty() || columns.isEmpty()) {
      return !rows.isEmpty() ? rows : columns.isEmpty() ? Names.numbered(1, order) : columns;
    } else if (isNumbering(rows) && isNumbering(columns)) {
      return rows;
    } else if (Collections.disjoint(new HashSet<>(rows), columns)
        && (isNumbering(rows) || isNumbering(columns))) {
      return isNumbering(rows) ? columns : rows;
    }
    for (int row = 0; row < order; row++) {
      if (!rows.get(row).equals(columns.get(row))
          && !asRWritesIt(rows.get(row)).equals(columns.get(row))) {
        throw file.error(
            lines.get(row),
            "found "
                + Lines.quote(rows.get(row))
                + ", expected the row "
                + Lines.quote(columns.get(row))
                + ", or the names of the columns in any order");
      }
    }
    return rows;
  }

  /** A data frame makes each column's name an identifier, and leaves those of the rows alone. */
  private static String asRWritesIt(String name) {
    return (name.isEmpty() || !Character.isLetter(name.charAt(0)) ? "X" : "")
        + name.replaceAll("[^\\p{L}\\d._]", ".");
  }
}
