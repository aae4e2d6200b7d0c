package io.bcm.problems.io.internal.text;

import java.io.IOException;
import java.io.Reader;

/**
 * Streams a text character by character, with one ahead, for formats that are not laid out in
 * lines.
 */
public final class Characters {
  /** The most characters in a name or a value. */
  private static final int LONGEST_TOKEN = 1 << 20;

  private final Reader reader;
  private final Messages file;
  private final StringBuilder token = new StringBuilder();
  private final char[] buffer = new char[1 << 13];
  private int filled;
  private int at;
  private int current;
  private int next;
  private int line = 1;
  private long position;

  public Characters(Reader reader, Messages file) throws IOException {
    this.reader = reader;
    this.file = file;
    current = read();
    next = read();
  }

  /** Returns the current character, or −1 at the end. */
  public int current() {
    return current;
  }

  public int next() {
    return next;
  }

  public int line() {
    return line;
  }

  /** Returns the number of characters that have been passed. */
  public long position() {
    return position;
  }

  public boolean isOneOf(String characters) {
    return current >= 0 && characters.indexOf(current) >= 0;
  }

  public void skip() throws IOException {
    line += next >= 0 && (current == '\n' || (current == '\r' && next != '\n')) ? 1 : 0;
    current = next;
    next = read();
    position++;
  }

  /** Moves past blanks and line ends, and past the rest of any line from the comment's mark on. */
  public void skipBlanks(char comment) throws IOException {
    while (current >= 0 && (isBlank(current) || current == comment)) {
      if (current == comment) {
        skipLine();
      } else {
        skip();
      }
    }
  }

  /** Moves past blanks and line ends. */
  public void skipBlanks() throws IOException {
    while (current >= 0 && isBlank(current)) {
      skip();
    }
  }

  /** Moves to the end of the line, and returns at most so many of the characters on the way. */
  public String takeStartOfLine(int most) throws IOException {
    while (token.length() < most && current >= 0 && current != '\n' && current != '\r') {
      keep();
    }
    skipLine();
    return take();
  }

  /** Text that is pasted from the web has blanks that do not break. */
  public static boolean isBlank(int character) {
    return character <= ' ' || character == '\u00a0';
  }

  public void skipLine() throws IOException {
    while (current >= 0 && current != '\n' && current != '\r') {
      skip();
    }
  }

  /** Adds the current character to the token, and moves on. */
  public void keep() throws IOException {
    if (token.length() == LONGEST_TOKEN) {
      throw file.error(
          line, "a value is longer than the limit of " + LONGEST_TOKEN + " characters");
    }
    token.append((char) current);
    skip();
  }

  /** Returns the characters that were kept, and starts a new token. */
  public String take() {
    String text = token.toString();
    token.setLength(0);
    return text;
  }

  private int read() throws IOException {
    if (at == filled) {
      filled = reader.read(buffer);
      at = 0;
    }
    return filled < 0 ? -1 : buffer[at++];
  }
}
