package io.bcm.problems.io;

import io.bcm.api.Plugin;
import java.io.IOException;

/** The plugin that reads one format. Safe to share between threads. */
public interface FileFormat extends Plugin {
  /** How well a file fits a format. The best fit wins; a tie is an error that asks the user. */
  enum Fit {
    /** The file is not in this format. */
    NO,
    /** The file is best read, or refused, as this format if no other fits. */
    FALLBACK,
    /** The content fits, but could be something else. */
    PLAUSIBLE,
    /** The content fits, and so does the file's name. */
    NAMED,
    /** The content carries this format's mark. */
    CERTAIN
  }

  /** Judges a file by its name and its first lines. */
  Fit recognize(Source source) throws IOException;

  /** Returns whether {@link #read} can give a type, such as {@code WeightedGraph.class}. */
  boolean provides(Class<?> type);

  /**
   * Reads the file as a type that this format provides. An {@link IllegalArgumentException} is
   * reported to the user as a fault of the file.
   */
  Object read(Source source, Class<?> type) throws IOException;
}
