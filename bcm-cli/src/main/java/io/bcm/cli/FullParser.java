package io.bcm.cli;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;

/** Parses any command line with picocli, and gives help, completion and the errors of usage. */
final class FullParser {
  private static final int HELP_ORDER = 100;
  private static final int WIDEST_OPTION = 24;

  private FullParser() {}

  /** Returns the values by the options' keys. */
  static Map<String, Object> valuesOf(CommandLine parsed) {
    Map<String, Object> values = new HashMap<>();
    for (ArgSpec matched : parsed.getParseResult().matchedArgs()) {
      values.put(
          matched instanceof OptionSpec option ? option.names()[0] : matched.paramLabel(),
          matched.getValue());
    }
    return values;
  }

  /** Runs a command, or prints its help or what is wrong with its words. */
  static int run(Session session, String name, Command command, List<String> words)
      throws IOException {
    CommandLine line = lineOf("bcm " + name, command);
    if (!parses(session, line, words)) {
      return Commands.BAD_INPUT;
    } else if (line.isUsageHelpRequested()) {
      line.usage(session.out, CommandLine.Help.Ansi.OFF);
      return Commands.CERTIFIED;
    }
    return command.run(session, valuesOf(line));
  }

  /** Answers words that do not begin with a command. */
  static int runWithoutCommand(Session session, List<String> words) {
    CommandLine line = all();
    if (!parses(session, line, words)) {
      return Commands.BAD_INPUT;
    } else if (line.isVersionHelpRequested()) {
      session.out.println(
          "bcm "
              + Objects.requireNonNullElse(
                  Commands.class.getPackage().getImplementationVersion(), "(development)"));
      return Commands.CERTIFIED;
    }
    boolean asked = line.isUsageHelpRequested();
    line.usage(asked ? session.out : session.err, CommandLine.Help.Ansi.OFF);
    return asked ? Commands.CERTIFIED : Commands.BAD_INPUT;
  }

  static String completionScript() {
    return AutoComplete.bash("bcm", all());
  }

  private static boolean parses(Session session, CommandLine line, List<String> words) {
    try {
      line.parseArgs(words.toArray(new String[0]));
      return true;
    } catch (ParameterException usage) {
      session.note("bcm: " + usage.getMessage());
      CommandLine.UnmatchedArgumentException.printSuggestions(usage, session.err);
      session.note("See '" + usage.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
      return false;
    }
  }

  private static CommandLine all() {
    CommandSpec spec = specOf("bcm", Commands.DESCRIPTION, Commands.FOOTER);
    spec.usageMessage().synopsisSubcommandLabel("COMMAND");
    spec.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Show the version.")
            .build());
    CommandLine line = new CommandLine(spec);
    for (String name : Commands.NAMES) {
      line.addSubcommand(name, lineOf(name, Commands.create(name)));
    }
    return configured(line);
  }

  static CommandLine lineOf(String name, Command command) {
    CommandSpec spec = specOf(name, command.description, command.footer);
    spec.usageMessage().sortOptions(false).abbreviateSynopsis(true);
    Map<String, OptionSpec> options = new LinkedHashMap<>();
    for (Option option : command.arguments().declared()) {
      if (option.names().isEmpty()) {
        spec.addPositional(specOf(option, spec.positionalParameters().size()));
      } else {
        options.put(option.key(), specOf(option, command.shows(option.key())));
      }
    }
    if (command instanceof SolveCommand) {
      group(options, spec);
    }
    options.values().forEach(spec::addOption);
    return configured(new CommandLine(spec));
  }

  /** Moves the options that are shown under their headings. */
  private static void group(Map<String, OptionSpec> options, CommandSpec spec) {
    for (OptionGroups.Group group : OptionGroups.ALL) {
      ArgGroupSpec.Builder section =
          ArgGroupSpec.builder()
              .heading("%n" + group.heading() + ":%n")
              .validate(false)
              .exclusive(false)
              .order(OptionGroups.ALL.indexOf(group));
      for (String name : group.options()) {
        OptionSpec option = options.get(name);
        if (option != null && !option.hidden()) {
          section.addArg(option.toBuilder().order(group.options().indexOf(name)).build());
          options.remove(name);
        }
      }
      if (!section.args().isEmpty()) {
        spec.addArgGroup(section.build());
      }
    }
  }

  private static PositionalParamSpec specOf(Option parameter, int index) {
    PositionalParamSpec.Builder spec =
        PositionalParamSpec.builder()
            .required(true)
            .paramLabel(parameter.label())
            .description(parameter.description());
    return parameter.use() == Option.Use.SEVERAL
        ? spec.index(index + "..*")
            .arity("1..*")
            .type(List.class)
            .auxiliaryTypes(parameter.type())
            .build()
        : spec.index(String.valueOf(index)).type(parameter.type()).build();
  }

  private static OptionSpec specOf(Option option, boolean shown) {
    OptionSpec.Builder spec =
        OptionSpec.builder(option.names().toArray(new String[0]))
            .type(option.type())
            .order(option.order())
            .hidden(!shown)
            .description(option.description())
            .required(option.use() == Option.Use.REQUIRED)
            .negatable(option.use() == Option.Use.NEGATABLE);
    return (option.label().isEmpty() ? spec : spec.paramLabel(option.label())).build();
  }

  private static CommandSpec specOf(String name, String description, String footer) {
    CommandSpec spec = CommandSpec.create().name(name);
    spec.usageMessage()
        .description(description)
        .footer(("\n" + footer).lines().toArray(String[]::new));
    return spec.addOption(
        OptionSpec.builder("-h", "--help")
            .usageHelp(true)
            .order(HELP_ORDER)
            .description("Show this help.")
            .build());
  }

  private static CommandLine configured(CommandLine line) {
    return line.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setInterpolateVariables(false)
        .setUsageHelpLongOptionsMaxWidth(WIDEST_OPTION);
  }
}
