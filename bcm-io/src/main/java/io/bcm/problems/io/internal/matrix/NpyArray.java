package io.bcm.problems.io.internal.matrix;

import io.bcm.api.internal.Memory;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.Triangle;
import io.bcm.problems.internal.model.Pairs;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.packing.Signature;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An array in NumPy's .npy, versions 1 to 3: its header, and its elements as a stream. */
public final class NpyArray {
  private static final int LONGEST_HEADER = 1 << 16;
  private static final int CHUNK_BYTES = 1 << 16;
  private static final Pattern TYPE =
      Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=])([a-zA-Z])(\\d{1,4})['\"]");
  private static final Pattern SHAPE =
      Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\dL,\\s]{0,200})\\)");
  private static final Pattern LENGTH = Pattern.compile("\\d{1,18}");

  private final InputStream in;
  private final List<Long> shape;
  private final boolean fortranOrder;
  private final ByteOrder order;

  /** NumPy's letter for the elements, or '?' for a type that has fields or objects. */
  private final char kind;

  /** The bytes of a number, of which a complex element has two. */
  private final int size;

  public NpyArray(InputStream in) throws IOException {
    this.in = in;
    String header = readHeader(in);
    Matcher type = TYPE.matcher(header);
    boolean plain = type.find();
    order = plain && type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    kind = plain ? type.group(2).charAt(0) : '?';
    size = plain ? Integer.parseInt(type.group(3)) / (kind == 'c' ? 2 : 1) : 0;
    Matcher lengths = SHAPE.matcher(header);
    Require.that(lengths.find(), "found a .npy header without a shape");
    shape =
        LENGTH
            .matcher(lengths.group(1))
            .results()
            .map(found -> Long.valueOf(found.group()))
            .toList();
    fortranOrder = header.contains("True");
  }

  private static String readHeader(InputStream in) throws IOException {
    byte[] start = in.readNBytes(8);
    Require.that(
        start.length == 8
            && Signature.of(start).equals(Optional.of(Signature.NPY))
            && start[6] >= 1
            && start[6] <= 3,
        "found no .npy header of version 1 to 3");
    int length =
        ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(start[6] == 1 ? 2 : 4), 4))
            .order(ByteOrder.LITTLE_ENDIAN)
            .getInt();
    Require.that(
        length >= 0 && length <= LONGEST_HEADER,
        "the header is longer than the limit of " + LONGEST_HEADER + " bytes");
    return new String(in.readNBytes(length), StandardCharsets.ISO_8859_1);
  }

  public List<Long> shape() {
    return shape;
  }

  /** Returns whether the first index runs fastest. */
  public boolean isFortranOrder() {
    return fortranOrder;
  }

  public boolean isSquare() {
    return shape.size() == 2 && shape.get(0) > 0 && shape.get(0).equals(shape.get(1));
  }

  public Square readSquare(OpenFile file) throws IOException {
    requireNumbers();
    Require.that(
        isSquare(), "found the shape " + shape + ", expected a square array of two dimensions");
    int rows = SquareMatrices.order(shape.get(0));
    if (isComplex()) {
      SquareMatrices.requireRoom(rows, rows, 2 * Triangle.bytes(SquareMatrices.order(2L * rows)));
      double[] parts = readNumbers(Require.cells(2 * rows, rows));
      IntBinaryOperator place =
          (row, column) -> 2 * (fortranOrder ? column * rows + row : row * rows + column);
      return Square.ofComplex(
          file,
          rows,
          (row, column) -> parts[place.applyAsInt(row, column)],
          (row, column) -> parts[place.applyAsInt(row, column) + 1]);
    }
    Triangle.Builder matrix = SquareMatrices.startDense(rows);
    // Fortran order gives the transpose, which has the same symmetric part.
    double[] row = new double[rows];
    byte[] raw = new byte[Require.cells(rows, size)];
    while (matrix.rows() < rows) {
      Require.that(
          fill(row, 0, rows, raw),
          "the file ends after " + matrix.rows() + " rows, but its header announces " + rows);
      matrix.addRow(row);
    }
    requireEnd(rows + " rows");
    return new Square(SquareMatrices.finishDense(file, matrix), false);
  }

  public boolean isComplex() {
    return kind == 'c';
  }

  /**
   * Returns the elements in the order of the file. A complex one is its real part and then its
   * imaginary one.
   */
  public double[] readAll() throws IOException {
    requireNumbers();
    double count = isComplex() ? 2 : 1;
    for (long length : shape) {
      count *= (double) length;
    }
    Require.that(
        count <= Pairs.LIMIT,
        "found the shape " + shape + ", but the limit is " + Pairs.LIMIT + " entries");
    Memory.require(Pairs.BYTES_EACH * count, "an array of the shape " + shape);
    return readNumbers((int) count);
  }

  private double[] readNumbers(int count) throws IOException {
    double[] values = new double[count];
    byte[] raw = new byte[CHUNK_BYTES];
    for (int at = 0; at < values.length; at += CHUNK_BYTES / size) {
      Require.that(
          fill(values, at, Math.min(CHUNK_BYTES / size, values.length - at), raw),
          "an array ends before the shape " + shape + " that its header announces");
    }
    requireEnd(values.length + " numbers");
    return values;
  }

  /** Returns the one short string of ASCII that the array holds, as bytes or as Unicode. */
  public String readWord() throws IOException {
    Require.that(kind == 'S' || kind == 'U', "found another element type, expected a string");
    return new String(in.readNBytes(kind == 'U' ? 4 * size : size), StandardCharsets.US_ASCII)
        .replace("\0", "");
  }

  private void requireNumbers() {
    boolean whole = (kind == 'i' || kind == 'u') && size <= 8 && Integer.bitCount(size) == 1;
    Require.that(
        whole
            || ((kind == 'f' || isComplex()) && (size == 4 || size == 8))
            || (kind == 'b' && size == 1),
        "found another element type, expected float32, float64, complex64, complex128, integers or booleans");
  }

  private void requireEnd(String after) throws IOException {
    Require.that(in.read() < 0, "found more data, expected the end of the file after " + after);
  }

  private boolean fill(double[] values, int from, int count, byte[] raw) throws IOException {
    if (in.readNBytes(raw, 0, count * size) < count * size) {
      return false;
    }
    ByteBuffer bytes = ByteBuffer.wrap(raw).order(order);
    for (int at = from; at < from + count; at++) {
      values[at] = next(bytes);
    }
    return true;
  }

  private double next(ByteBuffer bytes) {
    if (kind == 'f' || isComplex()) {
      return size == 8 ? bytes.getDouble() : bytes.getFloat();
    }
    long signed =
        switch (size) {
          case 1 -> bytes.get();
          case 2 -> bytes.getShort();
          case 4 -> bytes.getInt();
          default -> bytes.getLong();
        };
    return kind == 'u' && signed < 0 ? signed + Math.scalb(1.0, 8 * size) : (double) signed;
  }
}
