package io.bcm.cli;

import java.io.IOException;
import java.util.Map;

/** A command with its help. It is used for one run. */
abstract class Command {
  final String description;

  /** The help's last lines. */
  final String footer;

  Command(String description, String footer) {
    this.description = description;
    this.footer = footer;
  }

  /** Sets the command's fields from its options; see {@link Arguments}. */
  void take(Arguments arguments) {}

  abstract int run(Session session) throws IOException;

  /** Runs with the values that a parser found. */
  final int run(Session session, Map<String, Object> values) throws IOException {
    Arguments arguments = new Arguments();
    arguments.accept(values);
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
