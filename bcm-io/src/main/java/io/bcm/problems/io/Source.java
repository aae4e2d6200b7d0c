package io.bcm.problems.io;

import io.bcm.problems.io.internal.format.OpenFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.List;

/** A file as a format sees it: already unpacked, and open for reading once. */
public sealed interface Source permits OpenFile {
  /** Returns the name for messages. */
  String name();

  /**
   * Returns the name's extension in lower case, without the dot and without {@code .gz} and the
   * like.
   */
  String extension();

  /** Returns up to 100 lines from the start that are not blank, without reading past them. */
  List<String> firstLines() throws IOException;

  /** Returns the content as text. */
  Reader text() throws IOException;

  /** Returns the content as it is. */
  InputStream bytes();

  /** Returns the user's options. */
  ReadOptions options();

  /** Tells the user of something that was read in a way that they might not expect. */
  void warn(String warning);
}
