package dev.percolate.read.markup;

import dev.percolate.read.io.Fault;
import dev.percolate.read.io.ReaderSink;
import dev.percolate.read.text.Weights;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Reads GraphML. Nested graphs are flattened, and ports are ignored. */
final class GraphMl extends XmlGraph {
  /** What the keys of a node stand for: label, name, or the nodegraphics of yEd. */
  private final Map<String, String> roles = new HashMap<>();

  /** The default of the innermost graph. */
  private boolean directed;

  GraphMl(XmlCursor xml, Weights weights, ReaderSink sink) {
    super(xml, weights, sink);
  }

  /** It counts if it declares an attribute. */
  @Override
  void besideGraph() {
    String id = xml.attribute("id");
    String name = xml.attribute("attr.name").isEmpty() ? id : xml.attribute("attr.name");
    String domain = xml.attribute("for");
    boolean all = domain.isEmpty() || domain.equals("all");

    String drawing = xml.attribute("yfiles.type");
    roles.put(id, drawing.isEmpty() ? name.toLowerCase(Locale.ROOT) : drawing);
    attribute(name, xml.name().equals("key") && (all || domain.equals("edge")));
  }

  @Override
  void graph() {
    boolean directedAround = directed;
    String own = xml.attribute("edgedefault");
    directed = own.isEmpty() ? directedAround : own.equals("directed");
    while (xml.child()) {
      switch (xml.name()) {
        case "node" -> node();
        case "edge" -> edge();
        case "hyperedge" ->
            throw new Fault(xml.line(), "hyperedges cannot be read", "Replace each by edges");
        case "locator" ->
            throw new Fault(xml.line(), "the graph lies in another file", "Name that file");
        default -> xml.skip();
      }
    }
    directed = directedAround;
  }

  private void node() {
    String id = ids.node(xml.id("id"), xml.line());
    String label = "";
    while (xml.child()) {
      String role = roles.getOrDefault(xml.attribute("key"), "");
      if (xml.name().equals("graph")) {
        graph();
      } else if (role.equals("label") || (label.isEmpty() && role.equals("name"))) {
        label = xml.text();
      } else if (label.isEmpty() && role.equals("nodegraphics")) {
        label = drawnLabel();
      } else {
        xml.skip();
      }
    }
    sink.node(id, xml.label(label));
  }

  /** The first label in a node's drawing, where yEd keeps it. */
  private String drawnLabel() {
    String label = "";
    while (xml.child()) {
      String found = xml.name().equals("NodeLabel") ? xml.text() : drawnLabel();
      label = label.isEmpty() ? found : label;
    }
    return label;
  }

  private void edge() {
    long line = xml.line();
    String source = ids.end(xml.id("source"), line);
    String target = ids.end(xml.id("target"), line);
    String own = xml.attribute("directed");
    boolean arc = own.isEmpty() ? directed : own.equalsIgnoreCase("true") || own.equals("1");
    String weight = defaultWeight;
    while (xml.child()) {
      if (xml.name().equals("graph")) {
        graph();
      } else if (weightKeys.contains(xml.attribute("key"))) {
        weight = xml.text();
      } else {
        xml.skip();
      }
    }
    sink.declared(arc).edge(source, target, weights.of(weight, line));
  }
}
