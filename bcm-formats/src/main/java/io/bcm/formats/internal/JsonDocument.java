package io.bcm.formats.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.bcm.problems.internal.model.InputLimits;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Lines;
import java.io.IOException;
import java.util.StringJoiner;

/** Streams one JSON object, and words its faults with their places. */
final class JsonDocument {
  private final OpenFile file;
  private final JsonParser parser;

  /** Reads the value at which the document stands, up to its end. */
  interface Members {
    void read(JsonDocument json, String name) throws IOException;
  }

  /** Reads the element at which the document stands, up to its end. */
  interface Elements {
    void read() throws IOException;
  }

  private JsonDocument(OpenFile file, JsonParser parser) {
    this.file = file;
    this.parser = parser;
  }

  static void read(OpenFile file, Members members) throws IOException {
    JsonFactory factory =
        JsonFactory.builder()
            // Python writes NaN, which is then refused only where it matters.
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .streamReadConstraints(
                StreamReadConstraints.builder().maxNestingDepth(InputLimits.NESTING).build())
            .build();
    try (JsonParser parser = factory.createParser(file.text())) {
      new JsonDocument(file, parser).readWhole(members);
    }
  }

  private void readWhole(Members members) throws IOException {
    try {
      parser.nextToken();
      readObject(members);
      if (parser.nextToken() != null) {
        throw unexpected("the end of the file after one object");
      }
    } catch (JsonProcessingException malformed) {
      String cause =
          String.valueOf(malformed.getOriginalMessage())
              .replaceAll("\\p{Cntrl}", " ")
              .replaceFirst("(?: \\(start marker| \\(for |, from `).*", "");
      throw error("the JSON is malformed, or past a limit: " + cause);
    }
  }

  void readObject(Members members) throws IOException {
    if (!parser.hasToken(JsonToken.START_OBJECT)) {
      throw unexpected("an object");
    }
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      parser.nextToken();
      members.read(this, name);
    }
  }

  void readArray(Elements elements) throws IOException {
    if (!parser.hasToken(JsonToken.START_ARRAY)) {
      throw unexpected("an array");
    }
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      elements.read();
    }
  }

  boolean isAtObject() {
    return parser.hasToken(JsonToken.START_OBJECT);
  }

  void skip() throws IOException {
    parser.skipChildren();
  }

  /**
   * Returns a plain value as it is written, and an array as Python writes the tuple that it stands
   * for.
   */
  String text() throws IOException {
    if (parser.hasToken(JsonToken.START_ARRAY)) {
      StringJoiner tuple = new StringJoiner(", ", "(", ")");
      readArray(() -> tuple.add(text()));
      return tuple.toString();
    }
    String text = parser.hasToken(JsonToken.START_OBJECT) ? "{…}" : parser.getText();
    skip();
    return text;
  }

  double number() throws IOException {
    if (!parser.currentToken().isNumeric() || !Double.isFinite(parser.getDoubleValue())) {
      throw unexpected("a finite number");
    }
    return parser.getDoubleValue();
  }

  int line() {
    return Math.max(0, parser.currentLocation().getLineNr());
  }

  InputException unexpected(String expected) throws IOException {
    return error(
        "found "
            + (parser.hasCurrentToken() ? Lines.quote(parser.getText()) : "nothing")
            + ", expected "
            + expected);
  }

  /** JSON is often one line, so a place is also given as a path. */
  InputException error(String problem) {
    String path = parser.getParsingContext().pathAsPointer().toString();
    return file.error(line(), problem + (path.isEmpty() ? "" : ", at " + Lines.quote(path)));
  }
}
