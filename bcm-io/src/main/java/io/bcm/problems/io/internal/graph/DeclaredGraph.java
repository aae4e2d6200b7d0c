package io.bcm.problems.io.internal.graph;

import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.model.Names;
import io.bcm.problems.internal.model.Pairs;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.Edges;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Lines;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The graph of a format that declares its nodes by id, before or after the edges that use them. */
public final class DeclaredGraph {
  private final OpenFile file;
  private final Names.Table ids = new Names.Table();
  private final BitSet declared = new BitSet();
  private final Map<Integer, String> labels = new HashMap<>();
  private final Pairs edges = new Pairs();

  private final EdgeWeights weights;

  public DeclaredGraph(OpenFile file) {
    this.file = file;
    weights = new EdgeWeights(file, EdgeWeights.Called.WEIGHT_OR_VALUE);
  }

  public EdgeWeights weights() {
    return weights;
  }

  public void node(@Nullable String id, @Nullable String label, int line) throws InputException {
    if (id == null || declared.get(ids.indexOf(id))) {
      throw file.error(
          line,
          "found a node with "
              + (id == null ? "no id" : "the id " + Lines.quote(id) + " again")
              + ", expected an id of its own");
    }
    declared.set(ids.indexOf(id));
    if (label != null && !label.isEmpty()) {
      labels.put(ids.indexOf(id), label);
    }
  }

  public void edge(
      @Nullable String source, @Nullable String target, EdgeWeights.Found weight, int line)
      throws InputException {
    if (source == null || target == null) {
      throw file.error(line, "found an edge without both ends, expected a source and a target");
    }
    edges.add(ids.indexOf(source), ids.indexOf(target), weights.valueOf(weight, line), line);
  }

  /** Vertices go by their labels if each has one of its own, and otherwise by their ids. */
  public WeightedGraph build() throws InputException {
    return build(UnaryOperator.identity());
  }

  /** Does the same, but passes the ids through a function. */
  WeightedGraph build(UnaryOperator<List<String>> naming) throws InputException {
    weights.finish();
    List<String> names = ids.toList();
    for (int edge = 0; edge < edges.size(); edge++) {
      int end = declared.get(edges.first(edge)) ? edges.second(edge) : edges.first(edge);
      if (!declared.get(end)) {
        throw file.error(
            edges.line(edge),
            "found an edge to " + Lines.quote(names.get(end)) + ", expected the id of a node");
      }
    }
    boolean labelled = new HashSet<>(labels.values()).size() == names.size();
    return Edges.distinct(
        file, edges, labelled ? List.copyOf(new TreeMap<>(labels).values()) : naming.apply(names));
  }
}
