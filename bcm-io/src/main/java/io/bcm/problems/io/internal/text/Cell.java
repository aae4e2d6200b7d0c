package io.bcm.problems.io.internal.text;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * One cell of a table's sample.
 *
 * @param value its number, or NaN if it is none
 */
public record Cell(String text, boolean quoted, double value) {
  public static final Cell EMPTY = new Cell("", false, Double.NaN);
  static final int LONGEST_ERROR = 16;

  /** What R, pandas, databases and Stata write for a value that is absent, or is not finite. */
  private static final Set<String> ABSENT =
      Set.of(
          "na",
          "n/a",
          "nan",
          "-nan",
          "null",
          "none",
          "<na>",
          "\\n",
          "?",
          "inf",
          "-inf",
          "infinity",
          "-infinity");

  private static final Set<String> SPREADSHEET_ERRORS =
      Set.of("#N/A", "#NV", "#N/D", "#N/B", "#NAME?");

  /**
   * Most of a spreadsheet's errors, in any language, are capitals between # and !, as #DIV/0! is.
   */
  public static boolean isSpreadsheetError(String text) {
    return SPREADSHEET_ERRORS.contains(text)
        || (text.length() > 3
            && text.startsWith("#")
            && text.endsWith("!")
            && Character.isUpperCase(text.codePointBefore(3))
            && text.equals(text.toUpperCase(Locale.ROOT)));
  }

  /** Returns whether a text stands where a value is absent. */
  public static boolean marksAbsence(String text) {
    return ABSENT.contains(text.toLowerCase(Locale.ROOT)) || isSpreadsheetError(text);
  }

  public boolean isEmpty() {
    return text.isEmpty();
  }

  public boolean isNumber() {
    return !Double.isNaN(value);
  }

  public boolean isWhole() {
    return value == Math.rint(value);
  }

  /** Returns whether the cell holds something that is no number and does not stand for one. */
  public boolean isWord() {
    return !isNumber() && !isEmpty() && !marksAbsence(text);
  }

  public boolean mayBeYear() {
    return text.length() == 4 && (text.startsWith("19") || text.startsWith("20")) && isWhole();
  }

  /** Returns whether the cell is a count of seconds since 1970 that falls between 1985 and 2049. */
  public boolean mayBeUnixTime() {
    return isWhole() && value >= 5e8 && value <= 2.5e9;
  }

  /** Returns whether the cell begins NetworkX's attributes in braces. */
  public boolean opensAttributes() {
    return text.startsWith("{");
  }

  /** Returns whether the cell begins as 2023-03-01, 1/3/23, 01.03.2023 or 12:30 does. */
  public boolean isDateOrTime() {
    if (isNumber() || isEmpty() || !Character.isDigit(text.charAt(0))) {
      return false;
    }
    return Patterns.DATE_OR_TIME.matcher(text).matches();
  }

  private static final class Patterns {
    static final Pattern DATE_OR_TIME =
        Pattern.compile(
            "(?:\\d{4}([-/.])\\d\\d?\\1\\d\\d?|\\d\\d?([-/.])(?:\\d\\d?|\\p{L}{3})\\2(?:\\d\\d){1,2})(?:[ T].*)?"
                + "|\\d\\d?:\\d\\d(?::\\d\\d(?:[.,]\\d+)?)?(?: ?[AaPp][Mm])?");
  }
}
