package dev.percolate.read.formats;

import dev.percolate.read.io.InputFile;
import dev.percolate.read.io.Limits;
import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.io.ReaderSink;
import dev.percolate.read.text.LineReader;
import dev.percolate.read.text.Numbers;
import dev.percolate.read.text.Sample;
import dev.percolate.read.text.TextFormat;
import dev.percolate.read.text.Weights;

/** A Pajek network or project file. Nodes are known by their numbers, and keep their labels. */
public record Pajek(InputFile file, long nodes, Weights weights) implements TextFormat {

  public static Pajek of(Sample sample, Weights weights) {
    for (Sample.Row row : sample.words()) {
      if (row.cell(0).equalsIgnoreCase("*vertices")) {
        int nodes = Limits.declaredNodes(Numbers.whole(row.cell(1)), sample.source, row.line());
        return new Pajek(sample.source, nodes, weights);
      }
    }
    return new Pajek(sample.source, 0, weights);
  }

  @Override
  public Outline outline() {
    return new Outline("Pajek", Outline.SHORT_ROW, 0, nodes);
  }

  @Override
  public void read(LineReader lines, boolean first, ReaderSink sink, ReadNotes notes) {
    new PajekSections(file, weights, sink, notes).read(lines);
  }
}
