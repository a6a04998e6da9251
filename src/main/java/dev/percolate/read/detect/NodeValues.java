package dev.percolate.read.detect;

import dev.percolate.read.EdgeSink;
import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.text.Dialect;
import dev.percolate.read.text.Fields;
import dev.percolate.read.text.LineReader;
import dev.percolate.read.text.TextFormat;
import dev.percolate.read.text.Weights;

/** A name and a probability in each row, sent as a loop. */
record NodeValues(Dialect dialect, Start start, Weights weights) implements TextFormat {
  @Override
  public String describe() {
    return "table of nodes separated by " + dialect.describe();
  }

  @Override
  public long edgesIn(long bytes) {
    return bytes / 10;
  }

  @Override
  public void read(LineReader lines, boolean first, EdgeSink sink, ReadNotes notes) {
    Fields row = new Fields();
    while (lines.next()) {
      if (dialect.split(lines, row)) {
        String name = row.name(0, notes);
        sink.edge(name, name, weights.of(row, 1, notes));
        notes.edges++;
      }
    }
  }
}
