package io.bcm.problems.io.internal.text;

import java.io.IOException;
import java.util.function.Predicate;

/**
 * Reads a text as a stream of words, whose line breaks mean nothing. A comment goes on to the end
 * of its line.
 */
public final class Words {
  private static final String COMMENTS = "#%";

  public final Lines lines;
  private int count;
  private int field;

  public Words(Lines lines) {
    this.lines = lines;
  }

  /** Returns whether there is another word. */
  public boolean hasNext() throws IOException {
    while (field == count || lines.isComment(field)) {
      if (!lines.nextData(COMMENTS)) {
        count = field;
        return false;
      }
      count = lines.split(2);
      field = 0;
    }
    return true;
  }

  /** Reports and passes the first lines, as long as they begin with no number and are no header. */
  public void skipTitle(Predicate<Lines> isHeader) throws IOException {
    while (hasNext() && !lines.isWhole(0) && !isHeader.test(lines)) {
      lines.skip();
      field = count;
    }
  }

  /** Moves past the next word, and returns its field in the current line. */
  public int next(String what) throws IOException {
    if (!hasNext()) {
      throw lines.endOfFile(what);
    }
    return field++;
  }

  public int whole(String what, int least, int most) throws IOException {
    return lines.whole(next(what), what, least, most);
  }

  public double real(String what) throws IOException {
    return lines.real(next(what), what);
  }

  /** Returns a number that is not negative. */
  public double amount(String what) throws IOException {
    double amount = real(what);
    if (amount < 0) {
      throw lines.unexpected(field - 1, what + " that is not negative");
    }
    return amount;
  }

  public void expectEnd(String after) throws IOException {
    if (hasNext()) {
      throw lines.unexpected(field, "the end of the file after " + after);
    }
  }
}
