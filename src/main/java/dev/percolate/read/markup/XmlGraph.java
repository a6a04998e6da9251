package dev.percolate.read.markup;

import dev.percolate.read.io.Fault;
import dev.percolate.read.io.ReaderSink;
import dev.percolate.read.text.Weights;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the readers of GraphML and GEXF share: the one graph below the root, its declared nodes, and
 * the choice of the attribute that holds the weights.
 */
abstract class XmlGraph {
  final XmlCursor xml;
  final Weights weights;
  final ReaderSink sink;
  final DeclaredIds ids = new DeclaredIds();

  /** The ids of the weight. NetworkX declares one for each type that its values have. */
  final Set<String> weightKeys = new HashSet<>();

  /** How well those {@linkplain Weights#fit fit} the user's word. */
  int weightFit;

  @Nullable String defaultWeight;

  XmlGraph(XmlCursor xml, Weights weights, ReaderSink sink) {
    this.xml = xml;
    this.weights = weights;
    this.sink = sink;
  }

  /** Reads the graph below the root, and leaves it. */
  abstract void graph();

  /** Leaves any other child of the root. */
  void besideGraph() {
    xml.skip();
  }

  /** Reads all that the root holds. */
  void read() {
    int graphs = 0;
    while (xml.child()) {
      if (!xml.name().equals("graph")) {
        besideGraph();
      } else if (graphs++ > 0) {
        throw new Fault(xml.line(), "a second graph starts here", "Save one network to a file");
      } else {
        graph();
      }
    }
    ids.finish(false, sink.notes());
    xml.skip(); // Whatever follows the root must be well-formed too.
  }

  /** Leaves the declaration of an attribute, which is the weight unless another fits better. */
  void attribute(String name, boolean ofEdges) {
    int fit = ofEdges ? weights.fit(name, xml.attribute("id")) : 0;
    if (fit > weightFit) {
      weightFit = fit;
      weightKeys.clear();
      defaultWeight = null;
    }
    boolean weight = fit > 0 && fit == weightFit;
    if (weight) {
      weightKeys.add(xml.attribute("id"));
    }
    while (xml.child()) {
      if (weight && xml.name().equals("default")) {
        defaultWeight = xml.text();
      } else {
        xml.skip();
      }
    }
  }
}
