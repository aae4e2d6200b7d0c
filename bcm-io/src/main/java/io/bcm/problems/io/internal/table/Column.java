package io.bcm.problems.io.internal.table;

import io.bcm.problems.io.internal.text.Cell;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The sampled cells of one column, and what they show. */
public record Column(List<Cell> cells) {
  static Column of(List<TableRow> rows, int column) {
    List<Cell> cells = new ArrayList<>();
    for (TableRow row : rows) {
      cells.add(row.cell(column));
    }
    return new Column(cells);
  }

  private int numbers() {
    int numbers = 0;
    for (Cell cell : cells) {
      numbers += cell.isNumber() ? 1 : 0;
    }
    return numbers;
  }

  private int words() {
    int words = 0;
    for (Cell cell : cells) {
      words += cell.isWord() ? 1 : 0;
    }
    return words;
  }

  /** Returns whether there are more numbers than words; missing cells count as neither. */
  public boolean isNumeric() {
    return numbers() > words();
  }

  public boolean isText() {
    return words() > numbers();
  }

  public boolean hasNumber() {
    return numbers() > 0;
  }

  public boolean hasDigit() {
    return cells.stream().anyMatch(cell -> cell.text().chars().anyMatch(Character::isDigit));
  }

  public boolean isWhole() {
    for (Cell cell : cells) {
      if (!cell.isWhole()) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether all cells have a decimal point, whole numbers among them. */
  boolean isWrittenAsFloats() {
    return cells.stream().allMatch(cell -> cell.isNumber() && cell.text().contains("."))
        && cells.stream().anyMatch(Cell::isWhole);
  }

  public boolean isDateOrTime() {
    for (Cell cell : cells) {
      if (!cell.isDateOrTime()) {
        return false;
      }
    }
    return !cells.isEmpty();
  }

  public boolean mayBeUnixTime() {
    for (Cell cell : cells) {
      if (!cell.mayBeUnixTime()) {
        return false;
      }
    }
    return !cells.isEmpty();
  }

  public boolean isDistinct() {
    return texts().size() == cells.size();
  }

  public boolean isIncreasing() {
    for (int row = 1; row < cells.size(); row++) {
      if (!(cells.get(row).value() > cells.get(row - 1).value())) {
        return false;
      }
    }
    return isWhole();
  }

  /** Returns whether the cells are 0, 1, 2 … or 1, 2, 3 …. */
  public boolean countsUp() {
    return countsFrom(0) || countsFrom(1);
  }

  public boolean countsFrom(int first) {
    for (int row = 0; row < cells.size(); row++) {
      if (cells.get(row).value() != first + row) {
        return false;
      }
    }
    return !cells.isEmpty();
  }

  /** Returns whether the two hold the same texts in the same order, as far as both go. */
  public boolean beginsLike(Column other) {
    int common = Math.min(cells.size(), other.cells.size());
    for (int row = 0; row < common; row++) {
      if (!cells.get(row).text().equals(other.cells.get(row).text())) {
        return false;
      }
    }
    return common > 0;
  }

  /** Returns whether both could number the same things, in any order. */
  public boolean numbersTheSameAs(Column other) {
    boolean isCutOff = cells.size() >= TableRow.MOST_CELLS - 1;
    return isWhole()
        && other.isWhole()
        && other.isDistinct()
        && (isCutOff ? sharesValuesWith(other) : texts().equals(other.texts()));
  }

  public boolean sharesValuesWith(Column other) {
    return !Collections.disjoint(texts(), other.texts());
  }

  Set<String> texts() {
    Set<String> texts = new HashSet<>();
    for (Cell cell : cells) {
      texts.add(cell.text());
    }
    return texts;
  }
}
