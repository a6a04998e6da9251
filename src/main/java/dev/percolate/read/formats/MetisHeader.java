package dev.percolate.read.formats;

import dev.percolate.read.text.Fields;
import org.jspecify.annotations.Nullable;

/**
 * The first line of a METIS graph: {@code nodes edges [format [constraints]]}.
 *
 * @param leading how many numbers on a node's line come before its neighbours
 * @param weighted whether a weight follows each neighbour
 */
record MetisHeader(long nodes, long edges, int leading, boolean weighted) {
  private static final int MOST_CONSTRAINTS = 1000;

  /** The header in a row, or null if the row is none. */
  static @Nullable MetisHeader of(Fields row) {
    long format = row.count > 2 ? row.whole(2) : 0;
    long constraints = row.count > 3 ? row.whole(3) : 1;
    boolean flags = format >= 0 && format <= 111 && format % 10 < 2 && format / 10 % 10 < 2;
    if (row.count > 4
        || row.whole(0) < 1
        || row.whole(1) < 0
        || !flags
        || constraints < 0
        || constraints > MOST_CONSTRAINTS) {
      return null;
    }
    int leading = (int) (format / 100 + format / 10 % 10 * Math.max(1, constraints));
    return new MetisHeader(row.whole(0), row.whole(1), leading, format % 10 == 1);
  }

  int step() {
    return weighted ? 2 : 1;
  }

  /** Whether a node's line has a possible number of fields. */
  boolean allows(Fields row) {
    return row.count >= leading && (row.count - leading) % step() == 0;
  }
}
