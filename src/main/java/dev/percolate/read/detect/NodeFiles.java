package dev.percolate.read.detect;

import dev.percolate.PercolateException;
import dev.percolate.read.EdgeSink;
import dev.percolate.read.IdSpelling;
import dev.percolate.read.Input;
import dev.percolate.read.NodeNames;
import dev.percolate.read.NodeNames.Reading;
import dev.percolate.read.ReadOptions;
import dev.percolate.read.Split;
import dev.percolate.read.formats.NodeColumns;
import dev.percolate.read.formats.NodeRows;
import dev.percolate.read.io.Content;
import dev.percolate.read.io.Fault;
import dev.percolate.read.io.Format;
import dev.percolate.read.io.InputFile;
import dev.percolate.read.io.Limits;
import dev.percolate.read.io.Piece;
import dev.percolate.read.text.Header;
import dev.percolate.read.text.Numbers;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads lists of nodes against the network that they belong to. */
final class NodeFiles {
  /** How many of a file's first names show what they are like. */
  private static final int NAMES_SEEN = 100_000;

  private NodeFiles() {}

  /** The names that a reader sends, up to a number. */
  private record Collected(List<String> names, int most) implements EdgeSink {
    @Override
    public void edge(String source, String target, double weight) {
      node(source, null);
      node(target, null);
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
    List<NodeRows> ways = new NodeColumns(input.first(), false).ways();
    Reading written = read(input, false);
    // Tables that Percolate wrote put an apostrophe before a formula, unless --raw-ids was given.
    List<String> unguarded = new ArrayList<>(written.names());
    unguarded.replaceAll(name -> name.matches("(?s)'+[=+\\-@\t\r].*") ? name.substring(1) : name);
    boolean raw = written.names().stream().anyMatch(name -> name.matches("(?s)[=@].*"));
    List<Reading> readings = new ArrayList<>(List.of(written));
    if (!unguarded.equals(written.names())) {
      int place = raw || ways.get(0).header().isEmpty() ? 1 : 0;
      readings.add(place, new Reading(unguarded, false, written.warnings()));
    }
    for (NodeRows way : ways.subList(1, ways.size())) {
      try {
        readings.add(
            read(input.with(way, input.spelling(), input.warnings()), way.doubt() != null));
      } catch (PercolateException unfit) {
        if (unfit.kind() != PercolateException.Kind.INPUT) {
          throw unfit;
        }
      }
    }
    return new NodeNames(readings);
  }

  private static Reading read(Input input, boolean lastResort) {
    Collected found = new Collected(new ArrayList<>(), Limits.LISTED_NAMES);
    Stream<Split> splits = input.splits(Long.MAX_VALUE).stream();
    Input.Review review = input.review(splits.map(split -> split.read(found)).toList());
    return review instanceof Input.Accepted accepted
        ? new Reading(found.names, lastResort, accepted.warnings())
        : read(((Input.ReadAgain) review).input(), lastResort);
  }

  /** The reading of a file of further nodes that best fits the ends of the first edges. */
  static NodeRows vertices(
      InputFile file, List<String> ends, ReadOptions options, List<String> warnings) {
    Set<String> known = new HashSet<>(ends);
    List<NodeRows> ways = new NodeColumns(Content.of(file, options.encoding()), false).ways();
    List<Reading> readings = new ArrayList<>();
    for (NodeRows way : ways) {
      readings.add(new Reading(firstNames(file, way, options), way.doubt() != null, List.of()));
    }
    int best = readings.get(0).names().isEmpty() ? 0 : new NodeNames(readings).choose(known);
    List<String> names = readings.get(best).names();
    boolean numbers = 2 * names.stream().filter(Numbers::isInteger).count() > names.size();
    // A first line is suspect if all the edges were seen, and most other lines have their nodes.
    boolean header =
        ways.get(best).start().lines() == 0
            && ends.size() < NAMES_SEEN
            && 2 * names.stream().filter(known::contains).count() > names.size();
    for (String name : names) {
      boolean word = (header || numbers) && name.chars().noneMatch(Numbers::isDigit);
      if (!known.contains(name) && (word || Header.isTotal(name) || Numbers.isMissing(name))) {
        warnings.add(
            "%s: %s is read as a node without edges. Delete the line if it is a header, a total or a gap."
                .formatted(file.name(), Fault.quote(name)));
        break;
      }
      header = false;
    }
    return ways.get(best);
  }

  /** The first names that a format finds in a file, or none if a line among them is at fault. */
  static List<String> firstNames(InputFile file, Format format, ReadOptions options) {
    Collected found = new Collected(new ArrayList<>(), NAMES_SEEN);
    Piece whole = new Piece(0, true, file, format, 0, file.length());
    Fault fault = whole.read(options, IdSpelling.WHOLE, found).fault;
    return fault == null || fault.line == 0 ? found.names : List.of();
  }
}
