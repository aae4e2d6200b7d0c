package io.bcm.problems.io.internal.program;

import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Characters;
import io.bcm.problems.io.internal.text.Lines;
import io.bcm.problems.io.internal.text.Numbers;
import java.io.IOException;

/** The names, numbers, signs and keywords of an LP file, with one token ahead. */
final class LpTokens {
  private static final String SIGNS = "+-*^<>=:[]";

  /** Only the start of a comment is looked at, so that a long one costs no memory. */
  private static final int COMMENT_CHARACTERS = 200;

  private final OpenFile file;
  private final Characters in;
  private Token current;
  private Token next;
  private int lastLine;

  private enum Kind {
    NAME,
    NUMBER,
    SIGN,
    END
  }

  private record Token(Kind kind, String text, int line, boolean startsLine) {}

  LpTokens(OpenFile file) throws IOException {
    this.file = file;
    in = new Characters(file.text(), file);
    current = read();
    next = read();
  }

  int line() {
    return current.line();
  }

  String text() {
    return current.text();
  }

  boolean isOver() {
    return current.kind() == Kind.END;
  }

  boolean isNumber() {
    return current.kind() == Kind.NUMBER;
  }

  boolean isLabel() {
    return current.kind() != Kind.SIGN && next.text().equals(":");
  }

  boolean isName() {
    return current.kind() == Kind.NAME && !isLabel() && section() == LpSection.NONE;
  }

  boolean is(String text) {
    return current.text().equalsIgnoreCase(text);
  }

  /**
   * Returns the section that the token opens. A variable may be called like one, if a sign follows
   * it on its line.
   */
  LpSection section() {
    if (current.kind() != Kind.NAME || !current.startsLine() || isLabel()) {
      return LpSection.NONE;
    }
    LpSection section = LpSection.of(current.text());
    boolean operand =
        !next.startsLine()
            && next.kind() == Kind.SIGN
            && section != LpSection.UNSUPPORTED
            && !section.isObjective();
    return operand ? LpSection.NONE : section;
  }

  /** Returns whether the section is over. */
  boolean isAtSection() {
    return isOver() || section() != LpSection.NONE;
  }

  boolean startsLine() {
    return current.startsLine();
  }

  /** Returns the token's text, and moves on. */
  String take() throws IOException {
    String text = current.text();
    current = next;
    next = read();
    return text;
  }

  boolean accept(String text) throws IOException {
    boolean found = is(text);
    if (found) {
      take();
    }
    return found;
  }

  double takeNumber() throws IOException {
    double value = isNumber() ? Numbers.of(text()) : Double.NaN;
    if (!Double.isFinite(value)) {
      throw unexpected("a finite number");
    }
    take();
    return value;
  }

  /** Reads any run of plus and minus signs, and returns 1 or −1. */
  double takeSigns() throws IOException {
    double sign = 1;
    while (is("+") || is("-")) {
      sign *= take().equals("-") ? -1 : 1;
    }
    return sign;
  }

  InputException unexpected(String expected) {
    return file.error(
        line(),
        "found "
            + (isOver() ? "the end of the file" : Lines.quote(text()))
            + ", expected "
            + expected);
  }

  private Token read() throws IOException {
    skipToToken();
    int line = in.line();
    boolean startsLine = line > lastLine;
    lastLine = line;
    Kind kind =
        in.current() < 0
            ? Kind.END
            : in.isOneOf(SIGNS + "/")
                ? Kind.SIGN
                : in.isOneOf(".0123456789") ? Kind.NUMBER : Kind.NAME;
    switch (kind) {
      case SIGN -> keepSign();
      case NUMBER -> keepNumber();
      case NAME -> keepName();
      case END -> {}
    }
    return new Token(kind, in.take(), line, startsLine);
  }

  /** GLPK writes the objective's constant only as a comment. */
  private void skipToToken() throws IOException {
    for (in.skipBlanks(); in.current() == '\\'; in.skipBlanks()) {
      int line = in.line();
      EnergyComments.warnOfAnyMention(file, line, in.takeStartOfLine(COMMENT_CHARACTERS));
    }
  }

  private void keepSign() throws IOException {
    boolean relation = in.isOneOf("<>=");
    in.keep();
    if (relation && in.isOneOf("<>=")) {
      in.keep();
    }
  }

  /** A name may follow a number with no blank between, as in 3x. */
  private void keepNumber() throws IOException {
    while (in.isOneOf(".0123456789")) {
      in.keep();
    }
    if (in.isOneOf("eE")
        && (in.next() == '+' || in.next() == '-' || Character.isDigit(in.next()))) {
      in.keep();
      do {
        in.keep();
      } while (in.isOneOf("0123456789"));
    }
  }

  /** Gurobi's names have indices in brackets, as x[0,-1] has. */
  private void keepName() throws IOException {
    int open = 0;
    do {
      open += in.current() == '[' ? 1 : in.current() == ']' ? -1 : 0;
      in.keep();
    } while (!Characters.isBlank(in.current())
        && in.current() != '\\'
        && (open > 0 || in.current() == '[' || !in.isOneOf(SIGNS)));
  }
}
