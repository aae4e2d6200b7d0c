package io.bcm.problems.internal.formats;

import io.bcm.api.internal.Memory;
import io.bcm.problems.internal.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Streams a UTF-8 text line by line, with any line ends. */
class LineScanner {
  final OpenFile file;

  /** The current line is in the buffer from start up to end. */
  byte[] buffer = new byte[1 << 16];

  int start;
  int end;
  int number;
  int lastWithText;
  private final InputStream in;
  private int filled;
  private int next;
  private boolean afterReturn;
  private boolean drained;
  private boolean over;

  LineScanner(InputStream in, OpenFile file) {
    this.in = in;
    this.file = file;
  }

  int number() {
    return number;
  }

  boolean isOver() {
    return over;
  }

  /** Moves to the next line, blank or not. */
  boolean next() throws IOException {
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
      if (filled >= Limits.LINE_BYTES || !Memory.fits(12.0 * filled)) {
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
      throw file.error(number + 1, OpenFile.describe(failure));
    }
  }

  /** Moves to the next line that is neither blank nor begins with one of the given characters. */
  boolean nextData(String comments) throws IOException {
    while (next()) {
      char first = firstCharacter();
      if (first != 0 && comments.indexOf(first) < 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * Reads the next line in one pass if it is two numbers as {@link Lines#smallNumber} takes them,
   * with one separator between. Returns them in the halves of a long, or −1 without moving.
   */
  long nextSmallPair(char separator, int limit) {
    byte[] bytes = buffer;
    int at = afterReturn && next < filled && bytes[next] == '\n' ? next + 1 : next;
    int lineStart = at;
    long pair = 0;
    for (int field = 0; field < 2; field++) {
      int from = at;
      int last = Math.min(filled - 1, from + 9);
      int value = 0;
      for (; at < last && bytes[at] >= '0' && bytes[at] <= '9'; at++) {
        value = 10 * value + bytes[at] - '0';
      }
      if (at == from
          || value >= limit
          || (bytes[from] == '0' && at > from + 1)
          || (field == 0 ? bytes[at] != separator : bytes[at] != '\n' && bytes[at] != '\r')
          || number > Integer.MAX_VALUE - 2) {
        return -1;
      }
      pair = pair << 32 | value;
      at++;
    }
    start = lineStart;
    end = at - 1;
    next = at;
    afterReturn = bytes[end] == '\r';
    lastWithText = ++number;
    return pair;
  }

  /**
   * Returns the first character that is no separator or empty cell, in lower case; 0 if there is
   * none.
   */
  char firstCharacter() {
    for (int at = start; at < end; at++) {
      if (buffer[at] == '"' && at + 1 < end && buffer[at + 1] == '"') {
        at++;
      } else if (!Fields.is(buffer[at], Fields.NUMBERS_AND_COMMAS)) {
        return buffer[at] == 0 ? '?' : Character.toLowerCase((char) (buffer[at] & 0xff));
      }
    }
    return 0;
  }
}
