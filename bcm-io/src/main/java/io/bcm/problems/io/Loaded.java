package io.bcm.problems.io;

import java.util.List;

/**
 * What was read from a file.
 *
 * @param <T> the kind of problem
 * @param problem the problem
 * @param format the name of the format that it was read as
 * @param warnings what was read in a way that the user might not expect
 */
public record Loaded<T>(T problem, String format, List<String> warnings) {
  /** Copies the warnings. */
  public Loaded {
    warnings = List.copyOf(warnings);
  }
}
