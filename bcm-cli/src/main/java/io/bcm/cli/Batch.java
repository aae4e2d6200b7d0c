package io.bcm.cli;

import io.bcm.api.internal.Require;
import io.bcm.cli.text.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Solves several inputs one after another in one JVM. A failure ends only its own input. */
final class Batch {
  private static final List<String> OF_ONE_FILE =
      List.of("--output", "--report", "--factor", "--dual", "--checkpoint");

  /** The exit codes, from the best to the gravest. */
  private static final List<Integer> BY_GRAVITY =
      List.of(Commands.CERTIFIED, Commands.STOPPED_SHORT, Commands.BAD_INPUT, Commands.BUG);

  /** Solves the command's present file, and returns the exit code. */
  @FunctionalInterface
  interface Solving {
    int run(Session session) throws IOException;
  }

  private final SolveCommand command;
  private final Session session;

  Batch(SolveCommand command, Session session) {
    this.command = command;
    this.session = session;
    for (String option : OF_ONE_FILE) {
      Require.that(
          !command.wasGiven(option), option + " writes one file, and so takes only one input");
    }
    Require.that(
        Collections.frequency(command.files, Path.of("-")) <= 1,
        "standard input can be read only once");
    Require.that(command.kind.takes(command), command.kind.foreignOptions(command));
  }

  int run(Solving solving) {
    int gravest = 0;
    for (int next = 0; next < command.files.size() && !session.out.checkError(); next++) {
      if (Thread.currentThread().isInterrupted()) {
        session.note(
            "bcm: interrupted before "
                + Text.count(command.files.size() - next, "input", "inputs"));
        return BY_GRAVITY.get(Math.max(gravest, BY_GRAVITY.indexOf(Commands.STOPPED_SHORT)));
      }
      command.file = command.files.get(next);
      if (!command.json) {
        session.out.print(
            (next == 0 ? "" : "\n") + Text.table(Map.of("File", command.file.toString())));
        session.out.flush();
      }
      gravest = Math.max(gravest, BY_GRAVITY.indexOf(solveOne(solving)));
    }
    return BY_GRAVITY.get(gravest);
  }

  private int solveOne(Solving solving) {
    Session own = session.forInput(command.file);
    try {
      return solving.run(own);
    } catch (IOException | RuntimeException | Error failure) {
      String message = Commands.messageOf(failure);
      session.out.print(
          command.json
              ? new Json()
                      .put("status", "error")
                      .put("error", message)
                      .put("file", command.file.toString())
                  + "\n"
              : Text.table(Map.of("Status", "not solved")));
      return Commands.report(failure, own);
    }
  }
}
