package io.bcm.problems.io.internal.program;

import io.bcm.problems.io.InputException;
import io.bcm.problems.io.ReadOptions;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Lines;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Reads a table that gives each variable a value: a name and a value on each row, in any order, or
 * else only the values, in the order of the variables.
 */
public final class AssignmentFile {
  private static final Set<String> TRUE = Set.of("1", "true");
  private static final Set<String> FALSE = Set.of("0", "-1", "false");

  /** What a value may be. */
  private enum Kind {
    TRUTH("1 or true, or else 0, -1 or false"),
    LABEL("a whole number from 0"),
    ANGLE("an angle in radians");

    final String description;

    Kind(String description) {
      this.description = description;
    }
  }

  private final Kind kind;
  private final List<String> names;
  private final Map<String, Integer> indexOf = new HashMap<>();
  private final double[] values;
  private final int[] lineOf;
  private int count;

  /** Whether the file has several assignments side by side, of which the first is read. */
  private boolean ranked;

  private AssignmentFile(List<String> names, Kind kind) {
    this.names = names;
    this.kind = kind;
    values = new double[names.size()];
    lineOf = new int[names.size()];
    for (String name : names) {
      indexOf.put(name, indexOf.size());
    }
  }

  /** Returns the values in the order of the names, of which each must be given once. */
  public static boolean[] read(Path path, List<String> names) throws InputException {
    double[] numbers = read(path, names, Kind.TRUTH);
    boolean[] truths = new boolean[numbers.length];
    for (int variable = 0; variable < truths.length; variable++) {
      truths[variable] = numbers[variable] > 0;
    }
    return truths;
  }

  public static int[] readLabels(Path path, List<String> names) throws InputException {
    return Arrays.stream(read(path, names, Kind.LABEL)).mapToInt(label -> (int) label).toArray();
  }

  public static double[] readAngles(Path path, List<String> names) throws InputException {
    return read(path, names, Kind.ANGLE);
  }

  private static double[] read(Path path, List<String> names, Kind kind) throws InputException {
    try (InputStream in = Files.newInputStream(path)) {
      return new AssignmentFile(names, kind)
          .read(new OpenFile(in, path.toString(), ReadOptions.defaults()));
    } catch (InputException fault) {
      throw fault;
    } catch (IOException failure) {
      throw OpenFile.faultOf(path.toString(), failure);
    }
  }

  private double[] read(OpenFile file) throws IOException {
    // Names with line breaks can mislead a guess, which a header as BCM writes it makes needless.
    boolean isWritten =
        file.headText().startsWith("vertex,") || file.headText().startsWith("variable,");
    char delimiter = isWritten ? ',' : file.table(false).delimiter();
    Lines lines = file.lines();
    while (lines.nextData("")) {
      int cells = lines.splitAt(delimiter);
      cells =
          lines.fields.unclosed && !lines.isComment(0) ? lines.splitClosedRecord(delimiter) : cells;
      if (count == 0 && cells > 2 && lines.raw(2).equals(lines.raw(1) + "_2")) {
        ranked = true;
      } else if (cells > 0 && !isHeading(lines, cells)) {
        readRow(lines, ranked ? Math.min(2, cells) : cells);
      }
    }
    for (int variable = 0; variable < values.length; variable++) {
      if (lineOf[variable] == 0) {
        throw file.error(
            0,
            "found values for "
                + count
                + " of "
                + values.length
                + " variables, and none for "
                + Lines.quote(names.get(variable)));
      }
    }
    return values;
  }

  /** Skipping a line loses nothing in silence, since every variable must still be given. */
  private boolean isHeading(Lines lines, int cells) {
    boolean comment = lines.isMarked(0, "#%") && !indexOf.containsKey(lines.text(0));
    boolean isData =
        (cells <= 2 && valueOf(lines, cells - 1).isPresent())
            || (lines.number() > 1 && namesAVariable(lines, cells));
    return comment || (count == 0 && !isData);
  }

  private boolean namesAVariable(Lines lines, int cells) {
    return IntStream.range(0, cells).anyMatch(cell -> indexOf.containsKey(lines.text(cell)));
  }

  private void readRow(Lines lines, int cells) throws InputException {
    if (cells > 2 || (cells == 1 && count == values.length)) {
      throw lines.unexpected(
          cells > 2 ? "a name and a value" : "no more than " + count + " values");
    }
    OptionalDouble value = valueOf(lines, cells - 1);
    if (value.isEmpty()) {
      throw lines.unexpected(cells - 1, kind.description);
    }
    int variable = cells == 1 ? count : variableNamed(lines);
    if (lineOf[variable] != 0) {
      throw lines.error(
          Lines.quote(names.get(variable)) + " already has a value on line " + lineOf[variable]);
    }
    values[variable] = value.getAsDouble();
    lineOf[variable] = lines.number();
    count++;
  }

  private int variableNamed(Lines lines) throws InputException {
    String name = lines.text(0);
    Integer variable = indexOf.get(name);
    // A written answer has an apostrophe before a name that looks like a formula.
    variable = variable == null && name.startsWith("'") ? indexOf.get(name.substring(1)) : variable;
    if (variable == null) {
      throw lines.unexpected(0, "a variable of the problem");
    }
    return variable;
  }

  private OptionalDouble valueOf(Lines lines, int cell) {
    if (kind != Kind.TRUTH) {
      double number = lines.value(cell);
      return (kind == Kind.ANGLE ? Double.isFinite(number) : number >= 0 && number == (int) number)
          ? OptionalDouble.of(number)
          : OptionalDouble.empty();
    }
    String word =
        lines.isWhole(cell)
            ? Long.toString((long) lines.value(cell))
            : lines.raw(cell).toLowerCase(Locale.ROOT);
    return TRUE.contains(word) || FALSE.contains(word)
        ? OptionalDouble.of(TRUE.contains(word) ? 1 : 0)
        : OptionalDouble.empty();
  }
}
