package io.bcm.problems.io.internal.graph;

import io.bcm.problems.internal.model.InputLimits;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Lines;
import io.bcm.problems.io.internal.text.PackingException;
import io.bcm.problems.io.internal.text.Preview;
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

/** Streams XML through the JDK's StAX parser, with no DTD and no external entity. */
final class XmlDocument {
  private final OpenFile file;
  private final XMLStreamReader xml;
  private int depth;

  /** Reads the element at which the document stands, up to its end. */
  interface Elements {
    void read(XmlDocument document, String parent, String name)
        throws XMLStreamException, InputException;
  }

  private XmlDocument(OpenFile file, XMLStreamReader xml) {
    this.file = file;
    this.xml = xml;
  }

  /** Returns whether a text is XML that opens an element of this name. */
  static boolean opens(OpenFile file, Preview preview, String root) {
    return preview.isMarkup() && file.headText().toLowerCase(Locale.ROOT).contains("<" + root);
  }

  static void read(OpenFile file, String root, Elements elements) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try {
      XmlDocument document =
          new XmlDocument(file, factory.createXMLStreamReader(withoutLeadingBlanks(textOf(file))));
      document.readChildren(
          "",
          (xml, parent, name) -> {
            if (!name.equals(root)) {
              throw file.error(
                  xml.line(),
                  "found the element " + Lines.quote(name) + ", expected '" + root + "'");
            }
            xml.readChildren(name, elements);
          });
    } catch (XMLStreamException malformed) {
      if (malformed.getNestedException() instanceof PackingException damage) {
        throw damage;
      }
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

  /** Hands over each child of the current element, by its name in lower case. */
  void readChildren(String parent, Elements elements) throws XMLStreamException, InputException {
    if (depth++ > InputLimits.NESTING) {
      throw file.error(
          line(), "elements are nested deeper than the limit of " + InputLimits.NESTING);
    }
    while (xml.hasNext() && xml.next() != XMLStreamConstants.END_ELEMENT) {
      if (xml.isStartElement()) {
        elements.read(this, parent, xml.getLocalName().toLowerCase(Locale.ROOT));
      }
    }
    depth--;
  }

  /** Reads the current element, and returns its text up to any element within it. */
  String readText() throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    boolean plain = true;
    for (int open = 1; open > 0; ) {
      xml.next();
      open += xml.isStartElement() ? 1 : xml.isEndElement() ? -1 : 0;
      plain &= !xml.isStartElement();
      if (plain && xml.isCharacters()) {
        text.append(xml.getText());
      }
    }
    return text.toString();
  }

  @Nullable String attribute(String name) {
    for (int k = 0; k < xml.getAttributeCount(); k++) {
      if (xml.getAttributeLocalName(k).equalsIgnoreCase(name)) {
        return xml.getAttributeValue(k);
      }
    }
    return null;
  }

  String attribute(String name, String fallback) {
    return Objects.requireNonNullElse(attribute(name), fallback);
  }

  int line() {
    return xml.getLocation().getLineNumber();
  }
}
