package dev.percolate.read.formats;

import dev.percolate.read.io.Content;
import dev.percolate.read.io.Fault;
import dev.percolate.read.io.Overrides;
import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.io.ReaderSink;
import dev.percolate.read.text.Brackets;
import dev.percolate.read.text.Dialect;
import dev.percolate.read.text.Fields;
import dev.percolate.read.text.LineReader;
import dev.percolate.read.text.Sample;
import dev.percolate.read.text.Sample.Row;
import dev.percolate.read.text.TextFormat;
import dev.percolate.read.text.Weights;
import java.util.List;
import java.util.Objects;

/**
 * Lines that each give a node and then its neighbours.
 *
 * @param mark the sign between a node and its list, as in {@code a: b, c} and {@code a: [b, c]}; or
 *     0
 * @param sif whether a relation stands between them, as in Cytoscape's {@code a pp b c}
 */
public record AdjacencyList(Dialect dialect, byte mark, boolean sif, Start start)
    implements TextFormat {
  private static final int BYTES_PER_EDGE = 6;

  public static AdjacencyList of(
      Sample sample, Dialect detected, Overrides overrides, boolean sif) {
    new Weights(overrides.options).refuse(sif ? "SIF" : "an adjacency list", 0);
    byte mark = sif ? 0 : AdjacencyShape.listMark(sample);
    byte delimiter = detected.delimiter();
    if (overrides.delimiter == 0 && (sif || mark != 0)) {
      // In SIF one tab anywhere makes spaces part of the names.
      char tight = sif ? '\t' : ',';
      List<Row> cut = sample.rows(new Dialect((byte) tight, false, Brackets.NONE));
      delimiter =
          Sample.widths(cut) > 1 || Sample.usualWidth(cut) > 1 ? (byte) tight : Fields.BLANKS;
    } else if (overrides.delimiter == 0
        && AdjacencyShape.isFromNetworkX(sample)
        && !cutsAll(sample, detected)) {
      delimiter = Fields.BLANKS;
    }
    Brackets brackets = detected.brackets() == Brackets.NONE ? Brackets.NONE : Brackets.IN_NAMES;
    boolean own = delimiter == detected.delimiter();
    Dialect dialect = new Dialect(delimiter, own && detected.markedNames(), brackets);
    List<Row> rows = sample.rows(dialect);
    // A header ends with a word such as neighbours.
    String top = rows.size() > 3 ? String.join(" ", rows.get(0).cells()) : "";
    boolean likely = top.matches("(?i)\\D+\\W(neighbou?rs|adjacent|targets)");
    boolean header = Objects.requireNonNullElse(overrides.options.header(), likely);
    return new AdjacencyList(dialect, mark, sif, sample.afterRows(dialect, header ? 1 : 0));
  }

  /**
   * Whether a delimiter is in every line that has a blank, and so is not just part of some names.
   */
  private static boolean cutsAll(Sample sample, Dialect dialect) {
    List<Long> uncut =
        sample.rows(dialect).stream().filter(row -> row.width() < 2).map(Row::line).toList();
    return sample.rows(dialect.with(Fields.BLANKS, false)).stream()
        .noneMatch(row -> row.width() > 1 && uncut.contains(row.line()));
  }

  @Override
  public Outline outline() {
    return new Outline(
        (sif ? "SIF" : "adjacency list") + " separated by " + dialect.describe(), BYTES_PER_EDGE);
  }

  @Override
  public TextFormat forPart(Content part) {
    Start own = FormatMarks.samplePart(part).afterRows(dialect, start.lines() > 0 ? 1 : 0);
    return new AdjacencyList(dialect, mark, sif, own);
  }

  @Override
  public void read(LineReader lines, boolean first, ReaderSink sink, ReadNotes notes) {
    Fields row = new Fields();
    while (lines.next()) {
      if (mark != 0) {
        dropPunctuation(lines);
      }
      // One tab makes spaces part of the names, also if the first lines have none.
      boolean tabs =
          sif && dialect.delimiter() == Fields.BLANKS && lines.text().strip().contains("\t");
      if ((tabs ? dialect.with((byte) '\t', false) : dialect).split(lines, row)
          && row.isName(0, notes)) {
        send(row, sink, notes);
      }
    }
  }

  /** Makes a delimiter of the mark, and blanks of the brackets around the neighbours. */
  private void dropPunctuation(LineReader lines) {
    int start = lines.from;
    int at = lines.find(mark, start);
    if (at < lines.to) {
      lines.buffer[at] = dialect.delimiter();
      lines.from = at + 1;
      if (lines.first() != '(') {
        Brackets.unwrap(lines);
      }
      lines.from = start;
    }
  }

  private void send(Fields row, ReaderSink sink, ReadNotes notes) {
    long before = notes.edges;
    if (sif && row.filled() == 2) {
      throw new Fault(
          row.line,
          "a line of SIF has a node, a relation and targets, or a node alone",
          "Add the target, or give --format edgelist");
    }
    for (int i = sif ? 2 : 1; i < row.count; i++) {
      if (row.startsDictionary(i)) {
        throw new Fault(
            row.line,
            "it holds attributes, as an edge list or a multiline adjacency list of NetworkX does",
            "Give --format edgelist for the first; save the second with write_edgelist");
      } else if (!row.isEmpty(i) && row.isName(i, notes)) {
        sink.edge(row.text, row.from[0], row.to[0], row.from[i], row.to[i], Weights.NONE);
      }
    }
    if (notes.edges == before) {
      sink.node(row.string(0), null);
    }
  }
}
