package io.bcm.problems.io.internal.graph;

import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Characters;
import io.bcm.problems.io.internal.text.Lines;
import java.io.IOException;

/** The words and punctuation of DOT, without its comments. */
final class DotTokens {
  private final OpenFile file;
  private final Characters in;
  private String text = "";
  private Kind kind = Kind.END;
  private int line;

  private enum Kind {
    WORD,
    STRING,
    PUNCTUATION,
    END
  }

  DotTokens(OpenFile file) throws IOException {
    this.file = file;
    in = new Characters(file.text(), file);
    advance();
  }

  int line() {
    return line;
  }

  String text() {
    return text;
  }

  long position() {
    return in.position();
  }

  boolean isOver() {
    return kind == Kind.END;
  }

  /** Returns whether the token is this punctuation or this keyword, in any case. */
  boolean is(String word) {
    return kind != Kind.STRING && text.equalsIgnoreCase(word);
  }

  boolean isName() {
    return kind == Kind.WORD || kind == Kind.STRING;
  }

  /** Moves past the token if it is the given one. */
  boolean accept(String word) throws IOException {
    boolean found = is(word);
    if (found) {
      advance();
    }
    return found;
  }

  void expect(String word) throws IOException {
    if (!accept(word)) {
      throw unexpected("'" + word + "'");
    }
  }

  String name(String what) throws IOException {
    if (!isName()) {
      throw unexpected(what);
    }
    StringBuilder name = new StringBuilder(text);
    advance();
    while (accept("+")) {
      if (kind != Kind.STRING) {
        throw unexpected("a quoted string after '+'");
      }
      name.append(text);
      advance();
    }
    return name.toString();
  }

  InputException unexpected(String expected) {
    return file.error(
        line,
        "found "
            + (isOver() ? "the end of the file" : Lines.quote(text))
            + ", expected "
            + expected);
  }

  private void advance() throws IOException {
    skipComments();
    line = in.line();
    if (in.current() < 0) {
      kind = Kind.END;
    } else if (in.isOneOf("\"<")) {
      kind = Kind.STRING;
      if (in.current() == '"') {
        keepQuoted();
      } else {
        keepHtml();
      }
    } else if (isInWord(in.current()) || (in.current() == '-' && isInWord(in.next()))) {
      kind = Kind.WORD;
      keepWord();
    } else {
      kind = Kind.PUNCTUATION;
      boolean edge = in.current() == '-' && (in.next() == '-' || in.next() == '>');
      in.keep();
      if (edge) {
        in.keep();
      }
    }
    text = in.take();
  }

  private static boolean isInWord(int character) {
    return (character > 127 && !Characters.isBlank(character))
        || character == '_'
        || character == '.'
        || (character > 0 && Character.isLetterOrDigit(character));
  }

  private void keepWord() throws IOException {
    boolean number = in.isOneOf("-.0123456789");
    do {
      // DOT has no exponents, but writers forget to quote them.
      boolean exponent = number && in.isOneOf("eE") && (in.next() == '-' || in.next() == '+');
      number &= in.isOneOf("-.0123456789");
      in.keep();
      if (exponent && Character.isDigit(in.next())) {
        in.keep();
      }
    } while (isInWord(in.current()));
  }

  private void keepQuoted() throws IOException {
    in.skip();
    while (in.current() != '"') {
      requireMore("a quote");
      if (in.current() == '\\' && (in.next() == '\n' || in.next() == '\r')) {
        in.skip();
        if (in.current() == '\r' && in.next() == '\n') {
          in.skip();
        }
        in.skip();
        continue;
      } else if (in.current() == '\\' && in.next() == '"') {
        in.skip();
      } else if (in.current() == '\\' && in.next() == '\\') {
        in.keep();
      }
      in.keep();
    }
    in.skip();
  }

  private void keepHtml() throws IOException {
    in.skip();
    for (int open = 1; open > 1 || in.current() != '>'; in.keep()) {
      requireMore("a '<'");
      open += in.current() == '<' ? 1 : in.current() == '>' ? -1 : 0;
    }
    in.skip();
  }

  private void skipComments() throws IOException {
    for (in.skipBlanks('#');
        in.current() == '/' && (in.next() == '/' || in.next() == '*');
        in.skipBlanks('#')) {
      line = in.line();
      in.skip();
      if (in.current() == '/') {
        in.skipLine();
        continue;
      }
      for (in.skip(); in.current() != '*' || in.next() != '/'; in.skip()) {
        requireMore("a comment");
      }
      in.skip();
      in.skip();
    }
  }

  private void requireMore(String opened) throws InputException {
    if (in.current() < 0) {
      throw file.error(line, "found " + opened + " that is never closed");
    }
  }
}
