package io.bcm.problems.io.internal.text;

import io.bcm.api.internal.Memory;
import io.bcm.problems.internal.model.InputLimits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Streams a UTF-8 text line by line, with any line ends. */
public abstract class LineScanner {
  private static final int SHORT_LINE = 48;

  final Messages file;

  /** The current line is in the buffer from start up to end. */
  byte[] buffer = new byte[1 << 16];

  int start;
  int end;
  int number;
  int lastWithText;

  /** Where the third field of the last {@link #nextSmallPair} begins. */
  int weightStart;

  private final InputStream in;
  private int filled;
  private int next;
  private boolean afterReturn;
  private boolean drained;
  private boolean over;

  LineScanner(InputStream in, Messages file) {
    this.in = in;
    this.file = file;
  }

  public int number() {
    return number;
  }

  public boolean isOver() {
    return over;
  }

  /** Moves to the next line, blank or not. */
  public boolean next() throws IOException {
    start = next;
    return scan(next);
  }

  /** Extends the line by the next one, for a quoted field with a line break in it. */
  boolean joinNext() throws IOException {
    return scan(next);
  }

  private boolean scan(int from) throws IOException {
    int at = from;
    while (true) {
      if (afterReturn && at < filled) {
        afterReturn = false;
        if (buffer[at] == '\n') {
          start += start == at ? 1 : 0;
          at++;
        }
      }
      while (at < filled && buffer[at] != '\n' && buffer[at] != '\r') {
        at++;
      }
      if (at < filled || drained) {
        break;
      }
      at -= start;
      next -= start;
      refill();
    }
    over = at == filled && at <= Math.max(start, next);
    end = at;
    afterReturn = at < filled && buffer[at] == '\r';
    next = Math.min(filled, at + 1);
    if (!over && ++number == Integer.MAX_VALUE) {
      throw file.error(number, "the file has more lines than the limit");
    }
    lastWithText = end > start ? number : lastWithText;
    return !over;
  }

  private void refill() throws IOException {
    System.arraycopy(buffer, start, buffer, 0, filled - start);
    filled -= start;
    start = 0;
    if (filled == buffer.length) {
      if (filled >= InputLimits.LINE_BYTES || !Memory.fits(12.0 * filled)) {
        throw file.error(
            number + 1, "the line is longer than the limit of " + (filled >> 20) + " MB");
      }
      buffer = Arrays.copyOf(buffer, 2 * filled);
    }
    try {
      int count = in.read(buffer, filled, buffer.length - filled);
      drained = count < 0;
      filled += Math.max(0, count);
    } catch (IOException failure) {
      throw file.error(number + 1, Messages.describe(failure));
    }
  }

  /** Is called on each comment that {@link #nextData} passes. */
  abstract void passComment();

  /** Moves to the next line that is neither blank nor begins with one of the given characters. */
  public boolean nextData(String comments) throws IOException {
    while (next()) {
      char first = firstCharacter();
      if (first != 0 && comments.indexOf(first) < 0) {
        return true;
      } else if (first != 0) {
        passComment();
      }
    }
    return false;
  }

  /**
   * Reads the next line in one pass if it is two numbers as {@link Lines#smallNumber} takes them
   * and, if {@code weighted}, a third of digits, points and minus signs, with one separator
   * between. Returns the two in the halves of a long, or −1 without moving.
   */
  public long nextSmallPair(char separator, int limit, boolean weighted) {
    byte[] bytes = buffer;
    int at = afterReturn && next < filled && bytes[next] == '\n' ? next + 1 : next;
    int lineStart = at;
    if (filled - at < SHORT_LINE || number > Integer.MAX_VALUE - 2) {
      return -1;
    }
    long from = smallNumberAt(at);
    at += (int) from;
    if (from < 0 || from >> 32 >= limit || bytes[at++] != separator) {
      return -1;
    }
    long to = smallNumberAt(at);
    at += (int) to;
    if (to < 0 || to >> 32 >= limit) {
      return -1;
    }
    if (weighted) {
      weightStart = at + 1;
      at = bytes[at] == separator ? endOfDecimal(weightStart, lineStart + SHORT_LINE - 1) : at;
    }
    if ((weighted && at <= weightStart) || (bytes[at] != '\n' && bytes[at] != '\r')) {
      return -1;
    }
    start = lineStart;
    end = at;
    next = at + 1;
    afterReturn = bytes[at] == '\r';
    lastWithText = ++number;
    return (from & -1L << 32) | to >> 32;
  }

  /** Returns up to eight digits' value and their count in the halves of a long, or −1. */
  private long smallNumberAt(int from) {
    int value = 0;
    int at = from;
    for (; at < from + 8 && buffer[at] >= '0' && buffer[at] <= '9'; at++) {
      value = 10 * value + buffer[at] - '0';
    }
    return at == from || (buffer[from] == '0' && at > from + 1)
        ? -1
        : (long) value << 32 | (at - from);
  }

  private int endOfDecimal(int from, int last) {
    int at = from;
    while (at < last && buffer[at] >= '-' && buffer[at] <= '9') {
      at++;
    }
    return at;
  }

  /**
   * Returns the first character that is no separator or empty cell, in lower case; 0 if there is
   * none. A spreadsheet's error gives '?', since its # begins no comment.
   */
  public char firstCharacter() {
    for (int at = start; at < end; at++) {
      if (buffer[at] == '"' && at + 1 < end && buffer[at + 1] == '"') {
        at++;
      } else if (!Fields.is(buffer[at], Fields.NUMBERS_AND_COMMAS)) {
        return buffer[at] == 0 || isSpreadsheetError(at)
            ? '?'
            : Character.toLowerCase((char) (buffer[at] & 0xff));
      }
    }
    return 0;
  }

  boolean isSpreadsheetError(int from) {
    if (buffer[from] != '#') {
      return false;
    }
    int to = from;
    while (to < end
        && to - from < Cell.LONGEST_ERROR
        && !Fields.is(buffer[to], Fields.NUMBERS_AND_COMMAS)) {
      to++;
    }
    return Cell.isSpreadsheetError(new String(buffer, from, to - from, StandardCharsets.UTF_8));
  }
}
