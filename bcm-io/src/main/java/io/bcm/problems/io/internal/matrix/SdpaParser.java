package io.bcm.problems.io.internal.matrix;

import io.bcm.api.SdpProblem;
import io.bcm.api.internal.Require;
import io.bcm.problems.internal.model.Pairs;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Fields;
import io.bcm.problems.io.internal.text.Lines;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Reads the numbers of a sparse SDPA file. */
final class SdpaParser {
  private static final String COMMENTS = "\"*#%";

  private final OpenFile file;
  private final Lines lines;
  private long[] blockStart = {};
  private double[] targets = {};

  /** The entries of all matrices, and the matrix of each. */
  private final Pairs entries = new Pairs();

  private final IntStream.Builder owners = IntStream.builder();

  SdpaParser(OpenFile file) throws IOException {
    this.file = file;
    lines = file.lines();
  }

  SdpProblem parse() throws IOException {
    lines.expectData(COMMENTS, "the number of constraints");
    while (lines.splitAtRuns(Fields.SDPA) == 0 || !lines.isWhole(0)) {
      lines.skip();
      lines.expectData(COMMENTS, "the number of constraints");
    }
    int constraints = lines.order(0, "constraints");
    lines.expectData(COMMENTS, "the number of blocks");
    lines.splitAtRuns(Fields.SDPA);
    double[] sizes = readVector(lines.order(0, "blocks"), "a block's size");
    blockStart = new long[sizes.length + 1];
    for (int block = 0; block < sizes.length; block++) {
      double size = Math.abs(sizes[block]);
      if (size < 1 || size > Require.MAX_ORDER || size != Math.rint(size)) {
        throw lines.error(
            "block "
                + (block + 1)
                + " has the size "
                + sizes[block]
                + ", expected a whole number from 1 to the limit of "
                + Require.MAX_ORDER);
      }
      blockStart[block + 1] = blockStart[block] + (long) size;
    }
    targets = readVector(constraints, "a right-hand side");
    if (blockStart[sizes.length] > Require.MAX_ORDER) {
      throw lines.error(
          "the blocks have "
              + blockStart[sizes.length]
              + " rows, but the limit is "
              + Require.MAX_ORDER);
    }
    SquareMatrices.order(blockStart[sizes.length]);
    while (lines.nextData(COMMENTS)) {
      readEntry();
    }
    return new SdpaModel(
            file,
            SdpaMatrix.split(file, entries, owners.build().toArray(), constraints + 1),
            targets,
            blockStart)
        .toProblem();
  }

  /** Reads numbers over as many lines as they take; words after them are annotations. */
  private double[] readVector(int length, String what) throws IOException {
    double[] vector = new double[Math.min(length, 1024)];
    int count = 0;
    while (count < length) {
      lines.expectData(COMMENTS, what);
      int fields = lines.splitAtRuns(Fields.SDPA);
      int field = 0;
      for (; field < fields && count < length; field++) {
        if (count == vector.length) {
          vector = Arrays.copyOf(vector, (int) Math.min(length, 2L * count));
        }
        vector[count++] = lines.real(field, what);
      }
      if (!Double.isNaN(lines.value(field))) {
        throw lines.unexpected(
            field, "the end of the line after " + length + " numbers, each " + what);
      }
    }
    return vector;
  }

  private void readEntry() throws InputException {
    if (lines.splitAtRuns(Fields.SDPA) < 5 || !Double.isNaN(lines.value(5))) {
      lines.splitExactly(5, "a matrix, a block, a row, a column and a value");
    }
    int matrix = lines.whole(0, "a matrix", 0, targets.length);
    int block = lines.whole(1, "a block", 1, blockStart.length - 1) - 1;
    int size = (int) (blockStart[block + 1] - blockStart[block]);
    long row = blockStart[block] + lines.whole(2, "a row", 1, size) - 1;
    long column = blockStart[block] + lines.whole(3, "a column", 1, size) - 1;
    double value = lines.real(4, "a value");
    entries.add((int) row, (int) column, value, lines.number());
    owners.add(matrix);
  }
}
