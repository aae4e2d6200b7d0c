package io.bcm.problems.io.internal.matrix;

import static io.bcm.problems.io.internal.matrix.MatrixMarketFormat.COMMENTS;

import io.bcm.api.internal.Memory;
import io.bcm.problems.internal.model.Pairs;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.Edges;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.matrix.MatrixMarketFormat.Symmetry;
import io.bcm.problems.io.internal.text.Lines;
import java.io.IOException;

/** Reads the entries of a complex Matrix Market file, from its size line on. */
final class ComplexMarket {
  /** The entries that the real form has for each one listed. */
  private static final int GROWTH = 8;

  private final Lines lines;
  private final int order;
  private final Symmetry symmetry;
  private final boolean hermitian;
  private final Pairs entries = new Pairs();
  private final Pairs listed = new Pairs();

  ComplexMarket(Lines lines, int order, Symmetry symmetry, boolean hermitian) {
    this.lines = lines;
    this.order = order;
    this.symmetry = symmetry;
    this.hermitian = hermitian;
  }

  Square read(OpenFile file, boolean array) throws IOException {
    int formOrder = SquareMatrices.order(2L * order);
    int skipped = symmetry == Symmetry.SKEW ? 1 : 0;
    long announced =
        !array
            ? lines.entries(2, "entries")
            : symmetry == Symmetry.GENERAL
                ? (long) order * order
                : order * (order + 1L) / 2 - (long) skipped * order;
    Memory.require(
        Pairs.BYTES_EACH * GROWTH * (double) announced,
        "a complex matrix of " + announced + " entries");
    int row = skipped;
    int column = 0;
    while (listed.size() < announced) {
      if (!lines.nextData(COMMENTS)) {
        throw lines.truncated(listed.size(), announced, "entries");
      }
      lines.splitExactly(
          array ? 2 : 4, (array ? "" : "a row, a column, ") + "a real and an imaginary part");
      if (array) {
        add(row++, column, 0);
        column += row == order ? 1 : 0;
        row = row < order ? row : symmetry == Symmetry.GENERAL ? 0 : column + skipped;
      } else {
        add(lines.whole(0, "a row", 1, order) - 1, lines.whole(1, "a column", 1, order) - 1, 2);
      }
    }
    lines.expectEnd(COMMENTS, announced + " entries");
    if (symmetry == Symmetry.SYMMETRIC) {
      Edges.refuseMirrored(file, listed, order);
    }
    return new Square(SquareMatrices.finishSparse(file, entries, formOrder), true);
  }

  private void add(int row, int column, int field) throws InputException {
    double real = lines.real(field, "a real part");
    double imaginary = lines.real(field + 1, "an imaginary part");
    listed.add(row, column, real, lines.number());
    Square.addComplex(entries, order, row, column, real, imaginary);
    if (symmetry != Symmetry.GENERAL && row != column) {
      int sign = symmetry == Symmetry.SKEW ? -1 : 1;
      Square.addComplex(
          entries,
          order,
          /* row= */ column,
          /* column= */ row,
          sign * real,
          (hermitian ? -sign : sign) * imaginary);
    }
  }
}
