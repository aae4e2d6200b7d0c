package io.bcm.cli.report;

/** Pieces of the page. A user's text goes through {@link #name} or {@link #text}. */
final class Html {
  /** With the limits on what is shown, this keeps a page under 2 MB. */
  private static final int LONGEST_NAME = 36;

  /** The style sheet has so many colours, and a grey one after them. */
  static final int COLOURS = 12;

  private Html() {}

  /** Returns markup that shows a text as it is. */
  static String text(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /** Does the same for the start of a name. */
  static String name(String name) {
    return name.codePointCount(0, name.length()) <= LONGEST_NAME
        ? text(name)
        : text(name.substring(0, name.offsetByCodePoints(0, LONGEST_NAME - 1))) + "…";
  }

  static String colour(int number) {
    return "c" + number % COLOURS;
  }

  static String section(String title, String content, String caption) {
    return "<section><h2>"
        + title
        + "</h2>"
        + content
        + "<p class='caption'>"
        + caption
        + "</p></section>\n";
  }

  static String svg(String title, int width, int height, CharSequence marks) {
    return "<svg role='img' aria-label='"
        + title
        + "' viewBox='0 0 "
        + width
        + " "
        + height
        + "'>"
        + marks
        + "</svg>";
  }

  /** Returns a sentence that says how many were left out, if any were. */
  static String firstOf(int shown, int all, String what) {
    return shown < all ? " Of " + all + " " + what + ", " + shown + " are shown." : "";
  }
}
