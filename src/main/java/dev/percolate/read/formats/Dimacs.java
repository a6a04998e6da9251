package dev.percolate.read.formats;

import dev.percolate.read.io.Fault;
import dev.percolate.read.io.Format;
import dev.percolate.read.io.Limits;
import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.io.ReaderSink;
import dev.percolate.read.io.UnreadFormats;
import dev.percolate.read.io.Words;
import dev.percolate.read.text.Fields;
import dev.percolate.read.text.LineReader;
import dev.percolate.read.text.Numbers;
import dev.percolate.read.text.Sample;
import dev.percolate.read.text.TextFormat;
import dev.percolate.read.text.Weights;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The DIMACS formats: a line {@code p problem nodes edges}, then {@code e} or {@code a} lines. The
 * PACE challenges leave out those letters.
 */
public record Dimacs(String problem, int nodes, long edges, Start start, Weights weights)
    implements TextFormat {
  private static final List<String> PROBLEMS =
      Words.of("edge edges col clq sp max min asn mat tw td ds cep cnf");

  /** The letters of comments, of what describes nodes, and of a solution that is appended. */
  private static final String NO_EDGES = "cndvxsblf";

  /** Cuts the first line that is no comment, and returns whether it is a problem line. */
  private static boolean findProblem(LineReader lines, Fields row) {
    while (row.nextWords(lines) && lines.first() == 'c') {
      // Comments may come before it.
    }
    return row.string(0).equalsIgnoreCase("p") && row.whole(2) >= 0 && row.whole(3) >= 0;
  }

  /** An unknown problem needs a comment above it or a lettered line below. */
  static boolean fits(Sample sample) {
    LineReader lines = sample.lines();
    Fields row = new Fields();
    return findProblem(lines, row)
        && row.whole(1) < 0
        && (PROBLEMS.contains(row.string(1).toLowerCase(Locale.ROOT))
            || sample.words().get(0).line() < row.line
            || (row.nextWords(lines) && row.string(0).matches("[eanc]") && row.whole(1) >= 0));
  }

  public static Dimacs detect(Sample sample, Weights weights) {
    LineReader lines = sample.lines();
    Fields row = new Fields();
    if (!findProblem(lines, row)) {
      throw new Fault(
          lines.number,
          "the DIMACS problem line (p, a word, nodes, edges) is missing",
          "Add it, or give another --format");
    } else if (Words.of("cnf wcnf htd hs").contains(row.string(1))) {
      throw UnreadFormats.network("a DIMACS formula or hypergraph");
    }
    int nodes = Limits.declaredNodes(row.whole(2), sample.source, row.line);
    return new Dimacs(row.string(1), nodes, row.whole(3), sample.after(row.line), weights);
  }

  @Override
  public Outline outline() {
    return new Outline("DIMACS " + Fault.quote(problem), Outline.SHORT_ROW, edges, nodes);
  }

  /** A minimum-cost arc has three values, so there the user must give the field's number. */
  private int weightField(long line) {
    long number = Numbers.whole(String.valueOf(weights.name()));
    if (!weights.wanted() || !problem.equals("min")) {
      return 3;
    } else if (number < 4 || number > 6) {
      throw new Fault(
          line, "an arc has a lower bound, a capacity and a cost", "Give 4, 5 or 6 as the weight");
    }
    return (int) number - 1;
  }

  @Override
  public void read(LineReader lines, boolean first, ReaderSink sink, ReadNotes notes) {
    Declaration.declareNodes(false, first ? nodes : 0, 0, sink);
    int weightField = weightField(first ? start.lines() : 0);
    Fields row = new Fields();

    while (row.nextWords(lines)) {
      boolean lettered = row.is(0, 'a') || row.is(0, 'e');
      if (lettered || row.whole(0) >= 0) {
        int at = lettered ? 1 : 0;
        double weight = weights.of(row, weightField + at - 1, notes);
        sink.declared(row.is(0, 'a')).edge(row.node(at, nodes), row.node(at + 1, nodes), weight);
        notes.entries++;
      } else if (NO_EDGES.indexOf(lines.first()) < 0) {
        throw new Fault(
            row.line,
            Fault.quote(row.string(0)) + " starts no DIMACS line here",
            "Start an edge with e or a, and a comment with c");
      }
    }
  }

  /** Colouring benchmarks count an edge once or twice, whichever way they list it. */
  @Override
  public @Nullable Format review(ReadNotes total, List<String> warnings) {
    boolean undirected = problem.startsWith("edge") || problem.equals("col");
    if (undirected && edges > 0 && 2 * total.entries == edges) {
      total.warnings.add(
          "The file declares %s edges and lists half as many, so it is taken to count both directions. Check that it was not cut short."
              .formatted(edges));
    } else if (total.entries != edges && !(undirected && total.entries == 2 * edges)) {
      throw Fault.miscounted(start.lines(), edges, total.entries, "edges");
    }
    return null;
  }
}
