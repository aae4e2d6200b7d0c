package io.bcm.cli;

import io.bcm.problems.io.internal.text.Writers;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;

/** Writes answers as RFC 4180 CSV in which users' names stay text. */
final class Csv {
  private Csv() {}

  static void write(String header, List<String> names, IntFunction<String> cells, Writer out)
      throws IOException {
    out.write(header + "\n");
    for (int row = 0; row < names.size(); row++) {
      out.write(name(names.get(row)) + "," + cells.apply(row) + "\n");
    }
  }

  static String numbers(double... values) {
    StringJoiner cells = new StringJoiner(",");
    for (double value : values) {
      cells.add(Writers.number(value));
    }
    return cells.toString();
  }

  /**
   * A spreadsheet would run a cell that begins like a formula, unless an apostrophe comes first.
   */
  static String name(String name) {
    String start = name.stripLeading();
    boolean formula =
        !start.isEmpty()
            && "=+-@".indexOf(start.charAt(0)) >= 0
            && !name.matches("-\\d+(\\.\\d+)?");
    String text = formula ? "'" + name : name;
    boolean quoted = formula || !name.equals(name.strip());
    for (int k = 0; k < name.length(); k++) {
      quoted |= ",;\"\t\r\n".indexOf(name.charAt(k)) >= 0;
    }
    return quoted ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }
}
