package io.bcm.problems.io.internal.matrix;

import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.table.Column;
import io.bcm.problems.io.internal.table.ColumnNames;
import io.bcm.problems.io.internal.table.Table;
import io.bcm.problems.io.internal.table.TableRow;
import io.bcm.problems.io.internal.text.Cell;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A table seen as a square matrix.
 *
 * @param labels 1 if the first column labels the rows, and otherwise 0
 */
public record MatrixTable(Table table, int labels) {
  /** Up to this many columns are the usual list of edges. */
  private static final int NARROW = 3;

  /** A list of edges with a header may well have this many columns. */
  private static final int NARROW_WITH_HEADER = 8;

  public static MatrixTable of(OpenFile file) throws IOException {
    Table table = file.table(true);
    Column first = table.column(0);
    boolean oneWider = !table.isComplete() || table.width() == table.body().size() + 1;
    boolean labelled =
        table.header().isPresent()
            ? table.indexColumns() > 0
                || first.isText()
                || (oneWider && namesRows(table.header().get(), first))
            : oneWider
                && table.width() > NARROW
                && (first.isText()
                    || (first.countsUp() && table.width() > NARROW + 1 && !isMirrored(table, 0)));
    return new MatrixTable(table, labelled && table.width() > 1 ? 1 : 0);
  }

  private static boolean namesRows(TableRow header, Column first) {
    Column names = header.from(1);
    return (names.beginsLike(first) && first.isDistinct())
        || (header.cell(0).isWord() && names.numbersTheSameAs(first));
  }

  int order() {
    return table.width() - labels;
  }

  boolean hasNumbers() {
    return table.column(labels).isNumeric()
        && table.column(Math.min(labels + 1, table.width() - 1)).isNumeric();
  }

  public boolean isSquare() {
    int rows = table.body().size();
    return hasNumbers()
        && (table.isComplete() ? rows == order() : rows <= order() && order() > NARROW_WITH_HEADER);
  }

  /** Returns whether there are more columns than rows, as in a matrix that was cut short. */
  boolean isCutShort() {
    return hasNumbers()
        && table.header().isEmpty()
        && table.isComplete()
        && order() > NARROW
        && table.body().size() < order()
        && table.body().get(0).count() == table.width();
  }

  /** Returns whether the names alone show a matrix: the rows have those of the columns. */
  boolean isLabelledAlike() {
    return labels == 1
        && table.header().isPresent()
        && table.header().get().from(1).beginsLike(table.column(0));
  }

  /** Returns whether the table could as well be a list of edges, by its shape. */
  public boolean isNarrow() {
    return order() <= NARROW
        || (order() <= NARROW_WITH_HEADER
            && table.header().isPresent()
            && !isLabelledAlike()
            && !isNumbered(table.header().get()));
  }

  /**
   * Returns whether the entries are symmetric or fill one triangle, with zeros on the diagonal, as
   * a graph's do.
   */
  boolean isAdjacency() {
    for (int row = 0; row < table.body().size(); row++) {
      if (table.body().get(row).cell(labels + row).value() != 0) {
        return false;
      }
    }
    return isMirrored(table, labels) || isZeroOnOneSide(1) || isZeroOnOneSide(-1);
  }

  private boolean isZeroOnOneSide(int side) {
    int size = table.body().size();
    return IntStream.range(0, size * size)
        .filter(cell -> side * (cell / size - cell % size) > 0)
        .allMatch(cell -> table.body().get(cell / size).cell(labels + cell % size).value() == 0);
  }

  /**
   * Returns whether the header, or a comment in its place, names the two ends of an edge or of a
   * term.
   */
  public boolean namesEnds() {
    Optional<TableRow> header =
        table.header().isPresent() ? table.header() : table.commentedHeader();
    return header.isPresent()
        && order() <= NARROW_WITH_HEADER
        && !isLabelledAlike()
        && new ColumnNames(header.get()).namesBothEnds()
        && !isNumbered(header.get())
        && !(isSquare() && isSymmetric());
  }

  private boolean isNumbered(TableRow header) {
    return MatrixLabels.isNumbering(header.from(labels).cells().stream().map(Cell::text).toList());
  }

  public boolean isSymmetric() {
    return isMirrored(table, labels);
  }

  private static boolean isMirrored(Table table, int labels) {
    List<TableRow> rows = table.body();
    for (int row = 0; row < rows.size(); row++) {
      for (int column = 0; column < row; column++) {
        if (rows.get(row).cell(labels + column).value()
            != rows.get(column).cell(labels + row).value()) {
          return false;
        }
      }
    }
    return true;
  }
}
