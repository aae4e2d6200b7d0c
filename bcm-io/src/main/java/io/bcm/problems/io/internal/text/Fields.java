package io.bcm.problems.io.internal.text;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The fields of one line, as places in a buffer. Quotes around a field and blanks beside it are
 * dropped.
 */
public final class Fields {
  private static final byte BLANK = 1;
  private static final byte SEMICOLON = 2;
  private static final byte COMMA = 4;
  private static final byte BRACKET = 8;

  /** What may separate fields, with runs of separators counting as one. */
  static final int WORDS = BLANK;

  public static final int NUMBERS = BLANK | SEMICOLON;
  static final int NUMBERS_AND_COMMAS = NUMBERS | COMMA;
  public static final int SDPA = NUMBERS_AND_COMMAS | BRACKET;

  /** In bytes. It keeps a line of open brackets from taking quadratic time. */
  private static final int LONGEST_TUPLE = 300;

  private static final byte[] KIND = new byte[256];

  static {
    // Control-Z ends old DOS files.
    for (char blank : " \t\f\u000b\u001a".toCharArray()) {
      KIND[blank] = BLANK;
    }
    for (char bracket : "(){}=".toCharArray()) {
      KIND[bracket] = BRACKET;
    }
    KIND[';'] = SEMICOLON;
    KIND[','] = COMMA;
  }

  byte[] buffer = {};
  public int count;

  /** Whether the last field opens a quote that the line does not close. */
  public boolean unclosed;

  private int[] starts = new int[16];
  private int[] ends = new int[16];

  static boolean is(byte character, int kinds) {
    return (KIND[character & 0xff] & kinds) != 0;
  }

  int start(int field) {
    return starts[field];
  }

  int end(int field) {
    return ends[field];
  }

  public boolean isEmpty(int field) {
    return field >= count || starts[field] == ends[field];
  }

  public boolean isQuoted(int field) {
    return starts[field] > 0
        && ends[field] < buffer.length
        && buffer[starts[field] - 1] == '"'
        && buffer[ends[field]] == '"';
  }

  void splitAtRuns(byte[] line, int from, int to, int separators) {
    begin(line);
    int at = from;
    while (at < to) {
      if (is(line[at], separators)) {
        at++;
      } else if (line[at] == '"') {
        at = addQuoted(at, to);
        count -= isEmpty(count - 1) ? 1 : 0;
      } else {
        int start = at;
        at = line[at] == '(' ? endOfTuple(line, at, to, ' ') : at;
        while (at < to && !is(line[at], separators)) {
          at++;
        }
        add(start, at);
      }
    }
  }

  /**
   * Returns the fields of a line, split at a delimiter, or at runs of blanks if that is a space.
   */
  public static List<String> split(String line, char delimiter) {
    byte[] bytes = line.getBytes(StandardCharsets.UTF_8);
    Fields fields = new Fields();
    if (delimiter == ' ') {
      fields.splitAtRuns(bytes, 0, bytes.length, WORDS);
    } else {
      fields.splitAt(bytes, 0, bytes.length, delimiter);
    }
    List<String> texts = new ArrayList<>();
    for (int field = 0; field < fields.count; field++) {
      texts.add(
          new String(
              bytes,
              fields.start(field),
              fields.end(field) - fields.start(field),
              StandardCharsets.UTF_8));
    }
    return texts;
  }

  /** Splits as RFC 4180 does, and drops the empty fields at the end. */
  void splitAt(byte[] line, int from, int to, char delimiter) {
    begin(line);
    for (int at = from; at < to; at++) {
      while (at < to && line[at] != delimiter && is(line[at], BLANK)) {
        at++;
      }
      int start = at;
      boolean quoted = at < to && line[at] == '"';
      if (quoted) {
        at = addQuoted(at, to);
      }
      int afterQuote = at;
      if (delimiter == ',' && !quoted && at < to && line[at] == '(') {
        int after = endOfTuple(line, at, to, delimiter);
        // A whole line in brackets is a row, and no name.
        at = count == 0 && after == to ? at : after;
      }
      while (at < to && line[at] != delimiter) {
        at++;
      }
      int end = at;
      while (end > afterQuote && is(line[end - 1], BLANK)) {
        end--;
      }
      if (!quoted || end > afterQuote) {
        count -= quoted ? 1 : 0;
        add(start, end);
      }
    }
    while (count > 0 && isEmpty(count - 1)) {
      count--;
    }
  }

  /**
   * NetworkX writes a vertex that is a tuple as Python prints it, such as (0, 1). Returns the place
   * after one that a delimiter or the line's end follows, or else its start.
   */
  private static int endOfTuple(byte[] line, int start, int to, char delimiter) {
    int depth = 0;
    boolean hasComma = false;
    for (int at = start; at < Math.min(to, start + LONGEST_TUPLE); at++) {
      depth += line[at] == '(' ? 1 : line[at] == ')' ? -1 : 0;
      hasComma |= line[at] == ',' && at + 1 < to && line[at + 1] == ' ';
      if (depth == 0) {
        return hasComma && (at + 1 == to || line[at + 1] == delimiter || is(line[at + 1], BLANK))
            ? at + 1
            : start;
      }
    }
    return start;
  }

  /** Returns whether a field is such a tuple. */
  public static boolean isTuple(String field) {
    return field.startsWith("(") && field.endsWith(")") && field.contains(", ");
  }

  /** Drops so many fields from the start, if all of them are empty. */
  void dropEmpty(int first) {
    for (int field = 0; field < first; field++) {
      if (field >= count || !isEmpty(field)) {
        return;
      }
    }
    count -= first;
    System.arraycopy(starts, first, starts, 0, count);
    System.arraycopy(ends, first, ends, 0, count);
  }

  private void begin(byte[] line) {
    buffer = line;
    count = 0;
    unclosed = false;
  }

  private int addQuoted(int quote, int to) {
    int at = quote + 1;
    while (at < to && (buffer[at] != '"' || (at + 1 < to && buffer[at + 1] == '"'))) {
      at += buffer[at] == '"' ? 2 : 1;
    }
    unclosed = at == to;
    add(quote + 1, at);
    return Math.min(to, at + 1);
  }

  private void add(int start, int end) {
    if (count == starts.length) {
      starts = Arrays.copyOf(starts, 2 * count);
      ends = Arrays.copyOf(ends, 2 * count);
    }
    starts[count] = start;
    ends[count++] = end;
  }
}
