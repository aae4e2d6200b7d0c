package io.bcm.problems.io.internal.table;

import io.bcm.problems.io.internal.text.Cell;
import java.util.List;

/** Weighs whether a row names the columns of the rows below it. */
final class Headers {
  /** Up to this many columns of small numbers are far more often edges than a numbered matrix. */
  private static final int NARROW = 3;

  private Headers() {}

  /** Returns whether a row is a header without a name above the row labels, as R writes it. */
  static boolean isShort(TableRow row, List<TableRow> below, int width) {
    Column labels = Column.of(below, 0);
    if (row.count() != width - 1 || below.isEmpty() || !labels.isDistinct()) {
      return false;
    }
    Column names = row.from(0);
    if (names.beginsLike(labels)
        && names.isDistinct()
        && Column.of(below, 1).isNumeric()
        && below.size() > 1
        && below.size() <= row.count()) {
      return names.countsFrom(0) || row.isQuoted() || row.cell(0).isWord() || row.count() > 2;
    } else if (names.countsFrom(0) && labels.countsFrom(0)) {
      return true;
    }
    Column first = Column.of(below, 1);
    Column second = Column.of(below, 2);
    boolean vertexPair =
        (first.isWhole() && second.isWhole()) || (first.isText() && second.isText());
    return row.isWords()
        && row.count() > 1
        && ((labels.isWhole() && row.isQuoted())
            || (labels.countsUp() && (vertexPair || width > NARROW))
            || (new ColumnNames(row).namesBothEnds()
                && (vertexPair || width > NARROW)
                && (labels.isIncreasing()
                    || (labels.isText() && first.isText() && second.isText()))));
  }

  /** Returns whether a row of the table's own width is a header. */
  static boolean isHeader(TableRow row, List<TableRow> below, TableSample sample, boolean square) {
    if (row.cell(2).opensAttributes()) {
      return false;
    }
    ColumnNames names = new ColumnNames(row);
    if (names.namesBothEnds() && (row.isWords() || row.count() > NARROW)) {
      // Vertices can be called u and v too, but those come again.
      return row.count() > 2
          || !(row.from(0).sharesValuesWith(Column.of(below, 0))
              || row.from(0).sharesValuesWith(Column.of(below, 1)));
    } else if (below.isEmpty()) {
      return false;
    }
    return row.isWords()
        ? namesOtherValues(row, below)
        : repeatsRowLabels(row, below)
            || numbersColumns(row, below, sample, square)
            || (sample.delimiter != ' ' && namesEndsAndNumbersWeight(row, below));
  }

  /**
   * pandas calls a column of counts 0, and a year may name one too. Unlike vertices, the names
   * before it do not come again.
   */
  private static boolean namesEndsAndNumbersWeight(TableRow row, List<TableRow> below) {
    int source = row.cell(0).isEmpty() ? 1 : 0;
    Cell weight = row.cell(source + 2);
    Column ends = new Column(List.of(row.cell(source), row.cell(source + 1)));
    Column sources = Column.of(below, source);
    Column targets = Column.of(below, source + 1);
    return row.count() == source + NARROW
        && ends.cells().stream().allMatch(Cell::isWord)
        && weight.isWhole()
        && !ends.sharesValuesWith(sources)
        && !ends.sharesValuesWith(targets)
        && (weight.text().equals("0")
            || new ColumnNames(row).namesBothEnds()
            || (sources.isWhole() && targets.isWhole()));
  }

  private static boolean namesOtherValues(TableRow row, List<TableRow> below) {
    for (int column = 0; column < row.cells().size(); column++) {
      Column values = Column.of(below, column);
      boolean index = column == 0 && row.count() > 2;
      if ((values.isNumeric() && (index || !row.cell(column).isEmpty())) || values.isDateOrTime()) {
        return true;
      }
    }
    return false;
  }

  /** A symmetric matrix with a damaged corner also repeats its first row in its first column. */
  private static boolean repeatsRowLabels(TableRow row, List<TableRow> below) {
    Column names = row.from(1);
    if (row.count() < 3
        || below.size() >= row.count()
        || !(row.cell(0).isEmpty() || row.cell(0).isWord())
        || !names.isDistinct()) {
      return false;
    }
    Column labels = Column.of(below, 0);
    if (!names.beginsLike(labels)) {
      return row.count() > NARROW + 1 && names.numbersTheSameAs(labels);
    }
    boolean shuffled = true;
    for (Cell name : names.cells()) {
      shuffled &= name.isWhole() && name.value() >= 0 && name.value() < row.count();
    }
    return names.isText()
        || row.isQuoted()
        || shuffled
        || (names.isIncreasing() && row.cell(1).value() >= 0);
  }

  /** pandas numbers the columns that have no names. */
  private static boolean numbersColumns(
      TableRow row, List<TableRow> below, TableSample sample, boolean square) {
    ColumnNames names = new ColumnNames(row);
    if (names.isUnnamed(0) || names.maybeSavedIndex(0)) {
      int first = 1;
      while (first < row.cells().size()
          && (names.isUnnamed(first) || names.maybeSavedIndex(first))) {
        first++;
      }
      return row.from(first).countsFrom(0) || (row.count() > NARROW && row.from(first).countsUp());
    } else if (row.isQuoted() && !below.get(0).cell(1).quoted()) {
      return true;
    } else if (!row.from(0).countsUp()) {
      return false;
    } else if (row.from(0).countsFrom(0)
        && !Column.of(below, 0).hasNumber()
        && !Column.of(below, 1).hasNumber()) {
      return true;
    } else if (sample.delimiter != ' '
        && row.count() == NARROW
        && row.cell(2).text().equals("2")
        && Column.of(below, 2).isWrittenAsFloats()) {
      // What wrote those would have written a weight of 2 as 2.0.
      return true;
    } else if (sample.complete) {
      return below.size() == row.count()
          && (row.count() > NARROW || (square && row.from(0).countsFrom(0)));
    }
    // The distances |i − j| also begin with 0, 1, 2 …, but then so does their first column.
    return row.count() >= below.size() && !row.from(1).beginsLike(Column.of(below, 0));
  }
}
