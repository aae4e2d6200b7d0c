package io.bcm.problems.io.internal.table;

import io.bcm.problems.io.internal.text.Cell;
import io.bcm.problems.io.internal.text.Lines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * One row of a table's sample.
 *
 * @param count the number of its cells, without the empty ones at the end
 * @param cells its first cells
 */
public record TableRow(int line, int count, List<Cell> cells) {
  /** Enough to tell a matrix's labels from its entries. */
  public static final int MOST_CELLS = 64;

  /**
   * Reads the current line, but no comment at its end, and of NetworkX's attributes the first word.
   */
  static TableRow read(Lines lines, char delimiter) throws IOException {
    int line = lines.number();
    int count = lines.splitRecord(delimiter);
    List<Cell> cells = new ArrayList<>();
    for (int field = 0; field < Math.min(count, MOST_CELLS); field++) {
      if (field >= 2
          && ((field > 2 && cells.get(field - 1).opensAttributes())
              || (delimiter == ' ' && lines.isComment(field)))) {
        count = field;
      } else {
        cells.add(new Cell(lines.text(field), lines.fields.isQuoted(field), lines.value(field)));
      }
    }
    return new TableRow(line, count, cells);
  }

  public Cell cell(int column) {
    return column < cells.size() ? cells.get(column) : Cell.EMPTY;
  }

  int filled() {
    int filled = 0;
    for (Cell cell : cells) {
      filled += cell.isEmpty() ? 0 : 1;
    }
    return filled;
  }

  int emptyAtLeft() {
    int empty = 0;
    while (empty < cells.size() && cells.get(empty).isEmpty()) {
      empty++;
    }
    return empty;
  }

  TableRow without(int margin) {
    return emptyAtLeft() < margin
        ? this
        : new TableRow(line, count - margin, cells.subList(margin, cells.size()));
  }

  /** Returns whether every cell is a word, or is empty. */
  boolean isWords() {
    for (Cell cell : cells) {
      if (!cell.isWord() && !cell.isEmpty()) {
        return false;
      }
    }
    return true;
  }

  boolean isQuoted() {
    for (Cell cell : cells) {
      if (!cell.quoted()) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether the row holds nothing but whole numbers that could count something. */
  boolean isCounts() {
    for (Cell cell : cells) {
      if (!cell.isWhole() || cell.value() < 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns the cells from one on, as a column. */
  public Column from(int first) {
    return new Column(cells.subList(Math.min(first, cells.size()), cells.size()));
  }
}
