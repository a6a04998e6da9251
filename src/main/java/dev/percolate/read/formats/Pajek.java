package dev.percolate.read.formats;

import dev.percolate.read.EdgeSink;
import dev.percolate.read.io.InputFile;
import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.text.LineReader;
import dev.percolate.read.text.TextFormat;
import dev.percolate.read.text.Weights;

/** A Pajek network or project file. Nodes are known by their numbers, and keep their labels. */
public record Pajek(InputFile file, Weights weights) implements TextFormat {
  private static final int BYTES_PER_EDGE = 10;

  @Override
  public String describe() {
    return "Pajek";
  }

  @Override
  public long edgesIn(long bytes) {
    return bytes / BYTES_PER_EDGE;
  }

  @Override
  public void read(LineReader lines, boolean first, EdgeSink sink, ReadNotes notes) {
    new PajekSections(file, weights, sink, notes).read(lines);
  }
}
