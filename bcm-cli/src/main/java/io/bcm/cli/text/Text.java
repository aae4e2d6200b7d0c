package io.bcm.cli.text;

import io.bcm.api.Certificate;
import io.bcm.api.Sense;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Map;

/** Numbers and words for people, whatever the machine's locale. */
public final class Text {
  /** A computed double has so few digits about once in a thousand times. */
  private static final int SHORT_DIGITS = 13;

  /** Up to here, doubles hold every whole number. */
  private static final double MOST_WHOLE = 0x1p53;

  private Text() {}

  public static String count(long count, String one, String many) {
    return count + " " + (count == 1 ? one : many);
  }

  public static String number(double value, int digits) {
    return number(value, digits, RoundingMode.HALF_EVEN);
  }

  /** Gives a whole number in full, since a user may compare its last digit. */
  public static String objective(double value) {
    boolean whole = value == Math.rint(value) && Math.abs(value) <= MOST_WHOLE;
    return whole ? Long.toString((long) value) : number(value, SHORT_DIGITS);
  }

  /** Rounds outward, so that what is printed is still a bound. A short decimal stays as it is. */
  public static String bound(double bound, Sense sense) {
    String nearest = objective(bound);
    return Double.parseDouble(nearest) == bound
        ? nearest
        : number(bound, 10, sense == Sense.MAXIMIZE ? RoundingMode.CEILING : RoundingMode.FLOOR);
  }

  /** Rounds a share up, as a distance from a bound must be. */
  public static String percent(double share) {
    return number(100 * share, 2, RoundingMode.CEILING) + "%";
  }

  public static String roundedUp(double value) {
    return number(value, 4, RoundingMode.CEILING);
  }

  private static String number(double value, int digits, RoundingMode mode) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded =
        new BigDecimal(value).round(new MathContext(digits, mode)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -3 && exponent < 15
        ? rounded.toPlainString()
        : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  public static String lower(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** Lays out labelled lines. */
  public static String table(Map<String, String> rows) {
    StringBuilder table = new StringBuilder();
    for (Map.Entry<String, String> row : rows.entrySet()) {
      table
          .append(row.getKey())
          .append(" ".repeat(Math.max(1, 15 - row.getKey().length())))
          .append(row.getValue())
          .append('\n');
    }
    return table.toString();
  }

  public static String evidence(Certificate certificate) {
    return switch (certificate.kind()) {
      case GERSHGORIN -> "proved by diagonal dominance";
      case CHOLESKY -> "proved by a Cholesky factorization";
      case LANCZOS ->
          "shown by Lanczos; chance of error at most "
              + number(certificate.failureProbability(), 2);
    };
  }
}
