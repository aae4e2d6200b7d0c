package io.bcm.problems.io.internal.graph;

import io.bcm.problems.WeightedGraph;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.OpenFile;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import javax.xml.stream.XMLStreamException;

/** Reads GEXF. The nodes and edges of a dynamic graph count whenever they exist. */
final class GexfParser implements XmlDocument.Elements {
  private final OpenFile file;
  private final DeclaredGraph graph;
  private final Map<String, String> titles = new HashMap<>();
  private String openTitle = "";
  private EdgeWeights.Found defaultWeight = EdgeWeights.Found.NONE;
  private EdgeWeights.Found weight = EdgeWeights.Found.NONE;

  private GexfParser(OpenFile file) {
    this.file = file;
    graph = new DeclaredGraph(file);
  }

  static WeightedGraph parse(OpenFile file) throws IOException {
    GexfParser parser = new GexfParser(file);
    XmlDocument.read(file, "gexf", parser);
    return parser.graph.build();
  }

  @Override
  public void read(XmlDocument xml, String parent, String name)
      throws XMLStreamException, InputException {
    switch (parent + "/" + name) {
      case "gexf/graph" -> {
        if (xml.attribute("mode", "").equals("dynamic")) {
          file.warn("the graph is dynamic; its times were left out, so every edge counts");
        }
        xml.readChildren(name, this);
      }
      case "graph/attributes" -> xml.readChildren(xml.attribute("class", "") + " attributes", this);
      case "edge attributes/attribute" -> {
        openTitle = xml.attribute("title", xml.attribute("id", ""));
        titles.put(xml.attribute("id", ""), openTitle);
        xml.readChildren("edge attribute", this);
      }
      case "edge attribute/default" ->
          defaultWeight = graph.weights().offer(defaultWeight, openTitle, xml.readText());
      case "nodes/node" -> {
        graph.node(xml.attribute("id"), xml.attribute("label"), xml.line());
        xml.readChildren(name, this);
      }
      case "edges/edge" -> readEdge(xml);
      case "edge/attvalues" -> xml.readChildren("edge attvalues", this);
      case "edge attvalues/attvalue" -> readValue(xml);
      default -> xml.readChildren(name, this);
    }
  }

  private void readEdge(XmlDocument xml) throws XMLStreamException, InputException {
    int line = xml.line();
    String source = xml.attribute("source");
    String target = xml.attribute("target");
    String inTag = xml.attribute("weight");
    weight = EdgeWeights.Found.NONE;
    xml.readChildren("edge", this);
    EdgeWeights.Found fallback =
        inTag == null ? defaultWeight : graph.weights().offer(defaultWeight, "weight", inTag);
    // The weight in the tag is GEXF's own, and wins over an attribute that only resembles it.
    graph.edge(source, target, fallback.or(weight), line);
  }

  private void readValue(XmlDocument xml) throws XMLStreamException, InputException {
    String id = xml.attribute("for", xml.attribute("id", ""));
    EdgeWeights.Found before = weight;
    weight = graph.weights().offer(before, titles.getOrDefault(id, id), xml.attribute("value", ""));
    if (before.rank() == weight.rank() && !before.equals(weight) && !file.options().unweighted()) {
      throw file.error(
          xml.line(),
          "found an edge whose weight changes over time, expected one weight; export one moment, or use ReadOptions.withUnweighted(true)");
    }
    xml.readChildren("attvalue", this);
  }
}
