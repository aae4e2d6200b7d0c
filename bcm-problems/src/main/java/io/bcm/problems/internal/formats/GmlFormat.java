package io.bcm.problems.internal.formats;

import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.Limits;
import io.bcm.problems.io.InputException;
import java.io.IOException;
import java.io.Reader;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The Graph Modelling Language. An edge's weight is its "weight", or else its "value". JGraphT's
 * importer is not used: its grammar has no exponents, and it keeps the whole parse tree.
 */
public final class GmlFormat extends Format {
  private static final Set<String> KEPT =
      Set.of("id", "label", "source", "target", "weight", "value");

  public GmlFormat() {
    super("gml", "a graph in the Graph Modelling Language", WeightedGraph.class);
  }

  @Override
  Fit fit(OpenFile file, Preview preview) {
    for (int k = 0; k < Math.min(12, preview.data.size()); k++) {
      Preview.Row row = preview.data.get(k);
      boolean bracket =
          row.word(1).startsWith("[")
              || (k + 1 < preview.data.size() && preview.data.get(k + 1).first == '[');
      if (row.word(0).startsWith("graph[") || (row.isWord(0, "graph") && bracket)) {
        return Fit.CERTAIN;
      }
    }
    return file.hasExtension("gml") ? Fit.NAMED : Fit.NO;
  }

  @Override
  Object parse(OpenFile file, Class<?> type) throws IOException {
    Tokens tokens = new Tokens(file);
    String previous = "";
    while (!(tokens.next("'graph ['").equals("[") && previous.equalsIgnoreCase("graph"))) {
      previous = tokens.text.toString();
    }
    DeclaredGraph graph = new DeclaredGraph(file);
    readList(tokens, 1, graph);
    while (tokens.advance()) {
      if (!tokens.quoted && tokens.text.toString().equals("[")) {
        throw file.error(
            tokens.line, "found a further list, expected the end of the file after one graph");
      }
    }
    return graph.build();
  }

  /** Reads up to the closing bracket, and returns the plain values that matter. */
  private static Map<String, String> readList(Tokens tokens, int depth, DeclaredGraph graph)
      throws IOException {
    if (depth > Limits.NESTING) {
      throw tokens.error("lists are nested deeper than the limit of " + Limits.NESTING);
    }
    Map<String, String> values = new HashMap<>();
    for (String word = tokens.next("']'"); !word.equals("]"); word = tokens.next("']'")) {
      String key = word.toLowerCase(Locale.ROOT);
      if (tokens.quoted || !(Character.isLetter(key.charAt(0)) || key.charAt(0) == '_')) {
        throw tokens.error("found " + Lines.quote(word) + ", expected a key");
      }
      int line = tokens.line;
      String value = tokens.next("the value of " + Lines.quote(word));
      if (!tokens.quoted && value.equals("]")) {
        throw tokens.error("found ']', expected the value of " + Lines.quote(word));
      } else if (!tokens.quoted && value.equals("[")) {
        Map<String, String> item = readList(tokens, depth + 1, graph);
        if (depth == 1 && key.equals("node")) {
          graph.node(item.get("id"), item.get("label"), line);
        } else if (depth == 1 && key.equals("edge")) {
          graph.edge(
              item.get("source"),
              item.get("target"),
              item.containsKey("weight") ? item.get("weight") : item.get("value"),
              line);
        }
      } else if (KEPT.contains(key)) {
        values.put(key, value.indexOf('&') < 0 ? value : Entities.decode(value));
      }
    }
    return values;
  }

  private static final class Entities {
    private static final Pattern ENTITY =
        Pattern.compile("&(?:#(\\d{1,6})|#[xX](\\p{XDigit}{1,5})|(amp|quot|lt|gt|apos));");
    private static final Map<String, String> NAMED =
        Map.of("amp", "&", "quot", "\"", "lt", "<", "gt", ">", "apos", "'");

    static String decode(String text) {
      return ENTITY
          .matcher(text)
          .replaceAll(
              found ->
                  Matcher.quoteReplacement(
                      found.group(3) != null
                          ? NAMED.getOrDefault(found.group(3), "")
                          : Character.toString(
                              found.group(1) != null
                                  ? Integer.parseInt(found.group(1))
                                  : Integer.parseInt(found.group(2), 16))));
    }
  }

  private static final class Tokens {
    private static final int LONGEST = 1 << 20;

    final StringBuilder text = new StringBuilder();
    boolean quoted;
    int line = 1;
    private final OpenFile file;
    private final Reader reader;
    private final char[] buffer = new char[1 << 13];
    private int filled;
    private int at;
    private int current = ' ';

    Tokens(OpenFile file) throws IOException {
      this.file = file;
      reader = file.text();
    }

    String next(String expected) throws IOException {
      if (!advance()) {
        throw error("found the end of the file, expected " + expected);
      }
      return text.toString();
    }

    boolean advance() throws IOException {
      boolean comment = false;
      while (current >= 0 && (comment || current <= ' ' || current == '#')) {
        comment = current == '#' || (comment && current != '\n' && current != '\r');
        step();
      }
      text.setLength(0);
      quoted = current == '"';
      if (quoted) {
        int opened = line;
        for (step(); current != '"'; keep()) {
          if (current < 0) {
            throw file.error(opened, "found a quote that is never closed");
          }
        }
        step();
      } else if (current == '[' || current == ']') {
        keep();
      } else {
        while (current > ' ' && current != '[' && current != ']' && current != '"') {
          keep();
        }
      }
      return quoted || !text.isEmpty();
    }

    private void keep() throws IOException {
      if (text.length() == LONGEST) {
        throw error("a value is longer than the limit of " + LONGEST + " characters");
      }
      text.append((char) current);
      step();
    }

    private void step() throws IOException {
      if (at >= filled) {
        filled = reader.read(buffer);
        at = 0;
      }
      int previous = current;
      current = filled < 0 ? -1 : buffer[at++];
      line += current >= 0 && (previous == '\n' || (previous == '\r' && current != '\n')) ? 1 : 0;
    }

    InputException error(String problem) {
      return file.error(line, problem);
    }
  }
}
