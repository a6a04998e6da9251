package dev.percolate.read.markup;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.stax.WstxInputFactory;
import dev.percolate.read.io.Content;
import dev.percolate.read.io.Fault;
import dev.percolate.read.io.Limits;
import dev.percolate.read.io.ReadNotes;
import java.io.Closeable;
import java.io.IOException;
import java.io.PushbackReader;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Walks the elements of an XML stream. No DTD is read and no entity from outside is loaded. */
final class XmlCursor implements Closeable {

  private static final int LONGEST_ATTRIBUTE = 16 << 20;

  private final PushbackReader text;
  private final XMLStreamReader xml;
  private final ReadNotes notes;
  private long blankLines;

  /** Opens a file at its root element. */
  XmlCursor(Content content, ReadNotes notes) throws IOException {
    this.notes = notes;
    text = new PushbackReader(content.reader());
    int c = text.read();
    for (; c >= 0 && Character.isWhitespace(c); c = text.read()) {
      blankLines += c == '\n' ? 1 : 0;
    }
    text.unread(c);
    XMLInputFactory factory = new WstxInputFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    factory.setProperty("com.ctc.wstx.lazyParsing", false);
    factory.setProperty(WstxInputProperties.P_MAX_ELEMENT_DEPTH, Limits.NESTING);
    factory.setProperty(WstxInputProperties.P_MAX_ATTRIBUTE_SIZE, LONGEST_ATTRIBUTE);
    factory.setProperty(WstxInputProperties.P_MAX_TEXT_LENGTH, Limits.LINE_BYTES);
    try {
      xml = factory.createXMLStreamReader(text);
    } catch (XMLStreamException e) {
      text.close();
      throw malformed(e, 1);
    }
    child();
  }

  private Fault malformed(XMLStreamException e, long line) {
    String message = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
    return new Fault(
        e.getLocation() == null ? line : blankLines + e.getLocation().getLineNumber(),
        "the XML is not well-formed or passes a limit (" + Fault.shorten(message, 160) + ")",
        "Correct it, or copy the file again if it was cut short");
  }

  private int next() {
    try {
      return xml.hasNext() ? xml.next() : XMLStreamConstants.END_DOCUMENT;
    } catch (XMLStreamException e) {
      throw malformed(e, line());
    }
  }

  /** Enters the next child of the current element, or leaves that element and returns false. */
  boolean child() {
    int event = next();
    while (event != XMLStreamConstants.START_ELEMENT && !isEnd(event)) {
      event = next();
    }
    return event == XMLStreamConstants.START_ELEMENT;
  }

  private static boolean isEnd(int event) {
    return event == XMLStreamConstants.END_ELEMENT || event == XMLStreamConstants.END_DOCUMENT;
  }

  /** Leaves the current element, with all in it. */
  void skip() {
    while (child()) {
      skip();
    }
  }

  /** Leaves the current element and returns the text in it, trimmed. */
  String text() {
    StringBuilder found = new StringBuilder();
    for (int event = next(); !isEnd(event); event = next()) {
      if (event == XMLStreamConstants.START_ELEMENT) {
        skip();
      } else if (xml.hasText() && event != XMLStreamConstants.COMMENT) {
        found.append(found.length() <= Limits.NAME_BYTES ? xml.getText() : "");
      }
    }
    return found.toString().strip();
  }

  /** The current element's name, without a prefix. */
  String name() {
    String name = xml.getLocalName();
    return name.substring(name.indexOf(':') + 1);
  }

  long line() {
    return blankLines + xml.getLocation().getLineNumber();
  }

  /** An attribute's value, which is empty if there is none. */
  String attribute(String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  /** An attribute that names a node. */
  String id(String attribute) {
    String id = label(attribute(attribute));
    if (id == null) {
      throw new Fault(
          line(), "the " + name() + "'s " + attribute + " is missing or empty", "Fill it in");
    }
    return id;
  }

  /** A checked name, or null for an empty one. */
  @Nullable String label(String value) {
    return value.isEmpty() ? null : notes.name(value, line());
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
