package io.bcm.problems.io.internal.table;

import io.bcm.problems.io.internal.text.Cell;
import io.bcm.problems.io.internal.text.Lines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a delimited text, for edge lists and matrices alike: a title, lines with sizes, a
 * header, columns that label the rows, and the body. They are judged from a sample of the first
 * rows, and the readers hold the rest of the file to what was found.
 */
public final class Table {
  private final TableSample sample;
  private final List<TableRow> titles;
  private final List<TableRow> sizes;
  private final @Nullable TableRow header;
  private final boolean shortHeader;
  private final List<TableRow> body;

  /**
   * @param hasHeader what the user says
   * @param square whether a square matrix is expected, which makes 0, 1, 2 above three rows a
   *     header
   */
  public Table(TableSample sample, Optional<Boolean> hasHeader, boolean square) {
    this.sample = sample;
    List<TableRow> rows = sample.rows;
    titles = rows.subList(0, new Titles(sample).count());
    int at = titles.size();
    while (at < Math.min(titles.size() + 2, rows.size() - 1) && isSizeLine(at, hasHeader)) {
      at++;
    }
    sizes = rows.subList(titles.size(), at);
    TableRow first = at < rows.size() ? rows.get(at) : null;
    List<TableRow> below = rows.subList(Math.min(at + 1, rows.size()), rows.size());
    shortHeader =
        first != null
            && first.count() == sample.width - 1
            && (hasHeader.isPresent()
                ? hasHeader.get() && Column.of(below, 0).isDistinct()
                : Headers.isShort(first, below, sample.width));
    boolean named =
        first != null
            && (shortHeader || hasHeader.orElse(Headers.isHeader(first, below, sample, square)));
    header = named ? first : null;
    body = named ? below : rows.subList(at, rows.size());
  }

  /** A line of sizes is n or m alone, or both, where they cannot be a row of the table. */
  private boolean isSizeLine(int index, Optional<Boolean> hasHeader) {
    TableRow row = sample.rows.get(index);
    List<TableRow> below = sample.rows.subList(index + 1, sample.rows.size());
    if (!row.isCounts() || sample.width < 2 || row.count() == 0 || row.count() > 2) {
      return false;
    } else if (row.count() == 1) {
      return index == titles.size() || sample.rows.get(index - 1).count() == 1;
    } else if (index > titles.size()
        || row.cell(0).value() == 0
        || Headers.isShort(row, below, sample.width)) {
      return false;
    }
    return sample.width > 2
        || (hasHeader.isEmpty()
            && !Column.of(below, 0).hasNumber()
            && !Column.of(below, 1).hasNumber());
  }

  /** Returns the delimiter; a space stands for any run of blanks. */
  public char delimiter() {
    return sample.delimiter;
  }

  /** Returns the number of columns, row labels included. */
  public int width() {
    return header == null ? sample.width : Math.max(sample.width, header.count());
  }

  /** Returns whether {@link #body} holds every row of the file. */
  public boolean isComplete() {
    return sample.complete;
  }

  public List<TableRow> body() {
    return body;
  }

  public Column column(int column) {
    return Column.of(body, column);
  }

  /** Returns the header, with each name at the place of its column. */
  public Optional<TableRow> header() {
    if (header == null || !shortHeader) {
      return Optional.ofNullable(header);
    }
    List<Cell> cells = new ArrayList<>(header.cells());
    cells.add(0, Cell.EMPTY);
    return Optional.of(new TableRow(header.line(), header.count() + 1, cells));
  }

  /** Returns whether the header has no cell above the first column. */
  public boolean hasShortHeader() {
    return shortHeader;
  }

  /** Returns a comment above a table without a header, if it has a word for each column. */
  public Optional<TableRow> commentedHeader() {
    TableRow comment = sample.commentAbove;
    return header == null && comment.count() == sample.width && comment.isWords()
        ? Optional.of(comment)
        : Optional.empty();
  }

  /** Returns how many columns at the left the header marks as an index, and not as data. */
  public int indexColumns() {
    if (header().isEmpty()) {
      return 0;
    }
    TableRow row = header().get();
    ColumnNames names = new ColumnNames(row);
    int count = 0;
    while (count < row.cells().size()
        && (names.isUnnamed(count)
            || (names.maybeSavedIndex(count) && isRowNumbers(column(count), row.cell(count))))) {
      count++;
    }
    return count;
  }

  /** A filter leaves gaps in an index, but a column called x needs more to be taken for one. */
  private static boolean isRowNumbers(Column column, Cell name) {
    return name.text().length() == 1
        ? column.countsUp() && name.text().equals("X")
        : column.isWhole() && column.isDistinct();
  }

  /** Returns the numbers on the lines of sizes. */
  public List<Cell> sizes() {
    List<Cell> cells = new ArrayList<>();
    for (TableRow row : sizes) {
      cells.addAll(row.cells());
    }
    return cells;
  }

  public int sizesLine() {
    return sizes.isEmpty() ? 0 : sizes.get(0).line();
  }

  /** Returns, by line, the words of the title that must be no vertices for it to be a title. */
  public Map<Integer, List<String>> possibleEndsInTitle() {
    Map<Integer, List<String>> ends = new LinkedHashMap<>();
    for (int row = 0; row < titles.size() && header == null; row++) {
      ends.put(titles.get(row).line(), new Titles(sample).possibleEnds(row));
    }
    return ends;
  }

  /** Reports the title and moves past it and the sizes, to the header's line if there is one. */
  public void skipToBody(Lines lines) throws IOException {
    lines.setMargin(sample.margin);
    for (TableRow title : titles) {
      moveTo(title, lines);
      // Excel takes this first line for the delimiter.
      if (!lines.line().regionMatches(true, 0, "sep=", 0, 4)) {
        lines.skip();
      }
    }
    for (TableRow row : sizes) {
      moveTo(row, lines);
    }
    if (header != null) {
      moveTo(header, lines);
    }
  }

  private void moveTo(TableRow row, Lines lines) throws IOException {
    while (lines.number() < row.line()) {
      if (!lines.next()) {
        return;
      }
    }
    lines.splitClosedRecord(sample.delimiter);
  }
}
