package io.bcm.problems.io.internal.graph;

import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.model.InputLimits;
import io.bcm.problems.internal.model.Names;
import io.bcm.problems.internal.model.Pairs;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.Edges;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Lines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads DOT's grammar: chains, subgraphs as ends, and defaults for edges within their braces. */
final class DotParser {
  /**
   * An edge between two subgraphs joins all their pairs. So many edges are free, and then one for
   * each character.
   */
  private static final long FREE_EDGES = 1_000_000;

  private final OpenFile file;
  private final DotTokens tokens;
  private final EdgeWeights weights;
  private final Names.Table names = new Names.Table();
  private final IgraphNames given = new IgraphNames();
  private final Pairs edges = new Pairs();
  private final Map<String, Set<Integer>> subgraphs = new HashMap<>();

  DotParser(OpenFile file) throws IOException {
    this.file = file;
    tokens = new DotTokens(file);
    weights = new EdgeWeights(file, EdgeWeights.Called.WEIGHT);
  }

  WeightedGraph parse() throws IOException {
    tokens.accept("strict");
    if (!tokens.accept("digraph")) {
      tokens.expect("graph");
    }
    if (tokens.isName()) {
      tokens.name("the graph's name");
    }
    readBraces(EdgeWeights.Found.NONE, new HashSet<>(), 0);
    tokens.accept(";");
    if (!tokens.isOver()) {
      throw tokens.unexpected("the end of the file after one graph");
    }
    weights.finish();
    return Edges.distinct(file, edges, given.inPlaceOf(names.toList(), ""));
  }

  /** Adds the vertices that the statements name to the members. */
  private void readBraces(EdgeWeights.Found inherited, Set<Integer> members, int depth)
      throws IOException {
    if (depth > InputLimits.NESTING) {
      throw file.error(
          tokens.line(), "subgraphs are nested deeper than the limit of " + InputLimits.NESTING);
    }
    EdgeWeights.Found defaults = inherited;
    tokens.expect("{");
    while (!tokens.accept("}")) {
      if (tokens.accept("edge")) {
        defaults = readAttributes(defaults, true, null);
      } else if (tokens.accept("node") || tokens.accept("graph")) {
        readAttributes(defaults, false, null);
      } else if (!tokens.accept(";")) {
        readChain(defaults, members, depth);
      }
    }
  }

  /** Reads a vertex, a subgraph or a setting, and any edges that go on from it. */
  private void readChain(EdgeWeights.Found defaults, Set<Integer> members, int depth)
      throws IOException {
    int line = tokens.line();
    String first = tokens.isName() ? tokens.text() : null;
    List<Collection<Integer>> ends = new ArrayList<>();
    do {
      ends.add(
          tokens.is("subgraph") || tokens.is("{") ? readSubgraph(defaults, depth) : readVertices());
    } while (tokens.accept("--") || tokens.accept("->"));
    EdgeWeights.Found found =
        readAttributes(
            defaults, ends.size() > 1, ends.size() == 1 && ends.get(0).size() == 1 ? first : null);
    for (int end = 0; end < ends.size(); end++) {
      if (depth > 0) {
        members.addAll(ends.get(end));
      }
      if (end > 0) {
        join(ends.get(end - 1), ends.get(end), weights.valueOf(found, line), line);
      }
    }
  }

  private void join(Collection<Integer> tails, Collection<Integer> heads, double weight, int line)
      throws InputException {
    if (edges.size() + (long) tails.size() * heads.size() > FREE_EDGES + tokens.position()) {
      throw file.error(
          line,
          "subgraphs join more pairs than the limit of "
              + FREE_EDGES
              + " and one for each character");
    }
    for (int tail : tails) {
      for (int head : heads) {
        edges.add(tail, head, weight, line);
      }
    }
  }

  private Collection<Integer> readSubgraph(EdgeWeights.Found defaults, int depth)
      throws IOException {
    Set<Integer> members =
        tokens.accept("subgraph") && tokens.isName()
            ? subgraphs.computeIfAbsent(tokens.name("a name"), name -> new LinkedHashSet<>())
            : new LinkedHashSet<>();
    readBraces(defaults, members, depth + 1);
    return members;
  }

  /** Returns no vertex for a setting of the graph, such as rankdir=LR. */
  private Collection<Integer> readVertices() throws IOException {
    List<Integer> vertices = new ArrayList<>();
    do {
      String name = tokens.name("a vertex, a subgraph or '}'");
      if (vertices.isEmpty() && tokens.accept("=")) {
        tokens.name("the value of " + Lines.quote(name));
        break;
      }
      vertices.add(names.indexOf(name));
      while (tokens.accept(":")) {
        tokens.name("a port");
      }
    } while (tokens.accept(","));
    return vertices;
  }

  private EdgeWeights.Found readAttributes(
      EdgeWeights.Found defaults, boolean ofEdges, @Nullable String vertex) throws IOException {
    EdgeWeights.Found found = EdgeWeights.Found.NONE;
    while (tokens.accept("[")) {
      while (!tokens.accept("]")) {
        if (!tokens.accept(",") && !tokens.accept(";")) {
          String name = tokens.name("an attribute or ']'");
          String value =
              tokens.accept("=") ? tokens.name("the value of " + Lines.quote(name)) : "true";
          given.put(name.equals("name") ? vertex : null, value);
          found = ofEdges ? weights.offer(found, name, value) : found;
        }
      }
    }
    return found.rank() > 0 ? found : defaults;
  }
}
