package io.bcm.formats.internal;

import io.bcm.api.internal.Require;
import io.bcm.problems.internal.model.Pairs;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.matrix.NpyArray;
import io.bcm.problems.io.internal.matrix.Square;
import io.bcm.problems.io.internal.matrix.SquareMatrices;
import io.bcm.problems.io.internal.packing.Signature;
import io.bcm.problems.io.internal.text.Lines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a matrix from the arrays of a NumPy archive. */
final class NpzReader {
  private final OpenFile file;
  private final Archive archive;
  private final Pairs entries = new Pairs();
  private int order;

  /** The entries' imaginary parts, if they have any. */
  private double @Nullable [] imaginary;

  private boolean isTransposed;

  private NpzReader(OpenFile file, Archive archive) {
    this.file = file;
    this.archive = archive;
  }

  static Square read(OpenFile file) throws IOException {
    try (Archive archive = Archive.open(file.bytes(), Signature.NPZ)) {
      NpzReader reader = new NpzReader(file, archive);
      return archive.names().containsAll(List.of("format.npy", "shape.npy", "data.npy"))
          ? reader.readSparse()
          : reader.readDense();
    }
  }

  private NpyArray array(String name) throws IOException {
    return new NpyArray(file.capped(archive.read(name + ".npy"), Signature.NPZ));
  }

  private Square readDense() throws IOException {
    List<String> squares = new ArrayList<>();
    for (String member : archive.names()) {
      String name = member.replaceFirst("\\.npy$", "");
      if (member.endsWith(".npy") && array(name).isSquare()) {
        squares.add(name);
      }
    }
    Require.that(
        !squares.isEmpty(),
        "found no square array, and no matrix as scipy.sparse.save_npz writes it");
    String chosen = squares.get(file.pick(squares, "square arrays"));
    if (archive.names().size() > squares.size()) {
      file.warn(
          "read the array " + Lines.quote(chosen) + ", and left out those that are not square");
    }
    return array(chosen).readSquare(file);
  }

  private Square readSparse() throws IOException {
    double[] shape = array("shape").readAll();
    Require.that(
        shape.length == 2 && shape[0] == shape[1], "found another shape, expected a square matrix");
    order = SquareMatrices.order((long) shape[0]);
    NpyArray data = array("data");
    String layout = array("format").readWord();
    isTransposed = layout.equals("csc");
    switch (layout) {
      case "csr", "csc" -> addBlocks(realParts(data), 1, 1);
      case "bsr" -> addBlocks(inRowOrder(data, 3), lengthOf(data, 1), lengthOf(data, 2));
      case "coo" -> addCoordinates(realParts(data));
      case "dia" -> addDiagonals(inRowOrder(data, 2), lengthOf(data, 1));
      default ->
          throw file.error(
              0,
              "found the layout " + Lines.quote(layout) + ", expected csr, csc, coo, bsr or dia");
    }
    return new Square(
        SquareMatrices.finishSparse(
            file, entries, data.isComplex() ? SquareMatrices.order(2L * order) : order),
        data.isComplex());
  }

  private double[] realParts(NpyArray data) throws IOException {
    double[] numbers = data.readAll();
    if (!data.isComplex()) {
      return numbers;
    }
    imaginary =
        IntStream.range(0, numbers.length / 2)
            .mapToDouble(entry -> numbers[2 * entry + 1])
            .toArray();
    return IntStream.range(0, numbers.length / 2)
        .mapToDouble(entry -> numbers[2 * entry])
        .toArray();
  }

  private double[] inRowOrder(NpyArray data, int dimensions) throws IOException {
    Require.that(
        data.shape().size() == dimensions && !data.isFortranOrder(),
        "'data' is not an array of " + dimensions + " dimensions in C's order");
    return realParts(data);
  }

  private static int lengthOf(NpyArray data, int dimension) {
    return (int) Math.min(Integer.MAX_VALUE, data.shape().get(dimension));
  }

  /** Compressed rows of blocks; in csr a block is one entry. */
  private void addBlocks(double[] values, int height, int width) throws IOException {
    double[] starts = array("indptr").readAll();
    double[] columns = array("indices").readAll();
    Require.that(
        height > 0
            && width > 0
            && starts.length == order / height + 1
            && starts[0] == 0
            && (double) columns.length * height * width == values.length,
        "'indptr', 'indices' and 'data' do not fit each other and the shape");
    for (int row = 0; row + 1 < starts.length; row++) {
      Require.that(
          starts[row] <= starts[row + 1] && starts[row + 1] <= columns.length,
          "'indptr' falls, or points past the entries");
      for (int block = (int) starts[row]; block < starts[row + 1]; block++) {
        for (int cell = 0; cell < height * width; cell++) {
          int down = cell / width;
          add(
              row * height + down,
              columns[block] * width + cell % width,
              values,
              block * height * width + cell);
        }
      }
    }
  }

  private void addCoordinates(double[] values) throws IOException {
    double[] rows = array("row").readAll();
    double[] columns = array("col").readAll();
    Require.that(
        rows.length == values.length && columns.length == values.length,
        "'row', 'col' and 'data' differ in length");
    for (int entry = 0; entry < values.length; entry++) {
      add(rows[entry], columns[entry], values, entry);
    }
  }

  /** Each diagonal is stored by column, with padding where it leaves the matrix. */
  private void addDiagonals(double[] values, int length) throws IOException {
    double[] offsets = array("offsets").readAll();
    Require.that(
        (double) offsets.length * length == values.length, "'offsets' and 'data' differ in length");
    for (int entry = 0; entry < values.length; entry++) {
      int column = entry % length;
      double row = column - offsets[entry / length];
      if (row >= 0 && row < order && column < order) {
        add(row, column, values, entry);
      }
    }
  }

  private void add(double row, double column, double[] values, int entry) {
    if (!(row >= 0 && row < order && column >= 0 && column < order)) {
      throw new IllegalArgumentException(
          "found the entry ("
              + (long) row
              + ", "
              + (long) column
              + ") in a matrix of "
              + order
              + " rows");
    } else if (imaginary != null) {
      // Transposing a Hermitian matrix changes only the signs of its imaginary parts.
      Square.addComplex(
          entries,
          order,
          (int) row,
          (int) column,
          values[entry],
          (isTransposed ? -1 : 1) * imaginary[entry]);
    } else if (values[entry] != 0) {
      SquareMatrices.addEntry(entries, (int) row, (int) column, values[entry]);
    }
  }
}
