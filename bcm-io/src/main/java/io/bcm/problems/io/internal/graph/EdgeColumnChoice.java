package io.bcm.problems.io.internal.graph;

import io.bcm.problems.Qubo;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.format.Remarks;
import io.bcm.problems.io.internal.table.Column;
import io.bcm.problems.io.internal.table.ColumnNames;
import io.bcm.problems.io.internal.table.Table;
import io.bcm.problems.io.internal.table.TableRow;
import io.bcm.problems.io.internal.text.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Finds the columns of a table of edges from the options, the header and the values, in that order.
 */
final class EdgeColumnChoice {
  /** Fewer rows than this are distinct, or in order, by chance. */
  private static final int ROWS_FOR_A_KEY = 3;

  private final OpenFile file;
  private final Table table;
  private final TableRow header;
  private final ColumnNames names;
  private final int width;

  EdgeColumnChoice(OpenFile file, Table table) {
    this.file = file;
    this.table = table;
    header =
        table.header().orElse(commentedHeader(file, table).orElse(new TableRow(0, 0, List.of())));
    names = new ColumnNames(header);
    width = Math.min(table.width(), TableRow.MOST_CELLS);
  }

  /**
   * A comment names the columns if an option needs names, or if it gives them another order than
   * the usual one.
   */
  private static Optional<TableRow> commentedHeader(OpenFile file, Table table) {
    Optional<TableRow> comment = table.commentedHeader();
    if (comment.isEmpty()
        || !file.options().columns().isEmpty()
        || file.options().weight().isPresent()) {
      return comment;
    }
    ColumnNames names = new ColumnNames(comment.get());
    return names.namesBothEnds()
            && (names.source() + names.target() > 1 || names.weight() > 2 || names.isNoWeight(2))
        ? comment
        : Optional.empty();
  }

  EdgeColumns choose() throws InputException {
    if (!file.options().columns().isEmpty()) {
      return new GivenColumns(file, header, table.width()).all(namedWeight());
    } else if (names.namesBothEnds() && !table.column(names.source()).isDateOrTime()) {
      return withWeight(names.source(), names.target(), false);
    }
    List<Integer> candidates = candidates();
    if (candidates.size() < 2) {
      if (names.weight() >= 0) {
        throw file.error(
            header.line(), "found one column beside the weight, expected a source and a target");
      }
      return withWeight(0, 1, true);
    }
    int skipped = startsWithKey(candidates) ? 1 : 0;
    int source = candidates.get(skipped);
    int target = candidates.get(skipped + 1);
    boolean unquotedLabels = table.hasShortHeader() && !header.cell(1).quoted();
    List<Integer> others = candidates.subList(skipped + 2, candidates.size());
    refuseBetterTarget(source, target, others);
    boolean leavesOut = header.count() > 0 && others.size() > (names.weight() < 0 ? 1 : 0);
    if (target > table.indexColumns() + 1 || unquotedLabels || leavesOut) {
      file.warn(
          "the columns "
              + shown(source)
              + " and "
              + shown(target)
              + " were read as the source and the target ("
              + EdgeColumns.OPTION
              + " names others)");
    }
    return withWeight(source, target, true);
  }

  /** Returns the columns that could hold vertices: no index, weight or date does. */
  private List<Integer> candidates() {
    List<Integer> all = new ArrayList<>();
    List<Integer> unindexed = new ArrayList<>();
    for (int column = 0; column < width; column++) {
      if (column != names.weight()
          && !names.isTime(column)
          && !table.column(column).isDateOrTime()) {
        all.add(column);
        if (column >= table.indexColumns()) {
          unindexed.add(column);
        }
      }
    }
    // A stacked matrix has its vertices in the index.
    return unindexed.size() < 2 ? all : unindexed;
  }

  /** An end may be given by two columns, as a city and its state are. */
  private void refuseBetterTarget(int source, int target, List<Integer> others)
      throws InputException {
    Column sources = table.column(source);
    for (int other : others) {
      if (header.count() > 0
          && sources.isText()
          && !sources.sharesValuesWith(table.column(target))
          && sources.sharesValuesWith(table.column(other))) {
        throw file.error(
            header.line(),
            "the target may be the column "
                + shown(target)
                + " or "
                + shown(other)
                + "; choose with "
                + EdgeColumns.OPTION);
      }
    }
  }

