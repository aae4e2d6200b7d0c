package io.bcm.problems.internal.formats;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The first lines of a file, split into words and numbers, from which formats recognize it. */
final class Preview {
  private static final int DATA_ROWS = 60;
  private static final int MOST_ROWS = 5000;
  private static final int MOST_FIELDS = 64;
  private static final int MOST_CHARACTERS = 2000;

  /** Every line, blank ones and comments too. */
  final List<Row> rows = new ArrayList<>();

  /** The lines that are neither. */
  final List<Row> data = new ArrayList<>();

  /** The data from the first line of whole numbers on, if no more than a title is above it. */
  final List<Row> numeric;

  /** Whether these are all of the file's lines. */
  final boolean complete;

  private @Nullable Table table;

  /** One line. Of a long one, only the start is kept. */
  static final class Row {
    final int number;
    final String text;
    final char first;
    final int count;
    private final String[] words;
    private final double[] values;

    private Row(Lines lines) {
      number = lines.number();
      first = lines.firstCharacter();
      String line = lines.line();
      text = line.substring(0, Math.min(line.length(), MOST_CHARACTERS));
      count = lines.split(3);
      words = new String[Math.min(count, MOST_FIELDS)];
      values = new double[words.length];
      for (int field = 0; field < words.length; field++) {
        words[field] = lines.raw(field);
        values[field] = lines.value(field);
      }
    }

    int kept() {
      return words.length;
    }

    boolean isWord(int field, String word) {
      return field < kept() && words[field].equalsIgnoreCase(word);
    }

    String word(int field) {
      return field < kept() ? words[field].toLowerCase(Locale.ROOT) : "";
    }

    double value(int field) {
      return field < kept() ? values[field] : Double.NaN;
    }

    boolean isWhole(int field) {
      return value(field) == Math.rint(value(field));
    }

    /** Returns the number of fields before any comment at the end of the line. */
    int fields() {
      for (int field = 0; field < kept(); field++) {
        if (words[field].startsWith("#") || words[field].startsWith("%")) {
          return field;
        }
      }
      return count;
    }

    boolean isComment() {
      return first == '#' || first == '%';
    }
  }

  Preview(Lines lines, boolean wholeFile) throws IOException {
    int counted = 0;
    while (counted < DATA_ROWS && rows.size() < MOST_ROWS && lines.next()) {
      Row row = new Row(lines);
      rows.add(row);
      if (row.first != 0 && !row.isComment()) {
        data.add(row);
        counted += row.isWord(0, "c") || row.first == '*' ? 0 : 1;
      }
    }
    complete = wholeFile && (lines.isOver() || !lines.nextData("#%"));
    if (!wholeFile && lines.isOver() && data.size() > 3) {
      // The last line may be cut off.
      data.remove(rows.remove(rows.size() - 1));
    }
    int title = 0;
    while (title < data.size()
        && !(data.get(title).isWhole(0)
            && (data.get(title).fields() == 1 || data.get(title).isWhole(1)))) {
      title++;
    }
    numeric = title > 8 ? List.of() : data.subList(title, data.size());
  }

  Table table() {
    if (table == null) {
      table = new Table(this);
    }
    return table;
  }

  /** Returns the DIMACS problem line's kind, such as "edge" or "cnf", or nothing. */
  String problemKind() {
    for (Row row : data) {
      if (row.isWord(0, "p") && row.count >= 4 && row.isWhole(3)) {
        return row.word(1);
      }
    }
    return "";
  }
}
