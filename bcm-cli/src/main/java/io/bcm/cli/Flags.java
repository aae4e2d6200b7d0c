package io.bcm.cli;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Puts the command line's own names into the library's messages, which name Java's options and
 * types.
 */
final class Flags {
  private static final String OPTIONS = "ReadOptions.with";

  private Flags() {}

  static String named(String message) {
    // Most messages name none, and compiling a pattern would slow a short run.
    String named =
        message.contains(OPTIONS)
            ? Calls.PATTERN
                .matcher(message)
                .replaceAll(call -> Matcher.quoteReplacement(flagOf(call)))
            : message;
    for (ProblemKind kind : ProblemKind.values()) {
      named =
          named.replace(
              "the type " + kind.type.getSimpleName() + ".class", "the command " + kind.command());
    }
    return named;
  }

  private static String flagOf(MatchResult call) {
    String option = call.group(1).toLowerCase(Locale.ROOT);
    String value = Objects.requireNonNullElse(call.group(2), "").replace("\"", "");
    String weight = call.group(3) == null ? "" : "," + call.group(3);
    return switch (option) {
      case "header" -> value.equals("false") ? "--no-header" : "--header";
      case "unweighted" -> "--unweighted";
      case "informationweights" -> "--weights information";
      case "domain" -> "--vartype";
      case "sense" -> "--" + value.toLowerCase(Locale.ROOT);
      case "repeats" -> ("--repeats " + value.toLowerCase(Locale.ROOT)).strip();
      case "columns" ->
          ("--columns " + value.replace(" ", "").replace("TARGET", "TARGET[,WEIGHT]") + weight)
              .strip();
      default -> ("--" + option + " " + value).strip();
    };
  }

  private static final class Calls {
    static final Pattern PATTERN =
        Pattern.compile(
            Pattern.quote(OPTIONS) + "(\\w+)(?:\\(([^)]*)\\))?(?:\\.withWeight\\(\"(\\d+)\"\\))?");
  }
}
