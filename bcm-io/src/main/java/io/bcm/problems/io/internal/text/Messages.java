package io.bcm.problems.io.internal.text;

import io.bcm.problems.io.InputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;

/** Where a reader's complaints about one file go. */
public interface Messages {
  /** Returns a refusal at a line, counted from 1, or at the file as a whole for 0. */
  InputException error(int line, String problem);

  void warn(String warning);

  /** Reports a line that is neither blank nor a plain comment, and was not read. */
  void skipped(int line, String text);

  /** Returns the cause of a failure to read, in a user's words. */
  static String describe(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "there is no such file";
    } else if (failure instanceof AccessDeniedException) {
      return "permission is denied";
    } else if (failure instanceof PackingException) {
      return String.valueOf(failure.getMessage());
    }
    return "it cannot be read (" + failure.getMessage() + ")";
  }
}
