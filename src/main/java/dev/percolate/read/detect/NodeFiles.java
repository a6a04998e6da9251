package dev.percolate.read.detect;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.percolate.PercolateException;
import dev.percolate.read.EdgeSink;
import dev.percolate.read.IdSpelling;
import dev.percolate.read.Input;
import dev.percolate.read.NodeNames;
import dev.percolate.read.ReadOptions;
import dev.percolate.read.formats.FormatMarks;
import dev.percolate.read.formats.NodeColumns;
import dev.percolate.read.formats.NodeRows;
import dev.percolate.read.io.Content;
import dev.percolate.read.io.Fault;
import dev.percolate.read.io.Limits;
import dev.percolate.read.io.Piece;
import dev.percolate.read.text.ColumnValues;
import dev.percolate.read.text.Header;
import dev.percolate.read.text.Sample;
import dev.percolate.read.text.Sample.Row;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads lists of nodes against the network that they belong to. */
final class NodeFiles {
  /** How many of a network's first ends show what its names are like. */
  private static final int ENDS_SEEN = 100_000;

  private NodeFiles() {}

  /** The names that a reader sends, up to a number. */
  private static final class Collected implements EdgeSink {
    final List<String> names = new ArrayList<>();
    private final int most;

    Collected(int most) {
      this.most = most;
    }

    @Override
    public void edge(int source, int target, double weight) {
      node(source);
      node(target);
    }

    @Override
    public void edge(byte[] text, int from, int to, int otherFrom, int otherTo, double weight) {
      edge(
          new String(text, from, to - from, UTF_8),
          new String(text, otherFrom, otherTo - otherFrom, UTF_8),
          weight);
    }

    @Override
    public void edge(String source, String target, double weight) {
      node(source, null);
      node(target, null);
    }

    @Override
    public void node(int id) {
      node(Integer.toString(id), null);
    }

    @Override
    public void node(String id, @Nullable String label) {
      if (names.size() == most) {
        throw new Fault(
            0,
            "it has more than the limit of " + most + " names",
            "Shorten the list, or raise --driver-memory");
      }
      names.add(id);
    }
  }

  static NodeColumns columns(Content content, boolean values, IdSpelling spelling) {
    return new NodeColumns(FormatMarks.sampleList(content), values, spelling);
  }

  /** All readings of a list of names. */
  static NodeNames names(FileInput input) {
    NodeColumns columns = columns(input.first(), false, IdSpelling.WHOLE);
    NodeNames.Reading written = read(input, false);
    // Tables that Percolate wrote put an apostrophe before a formula, unless --raw-ids was given.
    List<String> unguarded =
        written.names().stream()
            .map(name -> name.matches("(?s)'+[=+\\-@\t\r].*") ? name.substring(1) : name)
            .toList();
    boolean guarded =
        !columns.likeliest().header().isEmpty()
            && written.names().stream().noneMatch(name -> name.matches("(?s)[=@].*"));
    List<NodeNames.Reading> readings = new ArrayList<>(List.of(written));
    if (!unguarded.equals(written.names())) {
      readings.add(guarded ? 0 : 1, new NodeNames.Reading(unguarded, false, written.warnings()));
    }
    for (NodeRows other :
        Stream.concat(columns.rivals().stream(), columns.lastResorts().stream()).toList()) {
      try {
        readings.add(read(input.with(other), !other.warnings().isEmpty()));
      } catch (PercolateException unfit) {
        if (unfit.kind() != PercolateException.Kind.INPUT) {
          throw unfit;
        }
      }
    }
    return new NodeNames(readings);
  }

  private static NodeNames.Reading read(Input input, boolean lastResort) {
    Collected found = new Collected(Limits.LISTED_NAMES);
    Input.Review review =
        input.review(
            input.splits(Long.MAX_VALUE).stream().map(split -> split.read(found)).toList());
    return review instanceof Input.Accepted accepted
        ? new NodeNames.Reading(found.names, lastResort, accepted.warnings())
        : read(((Input.ReadAgain) review).input(), lastResort);
  }

  /** The reading of a file of further nodes that best fits the first edges. */
  static NodeRows vertices(Content content, Piece edges, ReadOptions options) {
    Collected ends = new Collected(ENDS_SEEN);
    edges.read(options, IdSpelling.WHOLE, ends);
    Set<String> known = new HashSet<>(ends.names);
    Sample sample = FormatMarks.sampleList(content);
    NodeColumns columns = new NodeColumns(sample, false, IdSpelling.WHOLE);
    NodeRows best = columns.likeliest();
    for (NodeRows other : columns.rivals()) {
      best = hits(sample, other, known) > hits(sample, best, known) ? other : best;
    }
    for (NodeRows other : columns.lastResorts()) {
      best = hits(sample, best, known) == 0 && hits(sample, other, known) > 0 ? other : best;
    }
    List<Row> rows = sample.rows(best.dialect());
    for (Row row : rows) {
      String name = row.cell(Math.max(0, best.id()));
      boolean header =
          row.equals(rows.get(0))
              && !ColumnValues.shape(name).contains("9")
              && ends.names.size() < ENDS_SEEN
              && 2 * hits(sample, best, known) > rows.size();
      if (row.line() > best.start().lines()
          && !known.contains(name)
          && (header || Header.isTotal(name))) {
        return best.warning(
            Fault.place(content.source().name(), row.line())
                + Fault.quote(name)
                + " is read as a node without edges. Delete the line if it is a header or a total.");
      }
    }
    return best;
  }

  private static long hits(Sample sample, NodeRows reading, Set<String> known) {
    return sample.rows(reading.dialect()).stream()
        .filter(row -> row.line() > reading.start().lines())
        .flatMap(row -> reading.id() < 0 ? row.cells().stream() : Stream.of(row.cell(reading.id())))
        .filter(name -> known.contains(IdSpelling.WHOLE.of(name)))
        .count();
  }
}
