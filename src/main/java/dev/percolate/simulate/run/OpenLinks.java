package dev.percolate.simulate.run;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The links that open in a run, by level. They are sorted as they come, with no count beforehand:
 * one array is dealt out in chunks, and each level has a chain of them. The next run reuses it.
 */
public final class OpenLinks implements Serializable {
  /** No chunk has more links than this. */
  static final int LONGEST_CHUNK = 512;

  private static final long serialVersionUID = 1L;

  /** A chunk has 2 to the power of this many links. */
  private final int shift;

  /** Both ends of each link in one number. */
  private long[] ends;

  /** For each chunk, the one before it at its level, or -1. */
  private int[] earlier;

  private int chunks;

  /** For each level, the place after its latest link; 0 if it has none. */
  private final int[] top;

  /** No links yet, at this many levels, with room for about this many. */
  public OpenLinks(int levels, long expected) {
    long length = Math.max(1, Math.min(LONGEST_CHUNK, expected / 16 / Math.max(1, levels)));
    shift = 63 - Long.numberOfLeadingZeros(length);
    earlier = new int[(int) ((expected + expected / 100 + levels * length) >> shift) + 1];
    ends = new long[earlier.length << shift];
    top = new int[levels];
  }

  void clear() {
    chunks = 0;
    Arrays.fill(top, 0);
  }

  /** Adds the links of a cursor's piece, but not those that open at no level. */
  public void add(LinkCursor piece, NumberedLinks part) {
    long[] packed = piece.ends(part.number());
    for (int k = 0; k < piece.count(); k++) {
      add(piece.level(k), packed[k]);
    }
  }

  /** The same for all links of a whole network, given the level of each. */
  void add(int[] level, Links links) {
    for (int link = 0; link < level.length; link++) {
      add(level[link], (long) links.from()[link] << 32 | links.to()[link]);
    }
  }

  private void add(int level, long link) {
    if (level < top.length) {
      int at = top[level];
      if ((at & ((1 << shift) - 1)) == 0) {
        at = newChunk(latest(level));
      }
      ends[at] = link;
      top[level] = at + 1;
    }
  }

  private int newChunk(int previous) {
    if (chunks == earlier.length) {
      resize(chunks + chunks / 4 + 8);
    }
    earlier[chunks] = previous;
    return chunks++ << shift;
  }

  private void resize(int count) {
    earlier = Arrays.copyOf(earlier, count);
    ends = Arrays.copyOf(ends, Math.toIntExact((long) count << shift));
  }

  /** Gives back unused room, before the links travel. */
  public OpenLinks trim() {
    resize(chunks);
    return this;
  }

  long[] ends() {
    return ends;
  }

  /** The latest chunk of a level, or -1 if no link opens there. */
  int latest(int level) {
    return (top[level] - 1) >> shift;
  }

  /** The chunk before this one at its level, or -1. */
  int before(int chunk) {
    return earlier[chunk];
  }

  /** Where a chunk's links begin. */
  int start(int chunk) {
    return chunk << shift;
  }

  /** Where the links of a level's chunk end. */
  int end(int level, int chunk) {
    return Math.min(top[level], start(chunk + 1));
  }
}
