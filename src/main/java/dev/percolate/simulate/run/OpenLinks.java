package dev.percolate.simulate.run;

import java.io.Serializable;

/** The links that open in a run, sorted by level. The buffers are reused by the next sort. */
public final class OpenLinks implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int PIECE = 1024;

  /** Both ends of each link in one number. */
  private long[] ends = {};

  private final int[] start;

  /** For links whose levels go up to {@code never}, which is left out. */
  public OpenLinks(int never) {
    start = new int[never + 1];
  }

  /** A counting sort of the links by their levels. */
  public void sort(Links links, int[] level) {
    int never = start.length - 1;
    int[] next = new int[never + 1];
    for (int at = 0; at < level.length; at += Math.min(PIECE, level.length - at)) {
      count(level, at, at + Math.min(PIECE, level.length - at), next);
    }
    for (int k = 0; k < never; k++) {
      start[k + 1] = start[k] + next[k];
    }
    int open = start[never];
    if (ends.length <= open) {
      ends = new long[Math.min(level.length, open + open / 64) + 1];
    }
    System.arraycopy(start, 0, next, 0, next.length);
    for (int at = 0; at < level.length; at += Math.min(PIECE, level.length - at)) {
      place(links, level, at, at + Math.min(PIECE, level.length - at), next);
    }
  }

  private static void count(int[] level, int from, int to, int[] counts) {
    for (int e = from; e < to; e++) {
      counts[level[e]]++;
    }
  }

  /** Links that never open all land on one spare place, which saves a branch. */
  private void place(Links links, int[] level, int from, int to, int[] next) {
    int never = next.length - 1;
    int[] tails = links.from();
    int[] heads = links.to();
    for (int e = from; e < to; e++) {
      int k = level[e];
      ends[next[k]] = (long) tails[e] << 32 | heads[e];
      next[k] += (k - never) >>> 31;
    }
  }

  /** Gives the ends other numbers. */
  public void renumber(int[] number) {
    for (int i = 0; i < start[start.length - 1]; i++) {
      ends[i] = (long) number[(int) (ends[i] >>> 32)] << 32 | number[(int) ends[i]];
    }
  }

  long[] ends() {
    return ends;
  }

  /** Where a level's links begin, and those of the level before it end. */
  int start(int level) {
    return start[level];
  }
}