  /**
   * Returns whether the first candidate only identifies the row, and refuses if that stays open.
   */
  private boolean startsWithKey(List<Integer> candidates) throws InputException {
    if (candidates.size() < 3) {
      return false;
    }
    Column first = table.column(candidates.get(0));
    Column second = table.column(candidates.get(1));
    Column third = table.column(candidates.get(2));
    boolean distinct = first.isDistinct() && table.body().size() >= ROWS_FOR_A_KEY;
    boolean named = names.maybeKey(candidates.get(0));
    boolean apart = !first.sharesValuesWith(second) && second.sharesValuesWith(third);
    boolean key;
    boolean doubt;
    if (second.isText() && third.isText() && !third.cells().get(0).opensAttributes()) {
      key = distinct && (apart || (first.isIncreasing() && (named || first.countsUp())));
      doubt = apart && header.count() > 0;
    } else {
      boolean mayBeKey =
          header.count() > 0
              && distinct
              && second.isWhole()
              && third.isWhole()
              && (named || apart || first.isIncreasing());
      // With a column to spare, the first three are not simply two ends and a weight.
      boolean spare = names.weight() >= 0 || candidates.size() > 3;
      key = mayBeKey && spare && (named || first.isText()) && second.sharesValuesWith(third);
      doubt = mayBeKey && (spare || named);
    }
    if (doubt && !key) {
      throw file.error(
          header.line(),
          "the first column, "
              + shown(candidates.get(0))
              + ", may be an end of the edges or only a key of the rows; choose with "
              + EdgeColumns.OPTION);
    }
    return key;
  }

  /** Returns ReadOptions.withWeight, unless it names one of NetworkX's attributes and no column. */
  private Optional<String> namedWeight() {
    if (!table.body().isEmpty() && table.body().get(0).cell(2).opensAttributes()) {
      return Optional.empty();
    }
    file.remarks().heed(Remarks.Choice.WEIGHT);
    return file.options().weight();
  }

  private EdgeColumns withWeight(int source, int target, boolean guessed) throws InputException {
    EdgeColumns ends = new EdgeColumns(source, target, -1, guessed);
    Optional<String> given = namedWeight();
    int weight;
    if (given.isPresent()) {
      weight = new GivenColumns(file, header, table.width()).placesOf(List.of(given.get())).get(0);
      if (ends.isEnd(weight)) {
        throw file.error(
            header.line(),
            "the weight's column was taken for an end of the edges; choose with "
                + EdgeColumns.OPTION);
      }
    } else if (names.weight() >= 0 && !ends.isEnd(names.weight())) {
      weight = names.weight();
    } else {
      weight = header.count() == 0 ? weightByPlace(target) : onlyNumbers(ends);
    }
    return new EdgeColumns(source, target, weight, guessed);
  }

  private int weightByPlace(int target) {
    int weight = target + 1;
    if (table.width() > weight + 1 && !file.options().unweighted()) {
      file.warn(
          "there are "
              + table.width()
              + " columns and no header; column "
              + (weight + 1)
              + " was read as the weight, and the rest left out ("
              + EdgeColumns.OPTION
              + " names others)");
    }
    boolean present =
        table.width() > weight || (!table.body().isEmpty() && table.body().get(0).count() > weight);
    return present ? weight : -1;
  }

  /** Takes the one other column of numbers for the weight, and says so. */
  private int onlyNumbers(EdgeColumns ends) throws InputException {
    if (file.options().unweighted()) {
      return -1;
    }
    List<Integer> numeric = new ArrayList<>();
    int passedOver = -1;
    for (int column = table.indexColumns(); column < width; column++) {
      Column values = table.column(column);
      boolean keyInFront =
          column < ends.source()
              && values.isIncreasing()
              && (names.maybeKey(column) || values.countsUp() || ends.guessed());
      if (ends.isEnd(column) || keyInFront || values.isDateOrTime()) {
        continue;
      }
      if (values.isNumeric() && !names.isNoWeight(column)) {
        numeric.add(column);
      } else if (!names.maybeKey(column) && values.hasDigit()) {
        passedOver = column;
      }
    }
    if (numeric.size() > 1) {
      throw file.error(
          header.line(),
          "several columns hold numbers, such as "
              + shown(numeric.get(0))
              + " and "
              + shown(numeric.get(1))
              + "; choose with ReadOptions.withWeight(NAME), or use ReadOptions.withUnweighted(true)");
    } else if (numeric.size() == 1) {
      file.warn(
          "the column "
              + shown(numeric.get(0))
              + (file.wanted() == Qubo.class
                  ? " was read as the coefficient (" + EdgeColumns.OPTION + " names others)"
                  : " was read as the weight (ReadOptions.withUnweighted(true) leaves it out)"));
      return numeric.get(0);
    } else if (passedOver >= 0) {
      file.warn(
          "every edge has the weight 1; the column "
              + shown(passedOver)
              + " was left out (ReadOptions.withWeight(NAME) uses it)");
    }
    return -1;
  }

  private String shown(int column) {
    return header.cell(column).isEmpty()
        ? Integer.toString(column + 1)
        : Lines.quote(header.cell(column).text());
  }
}
