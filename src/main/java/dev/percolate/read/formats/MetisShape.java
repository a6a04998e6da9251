package dev.percolate.read.formats;

import dev.percolate.read.text.Dialect;
import dev.percolate.read.text.Fields;
import dev.percolate.read.text.LineReader;
import dev.percolate.read.text.Sample;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Tells a METIS graph, which has no mark, from other rows of whole numbers. */
public final class MetisShape {
  private static final List<String> EXTENSIONS = List.of("graph", "metis", "chaco");

  private final List<Set<Long>> neighbours = new ArrayList<>();
  private final Set<Integer> widths = new HashSet<>();
  private long entries;

  private MetisShape() {}

  public static boolean fits(Sample sample, List<String> warnings) {
    LineReader lines = sample.lines();
    MetisHeader header = MetisHeader.of(lines);
    if (header == null) {
      return false;
    }
    boolean named = EXTENSIONS.contains(sample.source.extension());
    MetisShape shape = new MetisShape();

    int mutual = shape.read(header, lines, named) ? shape.countMutual() : -1;
    boolean ragged = shape.widths.size() > 1;
    if (mutual < 0) {
      // A damaged file must be refused as METIS, and not be read as something else.
      return named && shape.widths.size() > 2;
    }
    boolean complete = sample.whole && mutual > 0 && shape.entries == 2 * header.edges();
    boolean likely =
        (ragged && mutual > 0)
            || shape.widths.size() > 2
            || (!sample.whole && (named || mutual > 4));
    if (!named
        && (complete || likely)
        && shape.widths.equals(Set.of(sample.words().get(0).width()))) {
      warnings.add(
          "The rows fit the METIS format and are read so. --format edgelist reads them as edges.");
    }
    return complete || likely || (named && ragged);
  }

  /** Whether the rows list nodes in the declared range, each once and none its own. */
  private boolean read(MetisHeader header, LineReader lines, boolean toTheEnd) {
    Fields row = new Fields();
    boolean valid = true;
    while ((valid || toTheEnd) && lines.next()) {
      row.words(lines);
      boolean spare = row.count == 0 && neighbours.size() >= header.nodes();
      if (spare || Dialect.isMark(lines.first())) {
        continue;
      }
      Set<Long> listed = new HashSet<>();
      neighbours.add(listed);
      valid &= header.allows(row) && neighbours.size() <= header.nodes();
      for (int i = header.leading(); i < row.count; i += header.step()) {
        long node = row.whole(i);
        valid &=
            listed.add(node) && node >= 1 && node <= header.nodes() && node != neighbours.size();
      }
      entries += listed.size();
      if (row.count > 0) {
        widths.add(row.count);
      }
    }
    return valid && entries <= 2 * header.edges();
  }

  /** How many entries are listed back, or -1 if one is not. The last row may be cut short. */
  private int countMutual() {
    int mutual = 0;
    int last = neighbours.size();
    for (int node = 1; node <= last; node++) {
      for (long other : neighbours.get(node - 1)) {
        if (other <= last && neighbours.get((int) other - 1).contains((long) node)) {
          mutual++;
        } else if (other < last && node < last) {
          return -1;
        }
      }
    }
    return mutual;
  }
}
