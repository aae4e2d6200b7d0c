package io.bcm.problems.internal.formats;

import io.bcm.api.SdpProblem;
import io.bcm.api.internal.Require;
import io.bcm.problems.internal.Pairs;
import io.bcm.problems.internal.text.Fields;
import io.bcm.problems.internal.text.Lines;
import io.bcm.problems.internal.text.Preview;
import io.bcm.problems.io.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sparse SDPA, read as its dual: maximize ⟨F₀, X⟩ subject to ⟨F_k, X⟩ = c_k. Each constraint must
 * fix one diagonal entry, and each diagonal entry must be fixed. Blocks are laid along the
 * diagonal.
 */
public final class SdpaFormat extends Format {
  private static final String COMMENTS = "\"*#%";
  private static final String SUFFIX = "; only SDPs with a fixed diagonal can be solved";

  public SdpaFormat() {
    super("sdpa", "an SDP in the sparse SDPA format", SdpProblem.class);
  }

  @Override
  protected Fit fit(OpenFile file, Preview preview) {
    List<Preview.Row> rows = new ArrayList<>();
    for (Preview.Row row : preview.data) {
      if ("0123456789{(+-.".indexOf(row.first) >= 0) {
        rows.add(row);
      }
    }
    if (rows.size() < 2 || !isLoneCount(rows.get(0)) || !isLoneCount(rows.get(1))) {
      return file.hasExtension("dat-s", "sdpa") ? Fit.NAMED : Fit.NO;
    }
    // A graph can have n and m on two lines as well, but no rows of five numbers.
    Preview.Row last = rows.get(rows.size() - 1);
    boolean entry =
        rows.size() > 4
            && last.fields() == 5
            && last.isWhole(0)
            && last.isWhole(3)
            && last.value(1) >= 1
            && !(last.value(1) > rows.get(1).value(0));
    return entry && rows.get(2).value(0) != 0 ? Fit.CERTAIN : plausible(file, "dat-s", "sdpa");
  }

  /** A count may be in brackets, or have a note beside it, as in "3 = mDIM". */
  private static boolean isLoneCount(Preview.Row row) {
    String word = row.word(0);
    int end = 0;
    while (end < word.length() && "0123456789{(+.".indexOf(word.charAt(end)) >= 0) {
      end++;
    }
    return end > 0
        && (end == word.length() || "=)}".indexOf(word.charAt(end)) >= 0)
        && Double.isNaN(row.value(1));
  }

  @Override
  protected Object parse(OpenFile file, Class<?> type) throws IOException {
    return new Parser(file).parse();
  }

  private static final class Parser {
    private final OpenFile file;
    private final Lines lines;
    private final Pairs cost = new Pairs();
    private long[] blockStart = {};
    private double[] targets = {};

    /** For each constraint: the diagonal entry that it fixes, its coefficient, and its line. */
    private long[] fixedRow = {};

    private double[] coefficient = {};
    private int[] lineOf = {};
    private int faulty = Integer.MAX_VALUE;
    private @Nullable InputException fault;

    Parser(OpenFile file) throws IOException {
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
      fixedRow = new long[constraints];
      coefficient = new double[constraints];
      lineOf = new int[constraints];
      while (lines.nextData(COMMENTS)) {
        readEntry();
      }
      double[] diagonal = diagonal();
      Edges.refuseRepeated(file, cost, diagonal.length);
      return SdpProblem.maximize(cost.sum(diagonal.length)).withDiagonal(diagonal);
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
      if (matrix == 0) {
        // An order past the range of int has more rows than constraints, and is refused below.
        cost.add((int) row, (int) column, value, lines.number());
      } else if (value != 0 && row != column) {
        blame(matrix, lines.number(), "has an entry off the diagonal");
      } else if (value != 0 && lineOf[matrix - 1] != 0 && fixedRow[matrix - 1] != row) {
        blame(matrix, lines.number(), "ties more than one diagonal entry");
      } else if (value != 0 && lineOf[matrix - 1] != 0) {
        throw Edges.givenTwice(file, lines.number(), lineOf[matrix - 1]);
      } else if (value != 0) {
        fixedRow[matrix - 1] = row;
        coefficient[matrix - 1] = value;
        lineOf[matrix - 1] = lines.number();
      }
    }

    private void blame(int constraint, int line, String reason) {
      if (constraint < faulty) {
        faulty = constraint;
        fault =
            new InputException(
                file.name(), line, "constraint " + constraint + " " + reason + SUFFIX);
      }
    }

    private double[] diagonal() throws InputException {
      // One place more than there are constraints is enough to show an entry that none fixes.
      double[] diagonal =
          new double[(int) Math.min(blockStart[blockStart.length - 1], targets.length + 1L)];
      for (int k = 0; k < targets.length; k++) {
        double value = targets[k] / coefficient[k];
        if (lineOf[k] == 0) {
          blame(k + 1, 0, "has no entry, so the file may be cut short");
        } else if (!(value > 0 && Double.isFinite(value))) {
          blame(k + 1, lineOf[k], "fixes a diagonal entry at " + value + ", which is not positive");
        } else if (fixedRow[k] < diagonal.length && diagonal[(int) fixedRow[k]] != 0) {
          blame(k + 1, lineOf[k], "fixes the same diagonal entry as an earlier one");
        } else if (fixedRow[k] < diagonal.length) {
          diagonal[(int) fixedRow[k]] = value;
        }
      }
      if (fault != null) {
        throw fault;
      }
      int block = 0;
      for (int row = 0; row < diagonal.length; row++) {
        block += row == blockStart[block + 1] ? 1 : 0;
        if (diagonal[row] == 0) {
          throw new InputException(
              file.name(),
              0,
              "no constraint fixes diagonal entry "
                  + (row - blockStart[block] + 1)
                  + " of block "
                  + (block + 1)
                  + SUFFIX);
        }
      }
      return diagonal;
    }
  }
}
