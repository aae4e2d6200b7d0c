package io.bcm.cli;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The table of commands, and the one place where failures become messages and exit codes. */
@Command(
    name = "bcm",
    synopsisSubcommandLabel = "COMMAND",
    description =
        "Solves semidefinite programs with a fixed diagonal. Every answer carries a true bound.",
    footer = {
      "",
      "Examples:",
      "  bcm maxcut graph.txt --output cut.csv",
      "  bcm solve problem.dat-s --gap 1e-7 --json",
      "  bcm generate torus 10000 | bcm maxcut -",
      "",
      "Exit codes: 0 certified, 3 stopped short of the gap, 2 bad input, 1 a bug.",
      "'bcm COMMAND --help' lists a command's options."
    })
final class Commands {
  static final int CERTIFIED = 0;
  static final int BUG = 1;
  static final int BAD_INPUT = 2;
  static final int STOPPED_SHORT = 3;

  private static final List<String> NAMES =
      List.of(
          "maxcut",
          "qubo",
          "max2sat",
          "communities",
          "rotations",
          "solve",
          "verify",
          "generate",
          "plugins",
          "completion");

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  /** A command, filled in by picocli. */
  interface Action {
    int run(Session session) throws IOException;
  }

  static int run(Session session, String... arguments) {
    int code;
    try {
      code = dispatch(session, arguments);
    } catch (ParameterException usage) {
      session.note("bcm: " + usage.getMessage());
      CommandLine.UnmatchedArgumentException.printSuggestions(usage, session.err);
      session.note("See '" + usage.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
      code = BAD_INPUT;
    } catch (IOException | IllegalArgumentException refusal) {
      session.note("bcm: " + refusal.getMessage());
      code = BAD_INPUT;
    } catch (OutOfMemoryError shortage) {
      session.note(
          "bcm: the problem needs more memory than the heap's limit of "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB; raise it with BCM_JAVA_OPTS=-Xmx…");
      code = BAD_INPUT;
    } catch (RuntimeException | Error bug) {
      session.note("bcm: internal error");
      bug.printStackTrace(session.err);
      code = BUG;
    }
    if (session.out.checkError()) {
      session.note("bcm: standard output could not be written");
      return BAD_INPUT;
    }
    return code;
  }

  private static int dispatch(Session session, String... arguments) throws IOException {
    // Reading every command's annotations would slow each start.
    boolean known = arguments.length > 0 && NAMES.contains(arguments[0]);
    CommandLine line =
        known
            ? configured(
                new CommandLine(create(arguments[0])).setCommandName("bcm " + arguments[0]))
            : all();
    line.parseArgs(known ? Arrays.copyOfRange(arguments, 1, arguments.length) : arguments);
    if (line.isVersionHelpRequested()) {
      session.out.println(
          "bcm "
              + Objects.requireNonNullElse(
                  Commands.class.getPackage().getImplementationVersion(), "(development)"));
    } else if (line.isUsageHelpRequested()) {
      line.usage(session.out, CommandLine.Help.Ansi.OFF);
    } else if (line.getCommand() instanceof Action action) {
      return action.run(session);
    } else {
      line.usage(session.err, CommandLine.Help.Ansi.OFF);
      return BAD_INPUT;
    }
    return CERTIFIED;
  }

  private static CommandLine all() {
    CommandLine line = new CommandLine(new Commands());
    for (String name : NAMES) {
      line.addSubcommand(name, create(name));
    }
    return configured(line);
  }

  private static CommandLine configured(CommandLine line) {
    return line.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setInterpolateVariables(false)
        .setUsageHelpLongOptionsMaxWidth(24);
  }

  private static Action create(String name) {
    return switch (name) {
      case "maxcut" -> new ProblemCommands.MaxCutCommand();
      case "qubo" -> new ProblemCommands.QuboCommand();
      case "max2sat" -> new ProblemCommands.Max2SatCommand();
      case "communities" -> new ProblemCommands.CommunitiesCommand();
      case "rotations" -> new ProblemCommands.RotationsCommand();
      case "solve" -> new ProblemCommands.SdpCommand();
      case "verify" -> new VerifyCommand();
      case "generate" -> new GenerateCommand();
      case "plugins" -> new PluginsCommand();
      default -> new CompletionCommand();
    };
  }

  /** What every command has. */
  @Command(sortOptions = false, abbreviateSynopsis = true)
  abstract static class Base implements Action {
    @Option(
        names = {"-h", "--help"},
        usageHelp = true,
        order = 100,
        description = "Show this help.")
    boolean help;
  }

  @Command(
      description = "Print a script for completion in bash and zsh.",
      footer = {"", "Example:", "  source <(bcm completion)"})
  static final class CompletionCommand extends Base {
    @Override
    public int run(Session session) {
      session.out.println(AutoComplete.bash("bcm", all()));
      return CERTIFIED;
    }
  }
}
