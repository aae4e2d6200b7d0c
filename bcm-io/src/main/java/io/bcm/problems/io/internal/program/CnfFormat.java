package io.bcm.problems.io.internal.program;

import io.bcm.api.internal.Require;
import io.bcm.problems.Max2Sat;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.Format;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Lines;
import io.bcm.problems.io.internal.text.Preview;
import java.io.IOException;
import java.util.Arrays;

/**
 * DIMACS cnf and wcnf. In the older wcnf a clause is hard if its weight reaches the header's top;
 * the dialect of 2022 has no header and marks hard clauses with "h". Clauses end at a 0, not at a
 * line's end.
 */
public final class CnfFormat extends Format {
  private static final int MOST_LITERALS = 1000;

  public CnfFormat() {
    super("cnf", "clauses in DIMACS cnf or wcnf", Max2Sat.class);
  }

  @Override
  protected Fit fit(OpenFile file, Preview preview) {
    if (preview.problemKind().equals("cnf") || preview.problemKind().equals("wcnf")) {
      return Fit.CERTAIN;
    }
    for (Preview.Row row : preview.data) {
      if (row.isWord(0, "h") || (row.isWhole(0) && row.count > 1)) {
        return row.value(row.count - 1) == 0 ? plausible(file, "wcnf") : Fit.NO;
      }
    }
    return Fit.NO;
  }

  @Override
  protected Object parse(OpenFile file, Class<?> type) throws IOException {
    return new Parser(file.lines()).parse(file);
  }

  private static final class Parser {
    private final Lines lines;
    private final Max2Sat.Builder formula = Max2Sat.builder();
    private final int[] literals = new int[MOST_LITERALS];
    private boolean weighted = true;
    private int variables = Require.MAX_ORDER;
    private int announced = -1;
    private double top = Double.POSITIVE_INFINITY;
    private int clauses;
    private int length;

    /** The open clause's weight, infinite if it is hard; NaN between clauses. */
    private double weight = Double.NaN;

    Parser(Lines lines) {
      this.lines = lines;
    }

    Max2Sat parse(OpenFile file) throws IOException {
      // SATLIB's files end with a percent sign and a stray 0.
      while (lines.nextData("c#") && !(lines.firstCharacter() == '%' && clauses == announced)) {
        int fields = lines.split(2);
        boolean started = announced >= 0 || clauses > 0 || !Double.isNaN(weight);
        if (!started && lines.isWord(0, "p")) {
          readHeader();
        } else if (lines.firstCharacter() != '%'
            && (started || lines.isWord(0, "h") || !Double.isNaN(lines.value(0)))) {
          if (!started && file.hasExtension("cnf")) {
            throw lines.unexpected("'p cnf' with the numbers of variables and clauses");
          }
          for (int field = 0; field < fields; field++) {
            readField(field);
          }
        } else if (lines.firstCharacter() != '%') {
          lines.skip();
        }
      }
      if (!Double.isNaN(weight)) {
        throw lines.endOfFile("the 0 that ends a clause");
      } else if (clauses < announced) {
        throw lines.truncated(clauses, announced, "clauses");
      }
      return formula.build();
    }

    private void readHeader() throws InputException {
      weighted = lines.isWord(1, "wcnf");
      if (!weighted && !lines.isWord(1, "cnf")) {
        throw lines.unexpected(1, "cnf or wcnf");
      }
      variables = lines.order(2, "variables");
      announced = lines.entries(3, "clauses");
      top = weighted && lines.fields.count > 4 ? lines.real(4, "the weight of hard clauses") : top;
      formula.declare(variables);
    }

    private void readField(int field) throws InputException {
      if (Double.isNaN(weight)) {
        if (clauses == announced) {
          throw lines.unexpected(
              "the end of the file after the " + announced + " clauses that the header announces");
        }
        weight =
            !weighted
                ? 1
                : lines.isWord(field, "h")
                    ? Double.POSITIVE_INFINITY
                    : lines.real(field, "a weight");
        if (weighted) {
          return;
        }
      }
      int literal = lines.whole(field, "a literal", -variables, variables);
      if (literal != 0) {
        Require.that(
            length < MOST_LITERALS,
            "found a clause of over " + MOST_LITERALS + " literals, expected at most 2");
        literals[length++] = literal;
        return;
      } else if (weight >= top) {
        formula.addHard(Arrays.copyOf(literals, length));
      } else {
        formula.addSoft(weight, Arrays.copyOf(literals, length));
      }
      clauses++;
      length = 0;
      weight = Double.NaN;
    }
  }
}
