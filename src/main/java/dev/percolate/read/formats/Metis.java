package dev.percolate.read.formats;

import dev.percolate.read.io.Fault;
import dev.percolate.read.io.Limits;
import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.io.ReaderSink;
import dev.percolate.read.text.Fields;
import dev.percolate.read.text.LineReader;
import dev.percolate.read.text.Sample;
import dev.percolate.read.text.TextFormat;
import dev.percolate.read.text.Weights;

/**
 * A METIS graph: line i lists the neighbours of node i. Each edge is listed twice and sent once.
 */
public record Metis(MetisHeader header, long top, Weights weights) implements TextFormat {

  private static final String CURE = "Correct the file, or give --format if it is not METIS";

  public static Metis of(Sample sample, Weights weights) {
    LineReader lines = sample.lines();
    MetisHeader header = MetisHeader.of(lines);
    if (header == null) {
      throw new Fault(lines.number, "the METIS header (nodes, edges, format) is missing", CURE);
    } else if (!header.weighted()) {
      weights.refuse("by its header this METIS file", lines.number);
    }
    Limits.declaredNodes(header.nodes(), sample.source, lines.number);
    return new Metis(header, lines.number, weights);
  }

  @Override
  public Outline outline() {
    return new Outline("METIS", Outline.SHORT_ROW, header.edges(), header.nodes());
  }

  @Override
  public void read(LineReader lines, boolean first, ReaderSink sink, ReadNotes notes) {
    Fields row = new Fields();
    int nodes = (int) header.nodes();
    ReaderSink edges = sink.declared(false);
    int node = 0;
    row.nextWords(lines); // The header.
    while (header.nextList(lines, row, node)) {
      if (++node > nodes) {
        throw new Fault(
            row.line, "there are more lines than the " + nodes + " declared nodes", CURE);
      } else if (!header.allows(row)) {
        throw new Fault(row.line, "a weight that the METIS header announces is missing", CURE);
      }
      for (int i = header.leading(); i < row.count; i += header.step()) {
        int other = row.node(i, nodes);
        double weight = weights.of(row, i + 1, notes);
        notes.entries++;
        notes.asymmetry += ReadNotes.mirror(node, other, weight);
        if (node <= other) {
          edges.edge(node, other, weight);
        }
      }
    }
    // The empty lines of the last nodes may be left out if they have no edges.
    if (notes.entries != 2 * header.edges()) {
      throw node < nodes
          ? Fault.miscounted(top, nodes, node, "nodes")
          : Fault.miscounted(top, 2 * header.edges(), notes.entries, "ends of edges");
    } else if (notes.asymmetry != 0) {
      throw new Fault(
          top, "the edges are not all listed alike from both ends, as METIS requires", CURE);
    }
    Declaration.declareNodes(false, nodes, 0, sink);
  }
}
