package dev.percolate.read.markup;

import dev.percolate.read.io.Fault;
import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.io.ReaderSink;
import dev.percolate.read.text.Numbers;
import dev.percolate.read.text.Weights;
import org.jspecify.annotations.Nullable;

/** Reads GEXF. Hierarchies are flattened, and a dynamic graph is taken over all its time. */
final class Gexf extends XmlGraph {
  private final ReadNotes notes = sink.notes();
  private String defaultType = "";
  private boolean weightSeen;
  private long firstEdgeLine;

  Gexf(XmlCursor xml, Weights weights, ReaderSink sink) {
    super(xml, weights, sink);
    if (weights.fit("weight", "") > 0) {
      // Gephi writes a weight that changes as a value of this attribute, without declaring it.
      weightKeys.add("weight");
    }
  }

  @Override
  void graph() {
    defaultType = xml.attribute("defaultedgetype");
    if (xml.attribute("mode").equals("dynamic")) {
      notes.facts.add("dynamic, times ignored");
    }
    children();
    if (weights.wanted() && !weightSeen && notes.edges > 0) {
      throw weights.missing(firstEdgeLine);
    }
  }

  /** Reads what a graph, a node, or a list of nodes or edges holds. */
  private void children() {
    while (xml.child()) {
      switch (xml.name()) {
        case "attributes" -> attributes();
        case "nodes" -> children();
        case "node" -> {
          sink.node(ids.node(xml.id("id"), xml.line()), xml.label(xml.attribute("label")));
          children();
        }
        case "edges" -> edges();
        case "edge" -> edge();
        default -> xml.skip();
      }
    }
  }

  private void attributes() {
    boolean ofEdges = xml.attribute("class").equals("edge");
    while (xml.child()) {
      attribute(xml.attribute("title"), ofEdges);
    }
  }

  private void edges() {
    long line = xml.line();
    long declared = Numbers.whole(xml.attribute("count"));
    long before = notes.edges;
    children();
    if (notes.edges - before < declared) {
      throw Fault.miscounted(line, declared, notes.edges - before, "edges");
    }
  }

  private void edge() {
    long line = xml.line();
    firstEdgeLine = notes.edges == 0 ? line : firstEdgeLine;
    String source = ids.end(xml.id("source"), line);
    String target = ids.end(xml.id("target"), line);
    String type = xml.attribute("type").isEmpty() ? defaultType : xml.attribute("type");
    int ownFit = weights.fit("weight", "");
    boolean builtIn = ownFit > 0;
    String own = builtIn ? xml.attribute("weight") : "";
    String weight = value(null);
    boolean ownFirst = !own.isEmpty() && (weight == null || ownFit > weightFit);
    weight = ownFirst ? own : weight != null ? weight : defaultWeight;
    weightSeen |= weight != null;
    // The format gives an edge the weight 1 by default, and Gephi then leaves it out.
    double value = weights.of(weight == null && builtIn ? "1" : weight, line);
    sink.declared(type.equalsIgnoreCase("directed")).edge(source, target, value);
  }

  /** Leaves the current element, and returns the weight among the attribute values in it. */
  private @Nullable String value(@Nullable String earlier) {
    String found = earlier;
    while (xml.child()) {
      String owner = xml.attribute("for").isEmpty() ? xml.attribute("id") : xml.attribute("for");
      if (xml.name().equals("attvalue") && weightKeys.contains(owner)) {
        if (found != null) {
          throw new Fault(
              xml.line(), "the edge has several weights over time", "Export one moment or a total");
        }
        found = xml.attribute("value");
      }
      found = value(found);
    }
    return found;
  }
}
