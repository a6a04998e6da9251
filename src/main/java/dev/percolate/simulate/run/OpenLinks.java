package dev.percolate.simulate.run;

import java.io.Serializable;
import java.util.Arrays;

/** The links that open in a run, in a list for each level. The lists are reused by the next run. */
public final class OpenLinks implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final long[] EMPTY = {};

  /** For each level, both ends of each link in one number. */
  private final long[][] ends;

  private final int[] count;

  /** No links yet, at this many levels. */
  public OpenLinks(int levels) {
    ends = new long[levels][];
    Arrays.fill(ends, EMPTY);
    count = new int[levels];
  }

  /** Makes room for the share of some links that would open at each level with t = p. */
  void expect(Levels levels, long links) {
    for (int level = 0; level < ends.length; level++) {
      double mean = (double) links * (levels.p(level) - (level == 0 ? 0 : levels.p(level - 1)));
      ends[level] = new long[(int) (mean + 4 * Math.sqrt(mean))];
    }
  }

  /** Empties the lists. One that a hub has made long is let go, since hubs move between runs. */
  void clear() {
    for (int level = 0; level < ends.length; level++) {
      ends[level] = ends[level].length > 2L * count[level] + 256 ? EMPTY : ends[level];
      count[level] = 0;
    }
  }

  /** Adds the links of a cursor's piece, but not those that open at no level. */
  public void add(LinkCursor piece, NumberedLinks part) {
    for (int k = 0; k < piece.count(); k++) {
      add(piece.level(k), part, piece.link(k));
    }
  }

  /** The same for all links, given the level of each. */
  void add(int[] level, NumberedLinks part) {
    for (int link = 0; link < level.length; link++) {
      add(level[link], part, link);
    }
  }

  private void add(int level, NumberedLinks part, int link) {
    if (level < ends.length) {
      int at = count[level]++;
      if (at == ends[level].length) {
        ends[level] = Arrays.copyOf(ends[level], at + at / 2 + 4);
      }
      int[] number = part.number();
      ends[level][at] =
          (long) number[part.links().from()[link]] << 32 | number[part.links().to()[link]];
    }
  }

  /** Gives back unused room, before the lists travel. */
  public OpenLinks trim() {
    Arrays.setAll(
        ends, level -> count[level] == 0 ? EMPTY : Arrays.copyOf(ends[level], count[level]));
    return this;
  }

  long[] ends(int level) {
    return ends[level];
  }

  int count(int level) {
    return count[level];
  }
}
