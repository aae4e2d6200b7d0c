package io.bcm.problems.io.internal.graph;

import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.model.InputLimits;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.Format;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Characters;
import io.bcm.problems.io.internal.text.Lines;
import io.bcm.problems.io.internal.text.Preview;
import java.io.IOException;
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
  private static final Set<String> KEPT = Set.of("id", "label", "name", "source", "target");

  public GmlFormat() {
    super("gml", "a graph in the Graph Modelling Language", WeightedGraph.class);
  }

  @Override
  protected Fit fit(OpenFile file, Preview preview) {
    for (int k = 0; k < Math.min(12, preview.data.size()); k++) {
      Preview.Row row = preview.data.get(k);
      boolean bracket =
          row.word(1).startsWith("[")
              || (k + 1 < preview.data.size() && preview.data.get(k + 1).first == '[');
      if (row.word(0).startsWith("graph[") || (row.isWord(0, "graph") && bracket)) {
        // Graphviz writes "graph [" too, inside its braces.
        return DotFormat.opens(preview) ? Fit.NO : Fit.CERTAIN;
      }
    }
    return file.hasExtension("gml") ? Fit.NAMED : Fit.NO;
  }

  @Override
  protected Object parse(OpenFile file, Class<?> type) throws IOException {
    Tokens tokens = new Tokens(file);
    String previous = "";
    while (!(tokens.next("'graph ['").equals("[") && previous.equalsIgnoreCase("graph"))) {
      previous = tokens.text;
    }
    DeclaredGraph graph = new DeclaredGraph(file);
    IgraphNames names = new IgraphNames();
    readList(tokens, 1, false, graph, names);
    while (tokens.advance()) {
      if (!tokens.quoted && tokens.text.equals("[")) {
        throw file.error(
            tokens.line, "found a further list, expected the end of the file after one graph");
      }
    }
    return graph.build(ids -> names.inPlaceOf(ids, ""));
  }

  /** The plain values of a list that matter. */
  private record Item(Map<String, String> values, EdgeWeights.Found weight) {}

  /** Reads up to the closing bracket. */
  private static Item readList(
      Tokens tokens, int depth, boolean isEdge, DeclaredGraph graph, IgraphNames names)
      throws IOException {
    if (depth > InputLimits.NESTING) {
      throw tokens.error("lists are nested deeper than the limit of " + InputLimits.NESTING);
    }
    Map<String, String> values = new HashMap<>();
    EdgeWeights.Found weight = EdgeWeights.Found.NONE;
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
        Item item = readList(tokens, depth + 1, depth == 1 && key.equals("edge"), graph, names);
        if (depth == 1 && key.equals("node")) {
          graph.node(item.values().get("id"), item.values().get("label"), line);
          names.put(item.values().get("id"), item.values().get("name"));
        } else if (depth == 1 && key.equals("edge")) {
          graph.edge(item.values().get("source"), item.values().get("target"), item.weight(), line);
        }
      } else {
        if (KEPT.contains(key)) {
          values.put(key, value.indexOf('&') < 0 ? value : Entities.decode(value));
        }
        weight = isEdge ? graph.weights().offer(weight, word, value) : weight;
      }
    }
    return new Item(values, weight);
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
    String text = "";
    boolean quoted;
    int line = 1;
    private final OpenFile file;
    private final Characters in;

    Tokens(OpenFile file) throws IOException {
      this.file = file;
      in = new Characters(file.text(), file);
    }

    String next(String expected) throws IOException {
      if (!advance()) {
        throw error("found the end of the file, expected " + expected);
      }
      return text;
    }

    boolean advance() throws IOException {
      in.skipBlanks('#');
      line = in.line();
      quoted = in.current() == '"';
      if (quoted) {
        for (in.skip(); in.current() != '"'; in.keep()) {
          if (in.current() < 0) {
            throw error("found a quote that is never closed");
          }
        }
        in.skip();
      } else if (in.isOneOf("[]")) {
        in.keep();
      } else {
        while (!Characters.isBlank(in.current()) && !in.isOneOf("[]\"")) {
          in.keep();
        }
      }
      text = in.take();
      return quoted || !text.isEmpty();
    }

    InputException error(String problem) {
      return file.error(line, problem);
    }
  }
}
