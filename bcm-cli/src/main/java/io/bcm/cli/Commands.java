package io.bcm.cli;

import io.bcm.api.internal.Log;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The table of commands, and the one place where failures become messages and exit codes. */
final class Commands {
  static final int CERTIFIED = 0;
  static final int BUG = 1;
  static final int BAD_INPUT = 2;
  static final int STOPPED_SHORT = 3;

  static final String DESCRIPTION =
      "Splits graphs, solves binary quadratic programs, and solves the semidefinite programs behind them. Every answer carries a true bound.";

  static final String FOOTER =
"""
Examples:
  bcm maxcut graph.txt --output cut.csv
  bcm solve problem.dat-s --gap 1e-7 --json
  bcm generate torus 10000 | bcm maxcut -

Exit codes: 0 certified, 3 stopped short of the gap, 2 bad input or infeasible, 1 a bug.
'bcm help COMMAND' lists a command's options.
""";

  static final List<String> NAMES =
      List.of(
          "maxcut",
          "qubo",
          "max2sat",
          "communities",
          "bisect",
          "infer",
          "phases",
          "rotations",
          "solve",
          "verify",
          "generate",
          "plugins",
          "completion");

  private Commands() {}

  static int run(Session session, String... arguments) {
    int code;
    Log.keepTo(Log.Detail.WARNINGS);
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try {
      // Plugins look for each other through the context class loader.
      Thread.currentThread().setContextClassLoader(session.plugins());
      code = dispatch(session, List.of(arguments));
    } catch (IOException | RuntimeException | Error failure) {
      code = report(failure, session);
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
    if (session.out.checkError()) {
      session.note("bcm: standard output could not be written");
      return BAD_INPUT;
    }
    return code;
  }

  /** Prints a failure, and returns its exit code. */
  static int report(Throwable failure, Session session) {
    session.complain(messageOf(failure));
    if (isBug(failure)) {
      failure.printStackTrace(session.err);
    }
    return isBug(failure) ? BUG : BAD_INPUT;
  }

  private static boolean isBug(Throwable failure) {
    return !(failure instanceof IOException
        || failure instanceof IllegalArgumentException
        || failure instanceof OutOfMemoryError);
  }

  static String messageOf(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "the problem needs more memory than the heap's limit of "
          + (Runtime.getRuntime().maxMemory() >> 20)
          + " MB; try twice as much, with BCM_JAVA_OPTS=-Xmx"
          + (Runtime.getRuntime().maxMemory() >> 19)
          + "m";
    }
    return isBug(failure) ? "internal error" : Flags.named(String.valueOf(failure.getMessage()));
  }

  private static int dispatch(Session session, List<String> words) throws IOException {
    if (!words.isEmpty() && words.get(0).equals("help")) {
      return dispatch(
          session,
          words.size() > 1 && NAMES.contains(words.get(1))
              ? List.of(words.get(1), "--help")
              : List.of("--help"));
    } else if (!words.isEmpty()
        && !NAMES.contains(words.get(0))
        && MissingCommand.isFile(words.get(0))) {
      session.note(MissingCommand.advice(words));
      return BAD_INPUT;
    } else if (words.isEmpty() || !NAMES.contains(words.get(0))) {
      return FullParser.runWithoutCommand(session, words);
    }
    Command command = create(words.get(0));
    List<String> rest = words.subList(1, words.size());
    Optional<Map<String, Object>> values = QuickParser.parse(command.arguments(), rest);
    return values.isPresent()
        ? command.run(session, values.get())
        : FullParser.run(session, words.get(0), command, rest);
  }

  static Command create(String name) {
    return switch (name) {
      case "verify" -> new VerifyCommand();
      case "generate" -> new GenerateCommand();
      case "plugins" -> new PluginsCommand();
      case "completion" -> new CompletionCommand();
      default -> ProblemCommands.of(ProblemKind.valueOf(name.toUpperCase(Locale.ROOT)));
    };
  }

  private static final class CompletionCommand extends Command {
    CompletionCommand() {
      super(
          "Print a script for completion in bash and zsh.", "Example:\n  source <(bcm completion)");
    }

    @Override
    int run(Session session) {
      session.out.println(FullParser.completionScript());
      return CERTIFIED;
    }
  }
}
