package io.bcm.problems.io;

import java.io.IOException;

/** A file that cannot be read as a problem. The message names the file, the place and the cause. */
public final class InputException extends IOException {
  private static final long serialVersionUID = 1;

  /** The line at fault, or 0. */
  private final int line;

  /**
   * Creates the exception.
   *
   * @param line the line at fault, counted from 1, or 0 if it is the file as a whole
   */
  public InputException(String file, int line, String problem) {
    super(file + (line > 0 ? ", line " + line : "") + ": " + problem);
    this.line = line;
  }

  /** Returns the line at fault, counted from 1, or 0 if it is the file as a whole. */
  public int line() {
    return line;
  }
}
