package io.bcm.formats.internal;

import io.bcm.api.internal.Memory;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.Triangle;
import io.bcm.problems.internal.model.Pairs;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.matrix.Square;
import io.bcm.problems.io.internal.matrix.SquareMatrices;
import io.bcm.problems.io.internal.packing.Signature;
import io.bcm.problems.io.internal.packing.UnpackedStream;
import io.bcm.problems.io.internal.text.Lines;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** Reads the one square matrix of a MATLAB file, or SuiteSparse's Problem.A. */
final class MatReader {
  private static final String SUITESPARSE_MATRIX = "Problem.A";

  private MatReader() {}

  static Square read(OpenFile file) throws IOException {
    Map<String, Matrix> matrices = matricesOf(parse(file));
    List<String> squares =
        matrices.keySet().stream()
            .filter(name -> isSquare(Objects.requireNonNull(matrices.get(name))))
            .toList();
    boolean collected = matrices.containsKey(SUITESPARSE_MATRIX);
    Require.that(
        collected || !squares.isEmpty(), "found no square matrix of numbers with two rows or more");
    String name =
        collected ? SUITESPARSE_MATRIX : squares.get(file.pick(squares, "square matrices"));
    if (!collected && matrices.size() > squares.size()) {
      file.warn(
          "read the matrix "
              + Lines.quote(name)
              + ", and left out the numbers that form no square matrix");
    }
    Matrix matrix = Objects.requireNonNull(matrices.get(name));
    Require.that(
        isSquare(matrix),
        Lines.quote(name)
            + " has the size "
            + Arrays.toString(matrix.getDimensions())
            + ", expected a square matrix");
    return matrix instanceof Sparse sparse ? readSparse(sparse, file) : readDense(matrix, file);
  }

  private static MatFile parse(OpenFile file) throws IOException {
    try {
      return Mat5.newReader(Sources.wrapInputStream(new BufferedInputStream(file.bytes()), 1 << 16))
          .setBufferAllocator(new HeapAllocator())
          .disableSubsystemProcessing()
          .readMat();
    } catch (IOException failure) {
      if (failure.getCause() instanceof Shortage shortage) {
        throw shortage;
      }
      throw UnpackedStream.faultOf(
          Signature.MAT, failure.getCause() instanceof Exception cause ? cause : failure);
    } catch (OutOfMemoryError | StackOverflowError absurd) {
      // The library allocates and descends as far as the file tells it to.
      throw file.error(0, "the file announces more than fits the memory, or is damaged");
    }
  }

  /** Returns the variables that hold numbers, and such fields of the structures. */
  private static Map<String, Matrix> matricesOf(MatFile content) {
    Map<String, Matrix> matrices = new LinkedHashMap<>();
    for (MatFile.Entry entry : content.getEntries()) {
      if (entry.getValue() instanceof Matrix matrix) {
        matrices.put(entry.getName(), matrix);
      } else if (entry.getValue() instanceof Struct struct && struct.getNumElements() == 1) {
        for (String field : struct.getFieldNames()) {
          Array value = struct.get(field);
          if (value instanceof Matrix matrix) {
            matrices.put(entry.getName() + "." + field, matrix);
          }
        }
      }
    }
    return matrices;
  }

  /** MATLAB stores a plain number as a matrix of one row and one column. */
  private static boolean isSquare(Matrix matrix) {
    return matrix.getNumDimensions() == 2
        && matrix.getNumRows() == matrix.getNumCols()
        && matrix.getNumRows() > 1;
  }

  private static Square readDense(Matrix matrix, OpenFile file) {
    int order = SquareMatrices.order(matrix.getNumRows());
    if (matrix.isComplex()) {
      return Square.ofComplex(file, order, matrix::getDouble, matrix::getImaginaryDouble);
    }
    Triangle.Builder transpose = SquareMatrices.startDense(order);
    double[] entries = new double[order];
    for (int column = 0; column < order; column++) {
      for (int row = 0; row < order; row++) {
        entries[row] = matrix.getDouble(row, column);
      }
      transpose.addRow(entries);
    }
    return new Square(SquareMatrices.finishDense(file, transpose), false);
  }

  private static Square readSparse(Sparse matrix, OpenFile file) throws IOException {
    int order = SquareMatrices.order(matrix.getNumRows());
    int formOrder = SquareMatrices.order((matrix.isComplex() ? 2L : 1L) * order);
    Pairs entries = new Pairs();
    int[] visited = {0};
    try {
      matrix.forEach(
          (row, column, value, imaginary) -> {
            Objects.checkIndex(visited[0]++, matrix.getNumNonZero());
            Objects.checkIndex(row, order);
            if (matrix.isComplex()) {
              Square.addComplex(entries, order, row, column, value, imaginary);
            } else {
              SquareMatrices.addEntry(entries, row, column, value);
            }
          });
    } catch (IndexOutOfBoundsException outside) {
      throw UnpackedStream.faultOf(Signature.MAT, outside);
    }
    return new Square(SquareMatrices.finishSparse(file, entries, formOrder), matrix.isComplex());
  }

  /** The refusal of a file that does not fit, as it passes through the library. */
  private static final class Shortage extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    Shortage(String message) {
      super(message);
    }
  }

  /** Keeps the arrays on the heap, where they count against its limit. */
  private static final class HeapAllocator implements BufferAllocator {
    private double total;

    @Override
    public ByteBuffer allocate(int bytes) {
      total += bytes;
      if (!Memory.fits(total)) {
        throw new Shortage(Memory.shortage(total, "the content"));
      }
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {
      // The garbage collector frees it.
    }
  }
}
