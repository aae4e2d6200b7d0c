package io.bcm.problems.io.internal.text;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers as people write them, whatever the machine's locale. One instance serves one file.
 */
public final class Numbers {
  private static final int EXACT_DIGITS = 15;
  private static final double[] POWERS = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private boolean commaIsDecimal;
  private boolean pointIsDecimal;
  private @Nullable Doubt doubtfulComma;
  private @Nullable Doubt doubtfulPoint;

  /** A number such as 1,234, whose mark may be decimal or may group thousands. */
  record Doubt(int line, String text) {}

  /** Returns the number in a stretch of bytes, or NaN if it is none. */
  double parse(byte[] buffer, int from, int to, int line) {
    boolean negative = from < to && buffer[from] == '-';
    int first = negative || (from < to && buffer[from] == '+') ? from + 1 : from;
    long digits = 0;
    int point = -1;
    int at = first;
    for (; at < to; at++) {
      int digit = buffer[at] - '0';
      if (digit >= 0 && digit <= 9) {
        digits = 10 * digits + digit;
      } else if (buffer[at] == '.' && point < 0) {
        point = at;
      } else {
        break;
      }
    }
    int count = at - first - (point < 0 ? 0 : 1);
    if (at < to || count == 0 || count > EXACT_DIGITS) {
      return parseUnusual(new String(buffer, from, to - from, StandardCharsets.UTF_8), line);
    } else if (point < 0) {
      return negative ? -digits : digits;
    }
    if (to - point != 4 || point - first > 3 || point == first || buffer[first] == '0') {
      pointIsDecimal = true;
    } else if (doubtfulPoint == null) {
      doubtfulPoint = new Doubt(line, new String(buffer, from, to - from, StandardCharsets.UTF_8));
    }
    // Both are exact, so the quotient is correctly rounded.
    return (negative ? -digits : digits) / POWERS[to - point - 1];
  }

  private double parseUnusual(String written, int line) {
    String text = written.replace('−', '-').replace('\u00a0', ' ').replace('\u202f', ' ').strip();
    if (text.isEmpty() || text.length() > 1100 || "+-.,0123456789".indexOf(text.charAt(0)) < 0) {
      return Double.NaN;
    } else if (isScientific(text)) {
      pointIsDecimal |= text.indexOf('.') >= 0;
      return Double.parseDouble(text);
    }
    Matcher grouped = Patterns.GROUPED.matcher(text);
    if (Patterns.DOUBTFUL.matcher(text).matches()) {
      doubtfulComma = doubtfulComma == null ? new Doubt(line, text) : doubtfulComma;
    } else if (grouped.matches()) {
      commaIsDecimal |= grouped.group(1).equals(".");
      text = text.replace(grouped.group(1), "");
    } else {
      commaIsDecimal |= Patterns.DECIMAL_COMMA.matcher(text).matches();
    }
    // Fortran writes D for E, and drops the letter before an exponent of three digits.
    text =
        Patterns.BARE_EXPONENT
            .matcher(text.replace(',', '.').replace('d', 'e').replace('D', 'e'))
            .replaceFirst("$1e$2");
    return isScientific(text) ? Double.parseDouble(text) : Double.NaN;
  }

  /** Java's own parser would also take hexadecimal, and suffixes such as 1f. */
  private static boolean isScientific(String text) {
    int at = skipSign(text, 0);
    int end = skipDigits(text, at);
    int digits = end - at;
    if (end < text.length() && text.charAt(end) == '.') {
      at = end + 1;
      end = skipDigits(text, at);
      digits += end - at;
    }
    if (end < text.length() && Character.toLowerCase(text.charAt(end)) == 'e') {
      at = skipSign(text, end + 1);
      end = skipDigits(text, at);
      digits = end > at ? digits : 0;
    }
    return digits > 0 && end == text.length();
  }

  private static int skipSign(String text, int at) {
    return at < text.length() && (text.charAt(at) == '+' || text.charAt(at) == '-') ? at + 1 : at;
  }

  private static int skipDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  /** Returns a number whose meaning the rest of the file does not settle, if there is one. */
  Optional<Doubt> doubt(boolean semicolons) {
    if (doubtfulComma != null && !commaIsDecimal && (pointIsDecimal || !semicolons)) {
      return Optional.of(doubtfulComma);
    }
    return (commaIsDecimal || doubtfulComma != null) && !pointIsDecimal
        ? Optional.ofNullable(doubtfulPoint)
        : Optional.empty();
  }

  /** Reads a number outside any file's context; NaN if it is none. */
  public static double of(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return new Numbers().parse(bytes, 0, bytes.length, 0);
  }

  private static final class Patterns {
    static final Pattern DOUBTFUL = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");
    static final Pattern GROUPED =
        Pattern.compile("[+-]?[1-9]\\d{0,2}([.,' ])\\d{3}(?:\\1\\d{3}){0,6}(?:(?!\\1)[.,]\\d+)?");
    static final Pattern DECIMAL_COMMA = Pattern.compile("[+-]?\\d*,\\d+(?:[eEdD][+-]?\\d+)?");
    static final Pattern BARE_EXPONENT = Pattern.compile("(\\.\\d+)([+-]\\d{3})$");
  }
}
