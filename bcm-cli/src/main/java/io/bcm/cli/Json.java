package io.bcm.cli;

import io.bcm.problems.io.internal.text.Writers;
import java.util.List;

/** Writes one object of numbers, strings, booleans, lists and objects, in ASCII. */
final class Json {
  private final StringBuilder members = new StringBuilder();

  Json put(String key, Object value) {
    append(members.isEmpty() ? members : members.append(", "), key);
    append(members.append(": "), value);
    return this;
  }

  private static void append(StringBuilder out, Object value) {
    if (value instanceof String text) {
      out.append('"');
      for (int k = 0; k < text.length(); k++) {
        char character = text.charAt(k);
        if (character < ' ' || character > '~') {
          out.append("\\u").append(Integer.toHexString(0x10000 + character), 1, 5);
        } else {
          out.append(character == '"' || character == '\\' ? "\\" : "").append(character);
        }
      }
      out.append('"');
    } else if (value instanceof List<?> items) {
      out.append('[');
      for (int k = 0; k < items.size(); k++) {
        append(out.append(k == 0 ? "" : ", "), items.get(k));
      }
      out.append(']');
    } else if (value instanceof Double number) {
      out.append(Double.isFinite(number) ? Writers.number(number) : "null");
    } else {
      out.append(value);
    }
  }

  @Override
  public String toString() {
    return "{" + members + "}";
  }
}
