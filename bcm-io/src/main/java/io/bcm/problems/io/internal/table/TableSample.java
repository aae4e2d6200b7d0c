package io.bcm.problems.io.internal.table;

import io.bcm.problems.io.internal.text.Fields;
import io.bcm.problems.io.internal.text.Lines;
import io.bcm.problems.io.internal.text.Numbers;
import io.bcm.problems.io.internal.text.Preview;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The first rows of a delimited text, split into cells, before any of them has a role. */
public final class TableSample {
  /** The most rows of a title. */
  static final int TITLE_ROWS = 8;

  /** A space stands for any run of blanks. */
  final char delimiter;

  /** The columns at the left that are empty throughout, as when a sheet's table begins at B2. */
  final int margin;

  /** The usual number of cells in a row. */
  final int width;

  /** Whether these are all of the file's rows. */
  final boolean complete;

  final List<TableRow> rows = new ArrayList<>();

  /**
   * The comment just above the first row, without its mark; a row without cells if there is none.
   */
  final TableRow commentAbove;

  /** Takes lines that are at the start of the text which the preview shows. */
  public TableSample(Preview preview, Lines lines) throws IOException {
    delimiter = delimiterOf(preview.data);
    complete = preview.complete;
    TableRow comment = new TableRow(0, 0, List.of());
    for (Preview.Row row : preview.data) {
      while (lines.number() < row.number && lines.next()) {
        if (lines.number() == row.number) {
          rows.add(TableRow.read(lines, delimiter));
        } else if (rows.isEmpty()
            && lines.number() == row.number - 1
            && lines.firstCharacter() != 0
            && lines.line().indexOf('"') < 0) {
          lines.passFirstByte();
          comment = TableRow.read(lines, delimiter);
        }
      }
    }
    if (!complete && rows.size() > 1 && !lines.next()) {
      // The last row may be cut off.
      rows.remove(rows.size() - 1);
    }
    commentAbove = comment;
    margin = marginOf(rows);
    for (int row = 0; row < rows.size(); row++) {
      rows.set(row, rows.get(row).without(margin));
    }
    width = usualCount(rows);
  }

  /** Returns whether one of the first rows holds all these words, as a header would. */
  public boolean hasRowWith(List<String> words) {
    return rows.stream()
        .limit(TITLE_ROWS + 1)
        .anyMatch(
            row ->
                words.stream()
                    .allMatch(
                        word ->
                            row.cells().stream()
                                .anyMatch(
                                    cell -> cell.isWord() && cell.text().equalsIgnoreCase(word))));
  }

  private static int marginOf(List<TableRow> rows) {
    int margin = Integer.MAX_VALUE;
    for (TableRow row : rows) {
      margin = row.filled() < 2 ? margin : Math.min(margin, row.emptyAtLeft());
    }
    return margin == Integer.MAX_VALUE ? 0 : margin;
  }

  /** Rows of one cell have no vote, since titles and size lines could outvote a short table. */
  private static int usualCount(List<TableRow> rows) {
    Map<Integer, Integer> votes = new HashMap<>();
    int usual = Math.min(1, rows.size());
    for (TableRow row : rows) {
      if (row.count() > 1) {
        int count = votes.getOrDefault(row.count(), 0) + 1;
        votes.put(row.count(), count);
        usual = count >= votes.getOrDefault(usual, 0) ? row.count() : usual;
      }
    }
    return usual;
  }

  private static char delimiterOf(List<Preview.Row> data) {
    for (char candidate : "\t;,|".toCharArray()) {
      int splits = 0;
      for (Preview.Row row : data) {
        splits += separates(row.text, candidate) ? 1 : 0;
      }
      boolean last = !data.isEmpty() && separates(data.get(data.size() - 1).text, candidate);
      if (splits * 2 > data.size()
          || (last && data.size() <= TITLE_ROWS + 2 && splits * 3 >= data.size())) {
        return candidate;
      }
    }
    return ' ';
  }

  private static boolean isOutsideQuotes(String line, char character) {
    boolean quoted = false;
    for (int at = 0; at < line.length(); at++) {
      quoted ^= line.charAt(at) == '"' && (quoted || at == 0 || line.charAt(at - 1) <= '"');
      if (!quoted && line.charAt(at) == character) {
        return true;
      }
    }
    return false;
  }

  private static boolean separates(String wholeLine, char candidate) {
    // NetworkX's attributes may hold any mark.
    int attributes = wholeLine.indexOf("{'");
    String line = attributes < 0 ? wholeLine : wholeLine.substring(0, attributes + 1);
    if (!isOutsideQuotes(line, candidate)) {
      return false;
    }
    List<String> cells = Fields.split(line, candidate);
    if (cells.size() < 2 || candidate != ',') {
      return cells.size() >= 2;
    }
    // In "a b 1,5" and in NetworkX's attributes, the commas are within a
    // field.
    List<String> words = Fields.split(line, ' ');
    boolean within = words.size() >= 2;
    for (int k = 0; k < words.size() && !words.get(k).startsWith("#"); k++) {
      String word = words.get(k);
      within &=
          word.indexOf(',') < 0
              || Fields.isTuple(word)
              || line.contains(" \"" + word + "\" ")
              || line.startsWith('"' + word + "\" ")
              || (!Double.isNaN(Numbers.of(word)) && !word.endsWith(","));
    }
    return !within && !cells.get(0).contains(" {");
  }
}
