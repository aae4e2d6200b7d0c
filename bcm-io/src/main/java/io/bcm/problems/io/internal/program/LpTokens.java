package io.bcm.problems.io.internal.program;

import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Characters;
import io.bcm.problems.io.internal.text.Lines;
import io.bcm.problems.io.internal.text.Numbers;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The names, numbers, signs and keywords of an LP file, with one token ahead. */
final class LpTokens {
  private static final String NUMBER_STARTS = ".0123456789";
  private static final String SIGNS = "+-*^<>=:[]";

  /** Only the start of a comment is looked at, so that a long one costs no memory. */
  private static final int COMMENT_CHARACTERS = 200;

  private final OpenFile file;
  private final Characters in;

  /** The declared variables whose names begin like numbers. */
  private final Set<String> numberLike;

  /** The sum of the constants that comments have given the objective. */
  double constant;

  /** A name that followed a number with no blank between, as in 3x. */
  private @Nullable Token glued;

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
    // PuLP, whose files begin with such a comment, allows those names, and declares them only at
    // the end.
    Reader text = file.text();
    if (file.headText().replace("\ufeff", "").stripLeading().startsWith("\\*")) {
      StringWriter whole = new StringWriter();
      text.transferTo(whole);
      String content = whole.toString();
      numberLike = numberLikeIn(content);
      text = new StringReader(content);
    } else {
      numberLike = Set.of();
    }
    in = new Characters(text, file);
    current = read();
    next = read();
  }

  private static Set<String> numberLikeIn(String content) {
    return content
        .lines()
        .map(String::strip)
        .dropWhile(line -> !line.equalsIgnoreCase("Binaries") && !line.equalsIgnoreCase("Generals"))
        .filter(
            line ->
                !line.isEmpty()
                    && NUMBER_STARTS.indexOf(line.charAt(0)) >= 0
                    && line.indexOf(' ') < 0)
        .collect(Collectors.toSet());
  }

  int line() {
    return current.line();
  }

  String text() {
    return current.text();
  }

  boolean hasNext() {
    return next.kind() != Kind.END;
  }

  boolean isOver() {
    return current.kind() == Kind.END;
  }

  /** A number that is also a variable's name is a coefficient only if a variable follows it. */
  boolean isNumber() {
    boolean multiplies =
        !next.startsLine() && (next.kind() == Kind.NAME || next.kind() == Kind.NUMBER);
    return current.kind() == Kind.NUMBER && (multiplies || !numberLike.contains(text()));
  }

  boolean isLabel() {
    return current.kind() != Kind.SIGN && next.text().equals(":");
  }

  boolean isName() {
    return (current.kind() == Kind.NAME || numberLike.contains(text()))
        && !isLabel()
        && section() == LpSection.NONE;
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
            && (next.kind() == Kind.SIGN || next.text().equalsIgnoreCase("free"))
            && section != LpSection.UNSUPPORTED;
    return operand ? LpSection.NONE : section;
  }

  /** Returns the section that the token names, whatever follows it. */
  LpSection keyword() {
    return isLabel() ? LpSection.NONE : LpSection.of(text());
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
    double value = current.kind() == Kind.NUMBER ? Numbers.of(text()) : Double.NaN;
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
    Token waiting = glued;
    glued = null;
    if (waiting != null) {
      return waiting;
    }
    skipToToken();
    int line = in.line();
    boolean startsLine = line > lastLine;
    lastLine = line;
    Kind kind =
        in.current() < 0
            ? Kind.END
            : in.isOneOf(SIGNS + "/")
                ? Kind.SIGN
                : in.isOneOf(NUMBER_STARTS) ? Kind.NUMBER : Kind.NAME;
    switch (kind) {
      case SIGN -> keepSign();
      case NUMBER -> keepNumber();
      case NAME -> keepName();
      case END -> {}
    }
    Token token = new Token(kind, in.take(), line, startsLine);
    return kind == Kind.NUMBER && !Characters.isBlank(in.current()) && !in.isOneOf(SIGNS + "/\\")
        ? withGluedName(token)
        : token;
  }

  /** The two are one name if that is a label or is declared. */
  private Token withGluedName(Token number) throws IOException {
    keepName();
    String rest = in.take();
    if (in.current() == ':' || numberLike.contains(number.text() + rest)) {
      return new Token(Kind.NAME, number.text() + rest, number.line(), number.startsLine());
    }
    glued = new Token(Kind.NAME, rest, number.line(), false);
    return number;
  }

  /** GLPK writes the objective's constant only as a comment. */
  private void skipToToken() throws IOException {
    for (in.skipBlanks(); in.current() == '\\'; in.skipBlanks()) {
      int line = in.line();
      constant += EnergyComments.constantIn(file, line, in.takeStartOfLine(COMMENT_CHARACTERS));
    }
  }

  private void keepSign() throws IOException {
    boolean relation = in.isOneOf("<>=");
    in.keep();
    if (relation && in.isOneOf("<>=")) {
      in.keep();
    }
  }

  private void keepNumber() throws IOException {
    while (in.isOneOf(NUMBER_STARTS)) {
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
