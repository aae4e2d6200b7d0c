package io.bcm.problems.io.internal.matrix;

import io.bcm.api.CostMatrix;
import io.bcm.api.Factor;
import io.bcm.api.SdpProblem;
import io.bcm.api.internal.Triangle;
import io.bcm.problems.Phases;
import io.bcm.problems.Qubo;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.model.Pairs;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.Edges;
import io.bcm.problems.io.internal.format.Format;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Lines;
import io.bcm.problems.io.internal.text.Preview;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** Matrix Market: coordinate or array; real, complex, integer or pattern; with any symmetry. */
public final class MatrixMarketFormat extends Format {
  static final String COMMENTS = "%#";
  private static final String BANNER = "%matrixmarket";

  public MatrixMarketFormat() {
    super(
        "mtx",
        "a Matrix Market matrix",
        SdpProblem.class,
        WeightedGraph.class,
        Qubo.class,
        Phases.class,
        Factor.class);
  }

  enum Symmetry {
    GENERAL,
    SYMMETRIC,
    SKEW
  }

  @Override
  protected Fit fit(OpenFile file, Preview preview) {
    for (Preview.Row row : preview.rows.subList(0, Math.min(12, preview.rows.size()))) {
      if (row.word(0).endsWith(BANNER)) {
        return Fit.CERTAIN;
      }
    }
    return file.hasExtension("mtx") ? Fit.NAMED : Fit.NO;
  }

  @Override
  protected Object parse(OpenFile file, Class<?> type) throws IOException {
    Lines lines = file.lines();
    String expected = "the banner '%%MatrixMarket matrix' with a layout, a field and a symmetry";
    lines.expectData("", expected);
    while (lines.split(Lines.MANY) == 0
        || !lines.raw(0).toLowerCase(Locale.ROOT).endsWith(BANNER)) {
      if (lines.fields.count == 0 || lines.isWhole(0)) {
        throw lines.unexpected(expected);
      } else if (!lines.isComment(0)) {
        lines.skip();
      }
      lines.expectData("", expected);
    }
    choice(lines, 1, "matrix");
    boolean array = choice(lines, 2, "coordinate", "array") == 1;
    boolean complex = lines.isWord(3, "complex");
    boolean hermitian = lines.isWord(4, "hermitian");
    boolean pattern =
        !complex
            && !lines.isWord(3, "unsigned-integer") // SciPy's own field.
            && (array
                    ? choice(lines, 3, "real", "double", "integer")
                    : choice(lines, 3, "real", "double", "integer", "pattern"))
                == 3;
    Symmetry symmetry =
        switch (choice(lines, 4, "general", "skew-symmetric", "symmetric", "hermitian")) {
          case 0 -> Symmetry.GENERAL;
          case 1 -> Symmetry.SKEW;
          default -> Symmetry.SYMMETRIC;
        };
    if (symmetry == Symmetry.SKEW && !complex) {
      file.warn(
          "the matrix is skew-symmetric, so its symmetric part, which is all that counts, is zero");
    }
    lines.expectData(COMMENTS, "the size line");
    lines.splitExactly(
        array ? 2 : 3,
        array ? "the size line: rows and columns" : "the size line: rows, columns and entries");
    int rows = lines.order(0, "rows");
    int columns = lines.order(1, "columns");
    if (type == Factor.class && array && !complex && symmetry == Symmetry.GENERAL) {
      SquareMatrices.requireRoom(rows, columns, (double) Double.BYTES * rows * columns);
      List<double[]> transpose = new ArrayList<>();
      readArray(lines, rows, columns, symmetry, transpose::add);
      return Factor.of(rows, columns, (row, column) -> transpose.get(column)[row]);
    } else if (type == Factor.class || rows != columns) {
      throw lines.unexpected(
          type == Factor.class ? "the size of a general array" : "the size of a square matrix");
    }
    if (complex) {
      return new ComplexMarket(lines, rows, symmetry, hermitian)
          .read(file, array)
          .as(file, type, 1);
    }
    CostMatrix matrix =
        array
            ? readSquare(file, lines, rows, symmetry)
            : readCoordinates(file, lines, rows, pattern, symmetry);
    return new Square(matrix, false).as(file, type, 1);
  }

  private static int choice(Lines lines, int field, String... words) throws InputException {
    for (int k = 0; k < words.length; k++) {
      if (lines.isWord(field, words[k])) {
        return k;
      }
    }
    throw lines.unexpected(field, String.join(" or ", words));
  }

  private static CostMatrix readSquare(OpenFile file, Lines lines, int order, Symmetry symmetry)
      throws IOException {
    Triangle.Builder transpose = SquareMatrices.startDense(order);
    readArray(
        lines,
        order,
        order,
        symmetry,
        symmetry == Symmetry.GENERAL ? transpose::addRow : transpose::addUpperRow);
    return SquareMatrices.finishDense(file, transpose);
  }

  /** Hands over the columns, each allocated only when the file reaches it. */
  private static void readArray(
      Lines lines, int rows, int columns, Symmetry symmetry, Consumer<double[]> consumer)
      throws IOException {
    int diagonalSkipped = symmetry == Symmetry.SKEW ? 1 : 0;
    long announced =
        symmetry == Symmetry.GENERAL
            ? (long) rows * columns
            : rows * (rows + 1L) / 2 - (long) diagonalSkipped * rows;

    long found = 0;
    for (int column = 0; column < columns; column++) {
      double[] entries = new double[rows];

      for (int row = symmetry == Symmetry.GENERAL ? 0 : column + diagonalSkipped;
          row < rows;
          row++, found++) {
        if (!lines.nextData(COMMENTS)) {
          throw lines.truncated(found, announced, "entries");
        }
        lines.splitExactly(1, "one entry");
        entries[row] = lines.real(0, "an entry") * (1 - diagonalSkipped);
      }
      consumer.accept(entries);
    }
    lines.expectEnd(COMMENTS, announced + " entries");
  }

  private static CostMatrix readCoordinates(
      OpenFile file, Lines lines, int order, boolean pattern, Symmetry symmetry)
      throws IOException {
    int announced = lines.entries(2, "entries");
    Pairs entries = new Pairs();
    double share = symmetry == Symmetry.GENERAL ? 0.5 : symmetry == Symmetry.SKEW ? 0 : 1;
    while (entries.size() < announced) {
      if (!lines.nextData(COMMENTS)) {
        throw lines.truncated(entries.size(), announced, "entries");
      }
      lines.splitExactly(
          pattern ? 2 : 3, pattern ? "a row and a column" : "a row, a column and a value");
      int row = lines.whole(0, "a row", 1, order) - 1;
      int column = lines.whole(1, "a column", 1, order) - 1;
      entries.add(
          row,
          column,
          (pattern ? 1 : lines.real(2, "a value")) * (row == column && share > 0 ? 1 : share),
          lines.number());
    }
    lines.expectEnd(COMMENTS, announced + " entries");
    if (symmetry == Symmetry.SYMMETRIC) {
      Edges.refuseMirrored(file, entries, order);
    }
    return symmetry == Symmetry.GENERAL
        ? SquareMatrices.finishSparse(file, entries, order)
        : entries.sum(order);
  }
}
