package dev.percolate.read.detect;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.percolate.PercolateException;
import dev.percolate.read.EdgeSink;
import dev.percolate.read.IdSpelling;
import dev.percolate.read.Input;
import dev.percolate.read.NodeNames;
import dev.percolate.read.ReadOptions;
import dev.percolate.read.Split;
import dev.percolate.read.formats.NodeColumns;
import dev.percolate.read.formats.NodeColumns.Way;
import dev.percolate.read.formats.NodeRows;
import dev.percolate.read.io.Content;
import dev.percolate.read.io.Fault;
import dev.percolate.read.io.InputFile;
import dev.percolate.read.io.Limits;
import dev.percolate.read.io.Piece;
import dev.percolate.read.text.Header;
import dev.percolate.read.text.Numbers;
import dev.percolate.read.text.Sample;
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
      node(new String(text, from, to - from, UTF_8), null);
      node(new String(text, otherFrom, otherTo - otherFrom, UTF_8), null);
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

  /** All readings of a list of names. */
  static NodeNames names(FileInput input) {
    List<Way> ways = new NodeColumns(input.first(), false, IdSpelling.WHOLE).ways();
    NodeNames.Reading written = read(input, false);
    // Tables that Percolate wrote put an apostrophe before a formula, unless --raw-ids was given.
    List<String> unguarded = new ArrayList<>(written.names());
    unguarded.replaceAll(name -> name.matches("(?s)'+[=+\\-@\t\r].*") ? name.substring(1) : name);
    boolean guarded =
        !ways.get(0).rows().header().isEmpty()
            && written.names().stream().noneMatch(name -> name.matches("(?s)[=@].*"));
    List<NodeNames.Reading> readings = new ArrayList<>(List.of(written));
    if (!unguarded.equals(written.names())) {
      readings.add(guarded ? 0 : 1, new NodeNames.Reading(unguarded, false, written.warnings()));
    }
    for (Way way : ways.subList(1, ways.size())) {
      try {
        readings.add(
            read(
                input.with(way.rows(), input.spelling(), way.warnings()),
                !way.warnings().isEmpty()));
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
    Stream<Split> splits = input.splits(Long.MAX_VALUE).stream();
    Input.Review review = input.review(splits.map(split -> split.read(found)).toList());
    return review instanceof Input.Accepted accepted
        ? new NodeNames.Reading(found.names, lastResort, accepted.warnings())
        : read(((Input.ReadAgain) review).input(), lastResort);
  }

  /** The reading of a file of further nodes that best fits the first edges. */
  static NodeRows vertices(
      InputFile file, Piece edges, ReadOptions options, List<String> warnings) {
    Collected ends = new Collected(ENDS_SEEN);
    edges.read(options, IdSpelling.WHOLE, ends);
    Set<String> known = new HashSet<>(ends.names);
    NodeColumns columns =
        new NodeColumns(Content.of(file, options.encoding()), false, IdSpelling.WHOLE);
    List<Way> ways = columns.ways();
    Way best =
        ways.get(
            new NodeNames(ways.stream().map(way -> sampled(way, columns.sample)).toList())
                .choose(known));
    warnings.addAll(best.warnings());
    List<String> names = sampled(best, columns.sample.longer()).names();
    boolean numbers = 2 * names.stream().filter(Numbers::isInteger).count() > names.size();
    // A first line is suspect if all the edges were seen, and most other lines have their nodes.
    boolean header =
        best.rows().start().lines() == 0
            && ends.names.size() < ENDS_SEEN
            && 2 * names.stream().filter(known::contains).count() > names.size();
    for (String name : names) {
      boolean word = (header || numbers) && !name.matches(".*[0-9].*");
      if (!name.isEmpty()
          && !known.contains(name)
          && (word || Header.isTotal(name) || Numbers.isMissing(name))) {
        warnings.add(
            "%s: %s is read as a node without edges. Delete the line if it is a header, a total or a gap."
                .formatted(file.name(), Fault.quote(name)));
        break;
      }
      header = false;
    }
    return best.rows();
  }

  /** The names that one way finds in the first rows. */
  private static NodeNames.Reading sampled(Way way, Sample sample) {
    NodeRows rows = way.rows();
    List<String> names =
        sample.rows(rows.dialect()).stream()
            .filter(row -> row.line() > rows.start().lines())
            .flatMap(row -> rows.id() < 0 ? row.cells().stream() : Stream.of(row.cell(rows.id())))
            .toList();
    return new NodeNames.Reading(names, !way.warnings().isEmpty(), way.warnings());
  }
}
