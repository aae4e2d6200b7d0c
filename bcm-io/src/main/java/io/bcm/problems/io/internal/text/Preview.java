package io.bcm.problems.io.internal.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The first lines of a file, split into words and numbers, from which formats recognize it. */
public final class Preview {
  private static final int DATA_ROWS = 60;
  private static final int MOST_ROWS = 5000;
  private static final int MOST_FIELDS = 64;
  private static final int MOST_CHARACTERS = 2000;

  /** Every line, blank ones and comments too. */
  public final List<Row> rows = new ArrayList<>();

  /** The lines that are neither. */
  public final List<Row> data = new ArrayList<>();

  /** The data from the first line of whole numbers on, if no more than a title is above it. */
  public final List<Row> numeric;

  /** Whether these are all of the file's lines. */
  public final boolean complete;

  /** One line. Of a long one, only the start is kept. */
  public static final class Row {
    public final int number;
    public final String text;
    public final char first;
    public final int count;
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

    public int kept() {
      return words.length;
    }

    public boolean isWord(int field, String word) {
      return field < kept() && words[field].equalsIgnoreCase(word);
    }

    public String word(int field) {
      return field < kept() ? words[field].toLowerCase(Locale.ROOT) : "";
    }

    public double value(int field) {
      return field < kept() ? values[field] : Double.NaN;
    }

    public boolean isWhole(int field) {
      return value(field) == Math.rint(value(field));
    }

    /** Returns the number of fields before any comment at the end of the line. */
    public int fields() {
      for (int field = 0; field < kept(); field++) {
        if (words[field].startsWith("%")
            || (words[field].startsWith("#") && !Cell.isSpreadsheetError(words[field]))) {
          return field;
        }
      }
      return count;
    }

    public boolean isComment() {
      return first == '#' || first == '%';
    }
  }

  public Preview(Lines lines, boolean wholeFile) throws IOException {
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

  /**
   * Returns whether the rows of numbers below the first differ in length, as those of a table do
   * not.
   */
  public boolean isRagged() {
    int different = 0;
    for (int k = 2; k < numeric.size(); k++) {
      different += numeric.get(k).fields() != numeric.get(k - 1).fields() ? 1 : 0;
    }
    return different > 2 + numeric.size() / 8;
  }

  /** Returns whether the text begins as XML or HTML does. */
  public boolean isMarkup() {
    String start = data.isEmpty() ? "" : data.get(0).word(0);
    for (String tag : List.of("<?xml", "<!", "<graphml", "<gexf", "<html")) {
      if (start.startsWith(tag)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether the text begins as a JSON object does, or an array of arrays or of objects. */
  public boolean isJson() {
    if (data.isEmpty() || "{[".indexOf(data.get(0).first) < 0) {
      return false;
    }
    String start = (data.get(0).text + (data.size() > 1 ? data.get(1).text : "")).strip();
    String rest = start.substring(1).strip();
    return start.startsWith("{")
        ? rest.startsWith("\"")
        : rest.startsWith("[") || rest.startsWith("{");
  }

  /** Returns the DIMACS problem line's kind, such as "edge" or "cnf", or nothing. */
  public String problemKind() {
    for (Row row : data) {
      if (row.isWord(0, "p") && row.count >= 4 && row.isWhole(3)) {
        return row.word(1);
      }
    }
    return "";
  }
}
