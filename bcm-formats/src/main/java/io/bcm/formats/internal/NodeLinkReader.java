package io.bcm.formats.internal;

import io.bcm.api.internal.Require;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.graph.DeclaredGraph;
import io.bcm.problems.io.internal.graph.EdgeWeights;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/**
 * Reads "nodes", and the edges under "links" or "edges". A node without an id goes by its place, as
 * in D3.
 */
final class NodeLinkReader {
  private final DeclaredGraph graph;
  private final Map<String, String> values = new HashMap<>();
  private EdgeWeights.Found weight = EdgeWeights.Found.NONE;
  private int nodes;
  private boolean hasEdges;

  private NodeLinkReader(OpenFile file) {
    graph = new DeclaredGraph(file);
  }

  static WeightedGraph read(OpenFile file) throws IOException {
    NodeLinkReader reader = new NodeLinkReader(file);
    JsonDocument.read(file, reader::readMember);
    Require.that(
        reader.hasEdges,
        "found no 'links' or 'edges', expected a graph as node_link_data writes it");
    return reader.graph.build();
  }

  private void readMember(JsonDocument json, String name) throws IOException {
    switch (name) {
      case "nodes" -> json.readArray(() -> readNode(json));
      case "links", "edges" -> {
        if (hasEdges) {
          throw json.error("found both 'links' and 'edges', expected one of them");
        }
        hasEdges = true;
        json.readArray(() -> readEdge(json));
      }
      default -> json.skip();
    }
  }

  private void readNode(JsonDocument json) throws IOException {
    values.clear();
    json.readObject((node, name) -> values.put(name, node.text()));
    String id = values.get("id");
    graph.node(
        id == null ? Integer.toString(nodes) : id,
        id == null ? values.get("name") : null,
        json.line());
    nodes++;
  }

  private void readEdge(JsonDocument json) throws IOException {
    values.clear();
    weight = EdgeWeights.Found.NONE;
    json.readObject(this::readAttribute);
    graph.edge(values.get("source"), values.get("target"), weight, json.line());
  }

  /** An attribute within another is called, for example, data.weight. */
  private void readAttribute(JsonDocument json, String name) throws IOException {
    if (json.isAtObject() && !name.contains(".") && !name.equalsIgnoreCase("weight")) {
      json.readObject((inner, member) -> readAttribute(inner, name + "." + member));
    } else {
      String text = json.text();
      values.put(name, text);
      weight = graph.weights().offer(weight, name, text);
    }
  }
}
