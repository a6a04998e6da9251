package dev.percolate.read.formats;

import dev.percolate.read.text.Dialect;
import dev.percolate.read.text.Fields;
import dev.percolate.read.text.LineReader;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The first line of a METIS graph: {@code nodes edges [format [constraints]]}.
 *
 * @param leading how many numbers on a node's line come before its neighbours
 * @param weighted whether a weight follows each neighbour
 */
public record MetisHeader(long nodes, long edges, int leading, boolean weighted)
    implements Serializable {
  private static final int MOST_CONSTRAINTS = 1000;

  /** Reads the first row, and returns null if it is no header. */
  static @Nullable MetisHeader of(LineReader lines) {
    Fields row = new Fields();
    row.nextWords(lines);
    for (int i = 2; i < row.count; i++) {
      row.count = row.text[row.from[i]] == '%' ? i : row.count; // A comment may follow the numbers.
    }
    long format = row.count > 2 ? row.whole(2) : 0;
    long constraints = row.count > 3 ? row.whole(3) : 1;
    boolean flags = format >= 0 && format <= 111 && format % 10 < 2 && format / 10 % 10 < 2;
    boolean counts = row.whole(0) >= 1 && row.whole(1) >= 0 && constraints >= 0;
    if (row.count > 4 || !counts || !flags || constraints > MOST_CONSTRAINTS) {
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

  /**
   * Cuts the next node's line. An empty one is a node without edges, until all declared nodes are
   * read.
   */
  boolean nextList(LineReader lines, Fields row, long read) {
    while (lines.next()) {
      row.words(lines);
      if (!Dialect.isMark(lines.first()) && (row.count > 0 || read < nodes)) {
        return true;
      }
    }
    return false;
  }
}
