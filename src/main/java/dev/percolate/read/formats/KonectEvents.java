package dev.percolate.read.formats;

import dev.percolate.read.io.Fault;
import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.io.ReaderSink;
import dev.percolate.read.text.Fields;
import dev.percolate.read.text.LineReader;
import dev.percolate.read.text.Numbers;
import dev.percolate.read.text.Sample;
import dev.percolate.read.text.TextFormat;
import dev.percolate.read.text.Weights;
import java.util.Map;
import java.util.TreeMap;

/**
 * A dynamic network of KONECT, in which +1 adds an edge and -1 removes it. The network is what is
 * left after the last event.
 */
public record KonectEvents(Declaration declared) implements TextFormat {
  private static final int BYTES_PER_EVENT = 20;
  private static final int MOST_PAIRS = 2_000_000;

  public static boolean fits(Sample sample) {
    return Declaration.of(sample).isKonect() && Declaration.words(sample, 0).contains("dynamic");
  }

  public static KonectEvents of(Sample sample, Weights weights) {
    weights.refuse("a dynamic KONECT network", 1);
    return new KonectEvents(Declaration.of(sample));
  }

  @Override
  public Outline outline() {
    return new Outline(
        "dynamic KONECT network as it is after the last addition or removal", BYTES_PER_EVENT);
  }

  @Override
  public void read(LineReader lines, boolean first, ReaderSink sink, ReadNotes notes) {
    boolean directed = Boolean.TRUE.equals(declared.directed());
    // For each pair, 1 more than the time of its last event: negative if that was a removal.
    Map<Long, Double> latest = new TreeMap<>();
    for (Fields row = new Fields(); row.nextWords(lines); notes.entries++) {
      long a = row.node(0, Integer.MAX_VALUE);
      long b = row.node(1, Integer.MAX_VALUE);
      long pair = directed || declared.bipartite() || a < b ? a << 32 | b : b << 32 | a;
      double sign = row.count > 2 ? Numbers.decimal(row.string(2)) : 1;
      double time = 1 + (row.count > 3 ? Numbers.decimal(row.string(3)) : 0);
      if (Math.abs(sign) != 1 || !(time > 0)) {
        throw new Fault(
            row.line, "an event needs +1 or -1, and a time of 0 or more", "Correct the line");
      } else if (latest.size() > MOST_PAIRS) {
        throw new Fault(
            row.line,
            "additions and removals are followed for up to %s pairs, and it has more"
                .formatted(MOST_PAIRS),
            "Save the edges that are left as a plain list");
      } else if (time >= Math.abs(latest.getOrDefault(pair, 0.0))) {
        latest.put(pair, sign * time);
      }
    }
    if (notes.entries < declared.edges()) {
      throw Fault.miscounted(2, declared.edges(), notes.entries, "events");
    }
    ReaderSink edges = sink.declared(directed);
    for (Map.Entry<Long, Double> pair : latest.entrySet()) {
      String source = (declared.bipartite() ? "L" : "") + (pair.getKey() >>> 32);
      String target = (declared.bipartite() ? "R" : "") + pair.getKey().intValue();
      if (pair.getValue() > 0) {
        edges.edge(source, target, Weights.NONE);
      } else {
        sink.node(source, null);
        sink.node(target, null);
      }
    }
    Declaration.declareNodes(declared.bipartite(), declared.left(), declared.right(), sink);
  }
}
