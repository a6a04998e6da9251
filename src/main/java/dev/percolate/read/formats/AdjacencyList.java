package dev.percolate.read.formats;

import dev.percolate.read.EdgeSink;
import dev.percolate.read.io.Content;
import dev.percolate.read.io.Fault;
import dev.percolate.read.io.Overrides;
import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.text.Dialect;
import dev.percolate.read.text.Fields;
import dev.percolate.read.text.LineReader;
import dev.percolate.read.text.Sample;
import dev.percolate.read.text.Sample.Row;
import dev.percolate.read.text.TextFormat;
import dev.percolate.read.text.Weights;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Lines that each give a node and then its neighbours.
 *
 * @param colons whether they are written as {@code a: b, c}
 */
public record AdjacencyList(Dialect dialect, boolean colons, Start start, List<String> warnings)
    implements TextFormat {
  private static final int BYTES_PER_EDGE = 6;

  public static AdjacencyList of(
      Sample sample, Dialect detected, Overrides overrides, List<String> warnings) {
    new Weights(overrides.options).refuse("an adjacency list", 0);
    boolean colons = AdjacencyShape.hasColons(sample.words());
    boolean blanks =
        overrides.delimiter() == 0
            && (colons || (AdjacencyShape.isFromNetworkX(sample) && !cutsAll(sample, detected)));
    Dialect dialect = blanks ? new Dialect(Fields.BLANKS, false) : detected;
    List<Row> rows = sample.rows(dialect);
    boolean header = Boolean.TRUE.equals(overrides.options.header()) && !rows.isEmpty();
    return new AdjacencyList(
        dialect, colons, sample.after(header ? rows.get(0).lastLine() : 0), warnings);
  }

  /**
   * Whether a delimiter is in every line that has a blank, and so is not just part of some names.
   */
  private static boolean cutsAll(Sample sample, Dialect dialect) {
    Set<Long> uncut = new HashSet<>();
    for (Row row : sample.rows(dialect)) {
      if (row.width() < 2) {
        uncut.add(row.line());
      }
    }
    for (Row row : sample.words()) {
      if (row.width() > 1 && uncut.contains(row.line())) {
        return false;
      }
    }
    return true;
  }

  @Override
  public String describe() {
    return "adjacency list separated by " + dialect.describe();
  }

  @Override
  public boolean hasParts() {
    return true;
  }

  @Override
  public long edgesIn(long bytes) {
    return bytes / BYTES_PER_EDGE;
  }

  @Override
  public TextFormat forPart(Content part) {
    Sample sample = FormatMarks.samplePart(part);
    List<Row> rows = sample.rows(dialect);
    boolean header = start.lines() > 0 && !rows.isEmpty();
    return new AdjacencyList(
        dialect, colons, sample.after(header ? rows.get(0).lastLine() : 0), warnings);
  }

  @Override
  public void read(LineReader lines, boolean first, EdgeSink sink, ReadNotes notes) {
    Fields row = new Fields();
    while (lines.next()) {
      if (dialect.split(lines, row)) {
        if (colons) {
          dropPunctuation(row);
        }
        send(row, sink, notes);
      }
    }
  }

  private static void dropPunctuation(Fields row) {
    for (int i = 0; i < row.count; i++) {
      boolean colon = i == 0 || (i == 1 && row.is(1, ':'));
      if (!row.isEmpty(i) && row.text[row.to[i] - 1] == (colon ? ':' : ',')) {
        row.to[i]--;
      }
    }
  }

  private static void send(Fields row, EdgeSink sink, ReadNotes notes) {
    if (!row.isName(0, notes)) {
      return;
    }
    long before = notes.edges;
    for (int i = 1; i < row.count; i++) {
      if (row.startsDictionary(i)) {
        throw new Fault(
            row.line,
            "it holds attributes, as an edge list or a multiline adjacency list of NetworkX does",
            "Give --format edgelist for the first; save the second with write_edgelist");
      } else if (!row.isEmpty(i) && row.isName(i, notes)) {
        sink.edge(row.text, row.from[0], row.to[0], row.from[i], row.to[i], Weights.NONE);
        notes.edges++;
      }
    }
    if (notes.edges == before) {
      sink.node(row.string(0), null);
    }
  }
}
