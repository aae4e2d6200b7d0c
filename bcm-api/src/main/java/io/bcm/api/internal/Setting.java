package io.bcm.api.internal;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The one table of what shapes a solve by name: on the command line, in properties and on Spark.
 * The defaults and the ranges are those of the options that a setting goes into.
 */
public enum Setting {
  GAP(Kind.NUMBER, "GAP", "The relative gap to certify (default: 1e-5)."),
  FEASIBILITY(
      Kind.NUMBER, "F", "With constraints: the most infeasibility to certify (default: 1e-6)."),
  TIME_LIMIT(Kind.SECONDS, "SECONDS", "End by then, with a true bound; for each input."),
  SEARCH_TIME(Kind.SECONDS, "SECONDS", "Search this long for a better assignment."),
  EXACT(Kind.FLAG, "", "Go on until the assignment is proved optimal."),
  SOLUTIONS(Kind.COUNT, "K", "Give the K best distinct assignments."),
  SEED(Kind.WHOLE, "N", "The seed of all randomness (default: 1)."),
  THREADS(Kind.COUNT, "N", "The most threads to use (default: all processors)."),
  MEMORY_LIMIT(
      Kind.BYTES, "SIZE", "The most memory that a solve plans to use, such as 500m or 4g."),
  PROOFS_ONLY(Kind.FLAG, "", "Accept no randomized bound; this can take far longer."),
  CUT_OFF(Kind.NUMBER, "VALUE", "End once the bound shows the optimum worse than this."),
  SOLVER(Kind.NAME, "NAME", "auto (the default), bcm, bcm2, rgd, rtr or a plugin."),
  RULE(
      Kind.NAME,
      "NAME",
      "cyclic (the default), permutation, uniform, importance, greedy or a plugin."),
  ORACLE(Kind.NAME, "NAME", "lanczos (the default) or a plugin."),
  RANK(Kind.COUNT, "R", "Fix the factor's rank, which otherwise adapts."),
  MAX_EPOCHS(Kind.WHOLE, "N", "Stop after this many epochs."),
  OVER_RELAXATION(Kind.NUMBER, "W", "Fix omega, from 1 up to 2."),
  GRADIENT_TOLERANCE(Kind.NUMBER, "G", "Stop at this gradient norm, with only a loose bound."),
  EPSILON(Kind.NUMBER, "E", "bcm2: run the guaranteed mode to this curvature."),
  DELTA(Kind.NUMBER, "D", "bcm2: the guaranteed mode's chance of failure (default: 1e-6).");

  /** How a value is written. */
  public enum Kind {
    NUMBER(Double.class, "a number"),
    SECONDS(Double.class, "a number of seconds that is not negative"),
    COUNT(Integer.class, "a whole number"),
    WHOLE(Long.class, "a whole number"),
    BYTES(String.class, "a number of bytes, perhaps followed by k, m or g"),
    FLAG(Boolean.class, "true or false"),
    NAME(String.class, "a name");

    /** What a parser of command lines should check a value against. */
    public final Class<?> type;

    private final String expected;

    Kind(Class<?> type, String expected) {
      this.type = type;
      this.expected = expected;
    }
  }

  private static final String UNITS = "kmgt";

  public final Kind kind;

  /** What the help calls the value. */
  public final String label;

  public final String description;

  Setting(Kind kind, String label, String description) {
    this.kind = kind;
    this.label = label;
    this.description = description;
  }

  /** Returns the name without any prefix, such as time-limit. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  Object parse(String text) {
    try {
      Object value = parseOrNull(text);
      if (value != null) {
        return value;
      }
    } catch (NumberFormatException malformed) {
      throw new IllegalArgumentException("it must be " + kind.expected, malformed);
    }
    throw new IllegalArgumentException("it must be " + kind.expected);
  }

  private @Nullable Object parseOrNull(String text) {
    return switch (kind) {
      case NUMBER -> Double.valueOf(number(text));
      case SECONDS -> number(text) >= 0 ? Duration.ofNanos((long) (1e9 * number(text))) : null;
      case COUNT -> Integer.valueOf(text);
      case WHOLE -> Long.valueOf(text);
      case BYTES -> Long.valueOf(bytes(text.toLowerCase(Locale.ROOT)));
      case FLAG ->
          (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false"))
              ? Boolean.valueOf(text)
              : null;
      case NAME -> text.isEmpty() ? null : text;
    };
  }

  /** Unlike Double.parseDouble, this refuses NaN and suffixes such as the d of "30d". */
  private static double number(String text) {
    return text.equals("Infinity") ? Double.POSITIVE_INFINITY : new BigDecimal(text).doubleValue();
  }

  /** Units are powers of 1024, as for Java's -Xmx, and may be written as in 512 MB. */
  private static long bytes(String text) {
    String bare = text.replaceFirst("i?b$", "");
    int power = bare.isEmpty() ? 0 : 1 + UNITS.indexOf(bare.charAt(bare.length() - 1));
    return (long)
        Math.scalb(
            number(bare.substring(0, bare.length() - Math.min(1, power)).strip()), 10 * power);
  }
}
