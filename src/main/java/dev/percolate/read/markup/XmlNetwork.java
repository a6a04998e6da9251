package dev.percolate.read.markup;

import dev.percolate.read.io.Content;
import dev.percolate.read.io.Fault;
import dev.percolate.read.io.Format;
import dev.percolate.read.io.Overrides;
import dev.percolate.read.io.Piece;
import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.io.ReaderSink;
import dev.percolate.read.text.TextFormat;
import dev.percolate.read.text.Weights;
import java.io.IOException;

/** GraphML or GEXF, as the root element says. */
public record XmlNetwork(boolean gexf, Weights weights) implements Format {
  private static final int BYTES_PER_EDGE = 50;

  public static XmlNetwork detect(Content content, Overrides overrides) throws IOException {
    try (XmlCursor xml = new XmlCursor(content, new ReadNotes())) {
      if (!xml.name().equals("graphml") && !xml.name().equals("gexf")) {
        throw new Fault(
            xml.line(),
            "it is XML with the root " + Fault.quote(xml.name()) + ", not GraphML or GEXF",
            "Export the network in one of these; if this is an error page, download the file again");
      }
      return new XmlNetwork(xml.name().equals("gexf"), new Weights(overrides.options));
    }
  }

  @Override
  public Outline outline() {
    return new Outline(gexf ? "GEXF" : "GraphML", BYTES_PER_EDGE);
  }

  @Override
  public void read(Piece piece, Content content, ReaderSink sink, ReadNotes notes)
      throws IOException {
    TextFormat.noteEncoding(content, notes);
    try (XmlCursor xml = new XmlCursor(content, notes)) {
      XmlGraph graph = gexf ? new Gexf(xml, weights, sink) : new GraphMl(xml, weights, sink);
      graph.read();
    }
  }
}
