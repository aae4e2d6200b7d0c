package io.bcm.problems.io.internal.graph;

import io.bcm.problems.WeightedGraph;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.OpenFile;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** Reads GraphML. Several keys may bear the weight's name, one for each type of number. */
final class GraphMlParser implements XmlDocument.Elements {
  private final OpenFile file;
  private final DeclaredGraph graph;
  private final Map<String, String> keyNames = new HashMap<>();

  /** The best fit among the keys' names: beside a key "weight", a key "value" is something else. */
  private int bestRank;

  private final IgraphNames names = new IgraphNames();
  private final Set<String> keysOfNames = new HashSet<>();
  private @Nullable String openNode;
  private String openKey = "";
  private EdgeWeights.Found defaultWeight = EdgeWeights.Found.NONE;
  private EdgeWeights.Found weight = EdgeWeights.Found.NONE;

  private GraphMlParser(OpenFile file) {
    this.file = file;
    graph = new DeclaredGraph(file);
  }

  static WeightedGraph parse(OpenFile file) throws IOException {
    GraphMlParser parser = new GraphMlParser(file);
    XmlDocument.read(file, "graphml", parser);
    return parser.graph.build(ids -> parser.names.inPlaceOf(ids, "n"));
  }

  @Override
  public void read(XmlDocument xml, String parent, String name)
      throws XMLStreamException, InputException {
    int line = xml.line();
    switch (parent + "/" + name) {
      case "graph/hyperedge" ->
          throw file.error(line, "found the element 'hyperedge', expected edges of two ends");
      case "graphml/key" -> xml.readChildren(declareKey(xml) ? "edge key" : name, this);
      case "edge key/default" ->
          defaultWeight = graph.weights().offer(defaultWeight, openKey, xml.readText());
      case "edge/data" -> {
        String key = xml.attribute("key", "");
        weight = graph.weights().offer(weight, keyNames.getOrDefault(key, key), xml.readText());
      }
      case "node/data" -> {
        if (keysOfNames.contains(xml.attribute("key", ""))) {
          names.put(openNode, xml.readText());
        } else {
          xml.readChildren(name, this);
        }
      }
      case "graph/edge" -> readEdge(xml, line);
      case "graph/node" -> {
        openNode = xml.attribute("id");
        graph.node(openNode, null, line);
        xml.readChildren(name, this);
      }
      default -> xml.readChildren(name, this);
    }
  }

  private void readEdge(XmlDocument xml, int line) throws XMLStreamException, InputException {
    String source = xml.attribute("source");
    String target = xml.attribute("target");
    String inTag = xml.attribute("weight");
    weight = EdgeWeights.Found.NONE;
    xml.readChildren("edge", this);
    if (weight.rank() < Math.max(1, bestRank)) {
      weight = defaultWeight.rank() < bestRank ? EdgeWeights.Found.NONE : defaultWeight;
      weight = inTag == null ? weight : graph.weights().offer(weight, "weight", inTag);
    }
    graph.edge(source, target, weight, line);
  }

  /** Returns whether the key is one for edges. */
  private boolean declareKey(XmlDocument xml) {
    String id = xml.attribute("id", "");
    String domain = xml.attribute("for", "all");
    if (domain.equals("node") && xml.attribute("attr.name", "").equals("name")) {
      keysOfNames.add(id);
    }
    if (!domain.equalsIgnoreCase("edge") && !domain.equalsIgnoreCase("all")) {
      return false;
    }
    openKey = xml.attribute("attr.name", id);
    keyNames.put(id, openKey);
    // Tables that were joined can have both Weight and weight, so case does not rank here.
    bestRank = Math.max(bestRank, Math.min(2, graph.weights().rankOf(openKey)));
    return true;
  }
}
