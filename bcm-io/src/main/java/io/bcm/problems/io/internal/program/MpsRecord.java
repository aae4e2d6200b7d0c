package io.bcm.problems.io.internal.program;

import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.text.Lines;
import io.bcm.problems.io.internal.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The fields of a line of MPS. They are split at blanks, unless only the columns of the fixed
 * layout make sense of them.
 */
final class MpsRecord {
  /** Where the six fields of the fixed layout begin and end, counted from 0. */
  private static final int[] FIXED_COLUMNS = {1, 3, 4, 12, 14, 22, 24, 36, 39, 47, 49, 61};

  /** Solvers take a number of this size for infinity. */
  private static final double INFINITE = 1e20;

  private final Lines lines;
  final List<String> fields;

  /** Reads the current line, whose fields must pass a test. */
  MpsRecord(Lines lines, Predicate<List<String>> fits, String expected) throws InputException {
    this.lines = lines;
    // A dollar sign begins a comment.
    List<String> free =
        IntStream.range(0, lines.splitAt(' '))
            .mapToObj(lines::text)
            .takeWhile(field -> !field.equals("$"))
            .toList();
    fields = fits.test(free) ? free : fixedFields(lines.line());
    if (!fits.test(fields)) {
      throw lines.unexpected(expected);
    }
  }

  /** Returns no fields if anything stands outside of them. */
  private static List<String> fixedFields(String line) {
    List<String> fields = new ArrayList<>();
    for (int k = 0; k <= FIXED_COLUMNS.length; k++) {
      int from = k == 0 ? 0 : Math.min(line.length(), FIXED_COLUMNS[k - 1]);
      String text =
          line.substring(
                  from,
                  k == FIXED_COLUMNS.length
                      ? line.length()
                      : Math.min(line.length(), FIXED_COLUMNS[k]))
              .strip();
      if (!text.isEmpty() && k % 2 == 0) {
        return List.of();
      } else if (!text.isEmpty()) {
        fields.add(text);
      }
    }
    return fields;
  }

  int size() {
    return fields.size();
  }

  String text(int field) {
    return fields.get(field);
  }

  double number(int field) throws InputException {
    double number = text(field).indexOf(',') < 0 ? Numbers.of(text(field)) : Double.NaN;
    if (!Double.isFinite(number)) {
      throw lines.error("found " + Lines.quote(text(field)) + ", expected a finite number");
    }
    return number;
  }

  /** Returns a number that may be infinite. */
  double end(int field) throws InputException {
    double end =
        text(field).matches("(?i)[-+]?inf(inity)?")
            ? (text(field).startsWith("-") ? -INFINITE : INFINITE)
            : number(field);
    return Math.abs(end) < INFINITE ? end : end * Double.POSITIVE_INFINITY;
  }
}
