package io.bcm.problems.internal.formats;

import io.bcm.api.SdpProblem;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.Triangle;
import io.bcm.problems.Qubo;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.Names;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** NumPy's .npy, versions 1 to 3, for a square array of floats, integers or booleans. */
public final class NpyFormat extends Format {
  private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
  private static final int LONGEST_HEADER = 1 << 16;

  public NpyFormat() {
    super("npy", "a square NumPy array", SdpProblem.class, WeightedGraph.class, Qubo.class);
  }

  @Override
  Fit fit(OpenFile file, Preview preview) {
    return isNpy(file.head()) ? Fit.CERTAIN : Fit.NO;
  }

  @Override
  boolean hasMagicNumber(byte[] head) {
    return isNpy(head);
  }

  static boolean isNpy(byte[] head) {
    return Arrays.equals(Arrays.copyOf(head, MAGIC.length), MAGIC);
  }

  @Override
  Object parse(OpenFile file, Class<?> type) throws IOException {
    InputStream in = file.bytes();
    String header = readHeader(in);
    Matcher descr =
        Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=])(f[48]|[iu][1248]|b1)['\"]")
            .matcher(header);
    Matcher shape =
        Pattern.compile(
                "['\"]shape['\"]\\s*:\\s*\\(\\s*([1-9]\\d{0,17})L?\\s*,\\s*\\1L?\\s*,?\\s*\\)")
            .matcher(header);
    Require.that(
        descr.find(),
        "found another element type, expected float32, float64, integers or booleans");
    Require.that(shape.find(), "found another shape, expected a square array of two dimensions");
    Require.that(
        Long.parseLong(shape.group(1)) <= Require.MAX_ORDER,
        "found " + shape.group(1) + " rows, but the limit is " + Require.MAX_ORDER);
    int order = Integer.parseInt(shape.group(1));
    Triangle.Builder matrix = DenseRows.start(order);
    char kind = descr.group(2).charAt(0);
    int size = descr.group(2).charAt(1) - '0';
    // Fortran order gives the transpose, which has the same symmetric part.
    double[] row = new double[order];
    byte[] raw = new byte[Require.cells(order, size)];
    while (matrix.rows() < order) {
      ByteBuffer bytes =
          ByteBuffer.wrap(raw, 0, in.readNBytes(raw, 0, raw.length))
              .order(descr.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      Require.that(
          bytes.remaining() == order * size,
          "the file ends after " + matrix.rows() + " rows, but its header announces " + order);
      for (int column = 0; column < order; column++) {
        row[column] = Require.finiteEntry(matrix.rows(), column, next(bytes, kind, size));
      }
      matrix.addRow(row);
    }
    Require.that(
        in.read() < 0, "found more data, expected the end of the file after " + order + " rows");
    return matrixAs(type, DenseRows.finish(file, matrix), Names.numbered(0, order));
  }

  private static String readHeader(InputStream in) throws IOException {
    byte[] start = in.readNBytes(MAGIC.length + 2);
    Require.that(
        start.length == 8 && isNpy(start) && start[6] >= 1 && start[6] <= 3,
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

  private static double next(ByteBuffer bytes, char kind, int size) {
    if (kind == 'f') {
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
