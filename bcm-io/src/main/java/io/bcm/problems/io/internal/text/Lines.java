package io.bcm.problems.io.internal.text;

import io.bcm.api.internal.Memory;
import io.bcm.api.internal.Require;
import io.bcm.problems.internal.model.InputLimits;
import io.bcm.problems.internal.model.Pairs;
import io.bcm.problems.io.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Splits the current line of a text, reads its fields, and words what is wrong with them. */
public final class Lines extends LineScanner {
  /** For {@link #split}: the numbers are whole, so a comma always separates. */
  public static final int MANY = Integer.MAX_VALUE;

  private static final int LONGEST_QUOTE = 40;
  private static final int MOST_LINES_PER_CELL = 100;

  public final Fields fields = new Fields();
  private final Numbers numbers = new Numbers();
  private boolean semicolons;
  private int margin;
  private @Nullable Comments listener;

  /** Takes the comments of a format that keeps settings in them. */
  public interface Comments {
    void accept(int line, String comment);
  }

  public Lines(InputStream in, Messages file) {
    super(in, file);
  }

  /** Moves to the next line of data, which must be there. */
  public void expectData(String comments, String what) throws IOException {
    if (!nextData(comments)) {
      throw endOfFile(what);
    }
  }

  public void sendCommentsTo(Comments listener) {
    this.listener = listener;
  }

  @Override
  void passComment() {
    if (listener != null) {
      listener.accept(number, line());
    }
  }

  /** Moves past any title to the first line of whole numbers. */
  public void skipTitle(String comments, String what) throws IOException {
    expectData(comments, what);
    while (split(MANY) == 0 || !isWhole(0) || (fields.count > 1 && !isWhole(1) && !isComment(1))) {
      skip();
      expectData(comments, what);
    }
  }

  /** Leaves a comment's mark out of the current line. */
  public void passFirstByte() {
    start++;
  }

  /** Reports the current line as not read. */
  public void skip() {
    file.skipped(number, line());
  }

  /** Has {@link #splitAt} leave out so many cells at the left, where all of them are empty. */
  public void setMargin(int margin) {
    this.margin = margin;
  }

  /**
   * Splits a line of numbers. Commas separate, unless blanks or semicolons give the expected
   * fields.
   */
  public int split(int expected) {
    splitAtRuns(Fields.NUMBERS);
    int comma = indexOf(',');
    if (comma >= 0) {
      boolean semicolon = indexOf(';') >= 0;
      semicolons |= semicolon;
      boolean trailing =
          comma + 1 == end || Fields.is(buffer[comma + 1], Fields.NUMBERS_AND_COMMAS);
      if (!semicolon && (fields.count < expected || trailing)) {
        splitAtRuns(Fields.NUMBERS_AND_COMMAS);
      }
    }
    return fields.count;
  }

  /** Splits a line of numbers that must have so many fields before any comment. */
  public void splitExactly(int expected, String what) throws InputException {
    if (split(expected) < expected || (fields.count > expected && !isComment(expected))) {
      throw unexpected(what);
    }
  }

  public int splitAtRuns(int separators) {
    fields.splitAtRuns(buffer, start, end, separators);
    return fields.count;
  }

  /** Splits at a delimiter, or at runs of blanks if that is a space. */
  public int splitAt(char delimiter) {
    if (delimiter == ' ') {
      return splitAtRuns(Fields.WORDS);
    }
    semicolons |= delimiter == ';';
    fields.splitAt(buffer, start, end, delimiter);
    if (margin > 0) {
      fields.dropEmpty(margin);
    }
    return fields.count;
  }

  /** Splits as {@link #splitAt} does, and takes in further lines while a quote is open. */
  public int splitRecord(char delimiter) throws IOException {
    splitAt(delimiter);
    for (int joined = 0; fields.unclosed && joined < MOST_LINES_PER_CELL && joinNext(); joined++) {
      splitAt(delimiter);
    }
    return fields.count;
  }

  /** Splits a row of a table, whose quoted cells may hold line breaks but must end. */
  public int splitClosedRecord(char delimiter) throws IOException {
    int first = number;
    splitRecord(delimiter);
    if (fields.unclosed) {
      throw file.error(first, "found a quote that is never closed");
    }
    return fields.count;
  }

  private int indexOf(char character) {
    for (int at = start; at < end; at++) {
      if (buffer[at] == character) {
        return at;
      }
    }
    return -1;
  }

  /** Returns whether a field begins with one of the given characters. */
  public boolean isMarked(int field, String marks) {
    return !fields.isEmpty(field) && marks.indexOf(buffer[fields.start(field)]) >= 0;
  }

  /** Returns whether a comment begins at a field. */
  public boolean isComment(int field) {
    return isMarked(field, "#%")
        && !fields.isQuoted(field)
        && !isSpreadsheetError(fields.start(field));
  }

  public boolean isWord(int field, String word) {
    return field < fields.count
        && fields.end(field) - fields.start(field) == word.length()
        && raw(field).equalsIgnoreCase(word);
  }

