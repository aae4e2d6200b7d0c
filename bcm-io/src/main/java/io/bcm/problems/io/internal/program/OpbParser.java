package io.bcm.problems.io.internal.program;

import io.bcm.api.Sense;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Characters;
import io.bcm.problems.io.internal.text.Decimals;
import io.bcm.problems.io.internal.text.Lines;
import io.bcm.problems.io.internal.text.Numbers;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads an OPB file. A term is a coefficient and literals, and a literal is x or its opposite ~x.
 */
final class OpbParser {
  private static final int COMMENT_CHARACTERS = 200;

  /** A double holds every whole number up to this. */
  private static final double EXACT = 0x1p53;

  private static final Pattern ANNOUNCED = Pattern.compile("#constraint=\\s*(\\d{1,9})");

  private final OpenFile file;
  private final Characters in;
  private final Program program;
  private final EnergyComments comments;
  private int announced;

  /** The current word, which is empty at the end of the file, and its line. */
  private String word = "";

  private int line;

  /** A variable times a sign, plus 1 if that is negative. */
  private record Literal(int variable, int sign) {
    int constant() {
      return sign < 0 ? 1 : 0;
    }
  }

  OpbParser(OpenFile file) throws IOException {
    this.file = file;
    in = new Characters(file.text(), file);
    program = new Program(file);
    comments = new EnergyComments(file);
  }

  Program parse() throws IOException {
    advance();
    if (word.equalsIgnoreCase("min:") || word.equalsIgnoreCase("max:")) {
      program.setSense(word.equalsIgnoreCase("min:") ? Sense.MINIMIZE : Sense.MAXIMIZE);
      advance();
      Program.Row linear = new Program.Row();
      program.addConstant(readTerms(linear, program::addProduct));
      linear.terms.forEach(
          (index, coefficient) -> program.variable(index).coefficient = coefficient);
      passEnd();
    }
    int constraints = 0;
    for (; !word.isEmpty(); constraints++) {
      readConstraint();
    }
    if (constraints < announced) {
      throw file.error(
          line,
          "the file ends after "
              + constraints
              + " constraints, but its header announces "
              + announced);
    }
    comments.applyTo(program);
    return program;
  }

  private void readConstraint() throws IOException {
    Program.Row row = program.addRow();
    row.name = "line " + line;
    double constant = readTerms(row, row::addProduct);
    String relation = word;
    if (!List.of(">=", "=", "<=").contains(relation)) {
      throw unexpected("a coefficient, '>=', '=' or '<='");
    }
    advance();
    double end = takeNumber();
    row.lower = relation.equals("<=") ? row.lower : end;
    row.upper = relation.equals(">=") ? row.upper : end;
    row.moveToLimits(constant);
    passEnd();
  }

  /** Returns the constant that opposites bring. */
  private double readTerms(Program.Row linear, Program.Products products) throws IOException {
    double constant = 0;
    while (!word.isEmpty() && "+-.0123456789".indexOf(word.charAt(0)) >= 0) {
      int termLine = line;
      double coefficient = takeNumber();
      Literal first = takeLiteral();
      Literal second = isLiteral() ? takeLiteral() : null;
      if (isLiteral()) {
        throw file.error(line, "found a product of three or more literals, expected at most two");
      }
      double times = coefficient * (second == null ? 1 : second.constant());
      constant = Decimals.sum(constant, times * first.constant());
      linear.add(first.variable, times * first.sign);
      if (second != null) {
        linear.add(second.variable, coefficient * first.constant() * second.sign);
        products.addProduct(
            first.variable, second.variable, coefficient * first.sign * second.sign, termLine);
      }
    }
    return constant;
  }

  private boolean isLiteral() {
    return !word.isEmpty()
        && (word.charAt(0) == '~' || word.charAt(0) == '_' || Character.isLetter(word.charAt(0)));
  }

  private Literal takeLiteral() throws IOException {
    if (!isLiteral() || word.equals("~")) {
      throw unexpected("a variable");
    }
    boolean isOpposite = word.startsWith("~");
    int index = program.indexOf(word.substring(isOpposite ? 1 : 0), line);
    program.variable(index).kind = Program.Kind.BINARY;
    advance();
    return new Literal(index, isOpposite ? -1 : 1);
  }

  private double takeNumber() throws IOException {
    String sign = word.equals("+") || word.equals("-") ? word : "";
    if (!sign.isEmpty()) {
      advance();
    }
    double number = word.indexOf(',') < 0 ? Numbers.of(sign + word) : Double.NaN;
    if (!(Math.abs(number) < EXACT)) {
      throw unexpected("a number below 2^53");
    }
    advance();
    return number;
  }

  private void passEnd() throws IOException {
    if (!word.equals(";")) {
      throw unexpected("';'");
    }
    advance();
  }

  private void advance() throws IOException {
    int before = line;
    for (in.skipBlanks(); in.current() == '*' && in.line() > before; in.skipBlanks()) {
      int commentLine = in.line();
      String comment = in.takeStartOfLine(COMMENT_CHARACTERS);
      Matcher header = ANNOUNCED.matcher(comment);
      announced = header.find() ? Integer.parseInt(header.group(1)) : announced;
      comments.accept(commentLine, comment);
    }
    line = in.line();
    boolean isRelation = in.isOneOf("<>=");
    boolean goesOn = in.current() >= 0;
    while (goesOn) {
      boolean closes = in.isOneOf(";:");
      in.keep();
      goesOn =
          !closes
              && !Characters.isBlank(in.current())
              && in.current() != ';'
              && in.isOneOf("<>=") == isRelation;
    }
    word = in.take();
  }

  private InputException unexpected(String expected) {
    return file.error(
        line,
        "found "
            + (word.isEmpty() ? "the end of the file" : Lines.quote(word))
            + ", expected "
            + expected);
  }
}
