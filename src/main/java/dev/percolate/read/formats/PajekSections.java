package dev.percolate.read.formats;

import dev.percolate.read.io.Fault;
import dev.percolate.read.io.InputFile;
import dev.percolate.read.io.Limits;
import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.io.ReaderSink;
import dev.percolate.read.text.Fields;
import dev.percolate.read.text.LineReader;
import dev.percolate.read.text.Weights;
import java.util.List;
import java.util.Locale;

/** Reads the sections of a Pajek file, each of which starts with a starred word. */
final class PajekSections {
  /** Sections of a project file that hold something other than a network. */
  private static final List<String> OTHERS =
      List.of("*partition", "*vector", "*permutation", "*cluster", "*hierarchy");

  private static final List<String> LINKS =
      List.of("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix");

  private final InputFile file;
  private final Weights weights;
  private final ReaderSink sink;
  private final ReadNotes notes;
  private final Fields row = new Fields();
  private String section = "";
  private long sectionLine;
  private boolean skipping;
  private int nodes = -1;

  /** The number of nodes of the first mode in a two-mode network, or 0. */
  private int firstMode;

  /** How many entries the section declares, or -1. */
  private long expected = -1;

  private long entries;
  private long unweighted;
  private MatrixEntries matrix;

  PajekSections(InputFile file, Weights weights, ReaderSink sink, ReadNotes notes) {
    this.file = file;
    this.weights = weights;
    this.sink = sink;
    this.notes = notes;
    this.matrix = new MatrixEntries(weights, notes);
  }

  void read(LineReader lines) {
    while (row.nextWords(lines)) {
      if (lines.first() == '*') {
        finishSection();
        startSection(row.string(0).toLowerCase(Locale.ROOT));
      } else if (!skipping && nodes >= 0) { // What stands above *Vertices is a title.

        switch (section) {
          case "*vertices" -> vertex(lines);
          case "*edges", "*arcs" -> edge();
          case "*edgeslist", "*arcslist" -> list();
          case "*matrix" -> matrixRow();
          default ->
              throw new Fault(
                  row.line, "the line belongs to no Pajek section", "Put it below *Edges or *Arcs");
        }
      }
    }
    finishSection();
    if (unweighted > 0 && unweighted == notes.edges) {
      throw weights.missing(sectionLine);
    }
    Declaration.declareNodes(false, nodes, 0, sink);
  }

  private void startSection(String name) {
    section = name;
    sectionLine = row.line;
    expected = -1;
    entries = 0;
    skipping = OTHERS.contains(name) || (skipping && name.equals("*vertices"));
    if (skipping || name.equals("*network") || name.equals("*description")) {
      return;
    } else if (name.equals("*vertices")) {
      declare();
    } else if (!LINKS.contains(name) || nodes < 0) {
      String cause = nodes < 0 ? " comes before *Vertices" : " is unknown";
      throw new Fault(
          row.line,
          "the Pajek section " + Fault.quote(row.string(0)) + cause,
          "Use *Vertices, then *Edges, *Arcs, *Edgeslist, *Arcslist or *Matrix");
    } else if (name.equals("*matrix")) {
      expected = (long) (firstMode > 0 ? firstMode : nodes) * (nodes - firstMode);
      matrix = new MatrixEntries(weights, notes);
    } else if (row.count == 2 && !name.endsWith("list")) {
      expected = row.whole(1);
    }
  }

  private void declare() {
    if (nodes >= 0) {
      throw new Fault(row.line, "a second network starts here", "Save one network to a file");
    } else if (row.whole(1) < 0 || row.whole(2) > row.whole(1)) {
      throw new Fault(row.line, "*Vertices lacks a valid number of nodes", "Add it");
    }
    nodes = Limits.declaredNodes(row.whole(1), file, row.line);
    firstMode = (int) Math.max(0, row.whole(2));
  }

  private void finishSection() {
    boolean isMatrix = section.equals("*matrix");
    if (entries < expected || (isMatrix && entries != expected)) {
      throw Fault.miscounted(sectionLine, expected, entries, "entries");
    } else if (isMatrix) {
      matrix.send(List.of(), List.of(), sink);
    }
  }

  /** Pajek has no escape for a quote, so a label runs to the first quote that a blank follows. */
  private void vertex(LineReader lines) {
    int node = row.node(0, nodes);
    if (row.count < 2) {
      return;
    }
    if (row.text[row.from[1]] == '"') {
      int end = ++row.from[1];
      while (end < lines.to && !(row.text[end] == '"' && Fields.isBlank(row.text[end + 1]))) {
        end++;
      }
      row.to[1] = end;
    }
    sink.node(Integer.toString(node), row.label(1, notes));
  }

  private void edge() {
    // The number of a relation may come first.
    int at = row.text[row.to[0] - 1] == ':' ? 1 : 0;
    // A line without a value, which may go on with a colour or a time, has the weight 1.
    boolean bare =
        weights.wanted()
            && row.string(at + 2).matches(row.count > at + 3 ? "[\\p{L}\\[].*" : "(\\[.*)?");
    unweighted += bare ? 1 : 0;
    link(row.node(at, nodes), row.node(at + 1, nodes), bare ? 1 : weights.of(row, at + 2, notes));
  }

  private void link(int source, int target, double weight) {
    sink.declared(section.startsWith("*arcs")).edge(source, target, weight);
    entries++;
  }

  private void list() {
    weights.refuse("a Pajek list of neighbours", row.line);
    for (int i = 0; i < row.count; i++) {
      row.from[i] += row.text[row.from[i]] == '-' ? 1 : 0; // In a list a minus has no meaning.
    }
    int node = row.node(0, nodes);
    for (int i = 1; i < row.count; i++) {
      link(node, row.node(i, nodes), Weights.NONE);
    }
  }

  private void matrixRow() {
    int columns = nodes - firstMode;
    for (int i = 0; i < row.count; i++, entries++) {
      if (entries < expected) {
        matrix.add(
            (int) (entries / columns) + 1, firstMode + (int) (entries % columns) + 1, row, i);
      }
    }
  }
}