  public String line() {
    return new String(buffer, start, end - start, StandardCharsets.UTF_8);
  }

  /** Returns the line from a field on. */
  public String from(int field) {
    return new String(
        buffer, fields.start(field), end - fields.start(field), StandardCharsets.UTF_8);
  }

  public String raw(int field) {
    return new String(
        buffer,
        fields.start(field),
        fields.end(field) - fields.start(field),
        StandardCharsets.UTF_8);
  }

  /** Returns a field as a user's text. */
  public String text(int field) {
    String text = raw(field);
    if (text.indexOf('\ufffd') >= 0
        && !Encodings.isUtf8(buffer, fields.start(field), fields.end(field), false)) {
      file.warn(Encodings.LEGACY_WARNING);
      text =
          new String(
              buffer,
              fields.start(field),
              fields.end(field) - fields.start(field),
              Encodings.legacy());
    }
    return fields.isQuoted(field) ? text.replace("\"\"", "\"") : text;
  }

  /** Returns a field that is written as plain digits without a leading zero, or −1. */
  public int smallNumber(int field, int limit) {
    int from = fields.start(field);
    int length = fields.end(field) - from;
    if (length == 0 || length > 9 || (length > 1 && buffer[from] == '0')) {
      return -1;
    }
    int value = 0;
    for (int at = from; at < from + length; at++) {
      int digit = buffer[at] - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      value = 10 * value + digit;
    }
    return value < limit ? value : -1;
  }

  /** Returns a field's number, or NaN if it is none. */
  public double value(int field) {
    return field < fields.count
        ? numbers.parse(buffer, fields.start(field), fields.end(field), number)
        : Double.NaN;
  }

  /** Returns the third field of the last {@link #nextSmallPair}, or NaN if it is no number. */
  public double pairWeight() {
    return numbers.parse(buffer, weightStart, end, number);
  }

  public boolean isWhole(int field) {
    double value = value(field);
    return value == Math.rint(value);
  }

  public double real(int field, String what) throws InputException {
    double value = value(field);
    if (!Double.isFinite(value)) {
      throw unexpected(field, what + ", a finite number");
    }
    return value;
  }

  public int whole(int field, String what, int least, int most) throws InputException {
    double value = value(field);
    if (!(value >= least && value <= most && value == (int) value)) {
      throw unexpected(field, what + " from " + least + " to " + most);
    }
    return (int) value;
  }

  /** Reads a number of rows, refusing at once what is past the limit or the heap. */
  public int order(int field, String what) throws InputException {
    int order = count(field, what, Require.MAX_ORDER, InputLimits.BYTES_PER_ROW);
    if (order == 0) {
      throw error("found 0 " + what + ", expected at least 1");
    }
    return order;
  }

  public int entries(int field, String what) throws InputException {
    return count(field, what, Pairs.LIMIT, Pairs.BYTES_EACH);
  }

  private int count(int field, String what, int limit, double bytesEach) throws InputException {
    if (value(field) > limit) {
      throw error("found " + quote(raw(field)) + " " + what + ", but the limit is " + limit);
    }
    int count = whole(field, "a number of " + what, 0, limit);
    Memory.require(bytesEach * count, "a problem with " + count + " " + what);
    return count;
  }

  /** Checks that nothing but comments follows the announced entries. */
  public void expectEnd(String comments, String announced) throws IOException {
    if (nextData(comments)) {
      throw unexpected("the end of the file after the " + announced + " that the header announces");
    }
  }

  public void finish() throws InputException {
    Optional<Numbers.Doubt> doubt = numbers.doubt(semicolons);
    if (doubt.isPresent()) {
      throw file.error(
          doubt.get().line(),
          "found "
              + quote(doubt.get().text())
              + ", whose mark may be decimal or may group thousands; write numbers with a decimal point and no grouping");
    }
  }

  public InputException error(String problem) {
    return file.error(number, problem);
  }

  public InputException unexpected(String expected) {
    return error("found " + quote(line().strip()) + ", expected " + expected);
  }

  public InputException unexpected(int field, String expected) {
    return error(
        "found "
            + (fields.isEmpty(field) ? "nothing" : quote(raw(field)))
            + ", expected "
            + expected);
  }

  public InputException endOfFile(String expected) {
    return file.error(lastWithText, "found the end of the file, expected " + expected);
  }

  public InputException truncated(long found, long announced, String what) {
    return file.error(
        lastWithText,
        "the file ends after " + found + " " + what + ", but its header announces " + announced);
  }

  /** Shortens a user's text, and keeps its control characters off the terminal. */
  public static String quote(String text) {
    StringBuilder quoted = new StringBuilder("'");
    text.codePoints()
        .limit(LONGEST_QUOTE)
        .forEach(
            point ->
                quoted.appendCodePoint(
                    point == '\t' ? ' ' : Character.isISOControl(point) ? '?' : point));
    return quoted
        .append(text.codePointCount(0, text.length()) > LONGEST_QUOTE ? "…'" : "'")
        .toString();
  }
}
