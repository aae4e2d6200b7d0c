package io.bcm.problems.internal.formats;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The first rows of a delimited text: its delimiter, its usual number of columns, and where it
 * begins.
 */
final class Table {
  private static final int MOST_TITLE_ROWS = 8;

  /** A space stands for any run of blanks. */
  final char delimiter;

  final int columns;

  /** The rows from the first one below any title, and the line on which that is. */
  final List<List<String>> rows = new ArrayList<>();

  final int firstLine;

  Table(Preview preview) {
    List<Preview.Row> data = preview.data;
    delimiter = delimiterOf(data);
    Map<Integer, Integer> votes = new HashMap<>();
    int usual = 0;
    for (Preview.Row row : data) {
      List<String> cells = split(row.text, delimiter);
      rows.add(cells);
      int count = votes.getOrDefault(cells.size(), 0) + 1;
      votes.put(cells.size(), count);
      usual = count >= votes.getOrDefault(usual, 0) ? cells.size() : usual;
    }
    columns = usual;
    int title = 0;
    while (title < Math.min(MOST_TITLE_ROWS, rows.size() - 1) && isTitle(rows.get(title))) {
      title++;
    }
    rows.subList(0, title).clear();
    firstLine = data.isEmpty() ? 0 : data.get(title).number;
  }

  private boolean isTitle(List<String> cells) {
    if (!cells.isEmpty()
        && isNumber(cells.get(0))
        && (cells.size() == 1 || isNumber(cells.get(1)))) {
      return false;
    }
    int filled = 0;
    for (String cell : cells) {
      filled += cell.isEmpty() ? 0 : 1;
    }
    return filled < 2 || (delimiter == ' ' && cells.size() != columns);
  }

  static boolean isNumber(String cell) {
    return !Double.isNaN(Numbers.of(cell));
  }

  private static char delimiterOf(List<Preview.Row> data) {
    for (char candidate : "\t;,|".toCharArray()) {
      int splits = 0;
      for (Preview.Row row : data) {
        splits += row.text.indexOf(candidate) >= 0 && separates(row.text, candidate) ? 1 : 0;
      }
      boolean last = !data.isEmpty() && separates(data.get(data.size() - 1).text, candidate);
      if (splits * 2 > data.size()
          || (last && data.size() <= MOST_TITLE_ROWS + 2 && splits * 3 >= data.size())) {
        return candidate;
      }
    }
    return ' ';
  }

  private static boolean separates(String line, char candidate) {
    List<String> cells = split(line, candidate);
    if (cells.size() < 2 || candidate != ',') {
      return cells.size() >= 2;
    }
    // In "a b 1,5" and in NetworkX's "a b {'x': 1, 'y': 2}" the commas are within a field.
    List<String> words = split(line, ' ');
    boolean decimal = words.size() >= 2;
    for (String word : words) {
      decimal &= word.indexOf(',') < 0 || (isNumber(word) && !word.endsWith(","));
    }
    return !decimal && !cells.get(0).contains(" {");
  }

  /**
   * Returns the cells, without NetworkX's attributes beyond their first word or a comment at the
   * end.
   */
  private static List<String> split(String line, char delimiter) {
    byte[] bytes = line.getBytes(StandardCharsets.UTF_8);
    Fields fields = new Fields();
    if (delimiter == ' ') {
      fields.splitAtRuns(bytes, 0, bytes.length, Fields.WORDS);
    } else {
      fields.splitAt(bytes, 0, bytes.length, delimiter);
    }
    List<String> cells = new ArrayList<>();
    for (int field = 0; field < fields.count; field++) {
      String cell =
          new String(
              bytes,
              fields.start(field),
              fields.end(field) - fields.start(field),
              StandardCharsets.UTF_8);
      if (field >= 2
          && (cells.get(field - 1).startsWith("{") || (delimiter == ' ' && cell.startsWith("#")))) {
        break;
      }
      cells.add(cell);
    }
    return cells;
  }

  /** Moves to the table's first row. */
  void skipTitle(Lines lines) throws IOException {
    while (lines.number() < firstLine - 1) {
      if (!lines.next()) {
        return;
      }
    }
  }
}
