package io.bcm.cli;

import java.util.List;

/**
 * An option of a command, or a parameter, which has no names.
 *
 * @param label stands for the value in the help; empty for a flag
 * @param order its place in the help
 */
record Option(
    List<String> names, String label, Class<?> type, int order, String description, Use use) {
  /** How it is given. */
  enum Use {
    OPTIONAL,
    REQUIRED,
    /** A last parameter that is given once or more. Its value is a list. */
    SEVERAL,
    /** A flag that has a twin beginning with "--no-". */
    NEGATABLE
  }

  String key() {
    return names.isEmpty() ? label : names.get(0);
  }
}
