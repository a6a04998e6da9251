package dev.percolate.read.formats;

import dev.percolate.read.text.Fields;
import dev.percolate.read.text.LineReader;
import dev.percolate.read.text.Sample;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Tells a METIS graph, which has no mark, from other rows of whole numbers. */
public final class MetisShape {
  private static final List<String> EXTENSIONS = List.of("graph", "metis", "chaco");

  private MetisShape() {}

  /**
   * The rows must list nodes in the declared range, each once and none its own, which list them
   * back.
   */
  public static boolean fits(Sample sample, List<String> warnings) {
    LineReader lines = sample.lines();
    MetisHeader header = MetisHeader.of(lines);
    if (header == null) {
      return false;
    }
    boolean named = EXTENSIONS.contains(sample.source.extension());
    Set<Long> arcs = new HashSet<>(); // Each with its source in the upper half.
    Set<Integer> widths = new HashSet<>();
    boolean valid = true;
    long node = 0;
    for (Fields row = new Fields();
        (valid || named) && header.nextList(lines, row, node);
        widths.add(row.count)) {
      valid &= ++node <= header.nodes() && header.allows(row);
      for (int i = header.leading(); i < row.count; i += header.step()) {
        long other = row.whole(i);
        valid &=
            arcs.add(node << 32 | other) && other >= 1 && other <= header.nodes() && other != node;
      }
    }
    widths.remove(0);
    int mutual = 0;
    for (long arc : arcs) {
      boolean back = arcs.contains(Long.rotateLeft(arc, 32));
      mutual += back ? 1 : 0;
      // The last row may be cut short, and later ones are not known.
      valid &= back || Math.max(arc >> 32, arc & 0xffffffffL) >= node;
    }
    if (!valid || arcs.size() > 2 * header.edges()) {
      // A damaged file must be refused as METIS, and not be read as something else.
      return named && widths.size() > 2;
    }
    boolean complete = sample.whole && mutual > 0 && arcs.size() == 2 * header.edges();
    boolean ragged = widths.size() > (named || mutual > 0 ? 1 : 2);
    boolean fits = complete || ragged || (!sample.whole && (named || mutual > 4));
    if (fits && !named && widths.equals(Set.of(sample.words().get(0).width()))) {
      warnings.add(
          "The rows fit the METIS format and are read so. --format edgelist reads them as edges.");
    }
    return fits;
  }
}
