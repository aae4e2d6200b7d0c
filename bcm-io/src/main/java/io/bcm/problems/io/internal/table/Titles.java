package io.bcm.problems.io.internal.table;

import io.bcm.problems.io.internal.text.Cell;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Tells the lines of a title from rows that only lack a cell, or have one too many. */
final class Titles {
  private final TableSample sample;
  private final List<TableRow> rows;
  private final boolean namedVertices;
  private final boolean numericValues;

  Titles(TableSample sample) {
    this.sample = sample;
    rows = sample.rows;
    List<TableRow> regular = new ArrayList<>();
    for (TableRow row : rows) {
      if (row.count() == sample.width) {
        regular.add(row);
      }
    }
    namedVertices = !Column.of(regular, 0).isNumeric() || !Column.of(regular, 1).isNumeric();
    numericValues = sample.width > 2 && !Column.of(regular, sample.width - 1).isText();
  }

  /** Returns how many of the first rows are a title. */
  int count() {
    int most = Math.min(TableSample.TITLE_ROWS, rows.size() - 1);
    int title = 0;
    while (title < most && isTitle(title)) {
      title++;
    }
    return title;
  }

  private boolean isTitle(int index) {
    TableRow row = rows.get(index);
    if (row.cell(0).isNumber() && (row.count() == 1 || row.cell(1).isNumber())) {
      return false;
    } else if (row.filled() < 2 || standsAboveHeader(index)) {
      return true;
    } else if (sample.delimiter != ' ' || row.count() == sample.width) {
      return false;
    } else if (Headers.isShort(row, rows.subList(index + 1, rows.size()), sample.width)) {
      return false;
    }
    return !sharesAnEnd(index);
  }

  /** A row that says source, target and weight leaves no doubt about the one above it. */
  private boolean standsAboveHeader(int index) {
    TableRow below = rows.get(index + 1);
    ColumnNames names = new ColumnNames(below);
    return below.isWords() && names.namesBothEnds() && names.weight() >= 0;
  }

  private boolean sharesAnEnd(int index) {
    List<String> ends = possibleEnds(index);
    for (int other = 0; other < rows.size() && !ends.isEmpty(); other++) {
      TableRow row = rows.get(other);
      List<String> others =
          row.count() == sample.width
              ? List.of(row.cell(0).text(), row.cell(1).text())
              : possibleEnds(other);
      if (other != index && !Collections.disjoint(ends, others)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the words of a row that would be vertices if it were an edge without its weight, or
   * with a blank in a name. There are none if it cannot be an edge, or if a blank line sets it
   * apart.
   */
  List<String> possibleEnds(int index) {
    TableRow row = rows.get(index);
    boolean setApart = hasGapBelow(index) && !hasGapBelow(rows.size() - 2);
    Cell last = row.cell(row.count() - 1);
    boolean lacksValue = numericValues && last.isWord();
    if (!namedVertices
        || row.filled() < 2
        || setApart
        || (row.count() > sample.width && lacksValue)) {
      return List.of();
    }
    return List.of(
        row.cell(0).text(), row.cell(1 + Math.max(0, row.count() - sample.width)).text());
  }

  private boolean hasGapBelow(int index) {
    return index + 1 < rows.size() && rows.get(index + 1).line() > rows.get(index).line() + 1;
  }
}
