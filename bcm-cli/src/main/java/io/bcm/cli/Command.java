package io.bcm.cli;

import java.io.IOException;
import java.util.Map;
import java.util.Set;

/** A command with its help. It is used for one run. */
abstract class Command {
  final String description;

  /** The help's last lines. */
  final String footer;

  private Set<String> given = Set.of();

  Command(String description, String footer) {
    this.description = description;
    this.footer = footer;
  }

  /** Sets the command's fields from its options; see {@link Arguments}. */
  void take(Arguments arguments) {}

  abstract int run(Session session) throws IOException;

  /**
   * Returns whether the help lists an option. One that it leaves out is still parsed, to be refused
   * or warned of with its reason.
   */
  boolean shows(String option) {
    return true;
  }

  final boolean wasGiven(String option) {
    return given.contains(option);
  }

  /** Runs with the values that a parser found. */
  final int run(Session session, Map<String, Object> values) throws IOException {
    Arguments arguments = new Arguments();
    arguments.accept(values);
    given = values.keySet();
    take(arguments);
    return run(session);
  }

  /** Returns the declared options. */
  final Arguments arguments() {
    Arguments arguments = new Arguments();
    take(arguments);
    return arguments;
  }
}
