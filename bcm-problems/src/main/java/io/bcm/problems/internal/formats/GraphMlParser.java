package io.bcm.problems.internal.formats;

import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.Limits;
import io.bcm.problems.io.InputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Streams GraphML through the JDK's StAX parser, with no DTD and no external entity. */
final class GraphMlParser {
  private final OpenFile file;
  private final XMLStreamReader xml;
  private final DeclaredGraph graph;
  private String weightKey = "weight";
  private boolean weightIsNamed;
  private @Nullable String defaultWeight;
  private @Nullable String weight;

  private GraphMlParser(OpenFile file, XMLStreamReader xml) {
    this.file = file;
    this.xml = xml;
    graph = new DeclaredGraph(file);
  }

  static WeightedGraph parse(OpenFile file) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try {
      GraphMlParser parser =
          new GraphMlParser(
              file, factory.createXMLStreamReader(withoutLeadingBlanks(textOf(file))));
      parser.readChildren("", 0);
      return parser.graph.build();
    } catch (XMLStreamException malformed) {
      String message = String.valueOf(malformed.getMessage());
      int line =
          malformed.getLocation() == null
              ? 0
              : Math.max(0, malformed.getLocation().getLineNumber());
      throw file.error(
          line,
          "the XML is malformed: "
              + message.substring(message.lastIndexOf('\n') + 1).replace("Message: ", ""));
    }
  }

  /** Follows the declared encoding, unless the bytes show that the file was saved in another. */
  private static Reader textOf(OpenFile file) throws IOException {
    byte[] head = file.head();
    Matcher declared =
        Pattern.compile("<\\?xml[^>]*encoding=['\"]([A-Za-z][\\w.-]*)['\"]")
            .matcher(new String(head, 0, Math.min(200, head.length), StandardCharsets.ISO_8859_1));
    boolean follow =
        !file.isTranscoded()
            && declared.find()
            && !declared.group(1).toLowerCase(Locale.ROOT).startsWith("utf")
            && Charset.isSupported(declared.group(1))
            && head[0] == '<';
    return follow
        ? new InputStreamReader(file.bytes(), Charset.forName(declared.group(1)))
        : file.text();
  }

  private static Reader withoutLeadingBlanks(Reader text) throws IOException {
    BufferedReader reader = new BufferedReader(text);
    do {
      reader.mark(1);
    } while (Character.isWhitespace(reader.read()));
    reader.reset();
    return reader;
  }

  private void readChildren(String parent, int depth) throws XMLStreamException, InputException {
    if (depth > Limits.NESTING) {
      throw file.error(line(), "elements are nested deeper than the limit of " + Limits.NESTING);
    }
    while (xml.hasNext() && xml.next() != XMLStreamConstants.END_ELEMENT) {
      if (xml.isStartElement()) {
        readElement(parent, depth);
      }
    }
  }

  private void readElement(String parent, int depth) throws XMLStreamException, InputException {
    String name = xml.getLocalName().toLowerCase(Locale.ROOT);
    int line = line();
    String path = parent + "/" + name;
    if ((depth == 0 && !name.equals("graphml")) || path.equals("graph/hyperedge")) {
      throw file.error(
          line,
          "found the element "
              + Lines.quote(name)
              + ", expected "
              + (depth == 0 ? "'graphml'" : "edges of two ends"));
    } else if (path.equals("graphml/key")) {
      readChildren(declareKey() ? "weight key" : name, depth + 1);
    } else if (path.equals("weight key/default")) {
      defaultWeight = xml.getElementText();
    } else if (path.equals("edge/data") && weightKey.equals(attribute("key"))) {
      weight = xml.getElementText();
    } else if (path.equals("graph/edge")) {
      String source = attribute("source");
      String target = attribute("target");
      weight = attribute("weight") == null ? defaultWeight : attribute("weight");
      readChildren(name, depth + 1);
      graph.edge(source, target, weight, line);
    } else {
      if (path.equals("graph/node")) {
        graph.node(attribute("id"), null, line);
      }
      readChildren(name, depth + 1);
    }
  }

  /** Returns whether the key is the one of edges' weights. */
  private boolean declareKey() {
    String id = attribute("id");
    String name = String.valueOf(attribute("attr.name"));
    String domain = Objects.requireNonNullElse(attribute("for"), "all");
    boolean named = name.equalsIgnoreCase("weight");
    if (id == null
        || weightIsNamed
        || !(domain.equalsIgnoreCase("edge") || domain.equalsIgnoreCase("all"))
        || !(named || name.equalsIgnoreCase("value"))) {
      return false;
    }
    weightKey = id;
    weightIsNamed = named;
    defaultWeight = null;
    return true;
  }

  private @Nullable String attribute(String name) {
    for (int k = 0; k < xml.getAttributeCount(); k++) {
      if (xml.getAttributeLocalName(k).equalsIgnoreCase(name)) {
        return xml.getAttributeValue(k);
      }
    }
    return null;
  }

  private int line() {
    return xml.getLocation().getLineNumber();
  }
}
