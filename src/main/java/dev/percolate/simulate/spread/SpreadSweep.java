package dev.percolate.simulate.spread;

import dev.percolate.simulate.run.Links;

/**
 * Passes a pack's runs along all links of a network, in the order in which they are stored. That
 * order keeps to the cache, so a link costs a tenth of what a step of a {@link SpreadSearch} does.
 * And the dice are thrown once for each level, however many passes follow.
 */
final class SpreadSweep {
  private static final int BATCH = 512;

  private final Links links;
  private final Throws dice = new Throws(BATCH);

  /** For each link, the runs in which it is open and may yet reach a node. */
  private final long[] open;

  SpreadSweep(Links links) {
    this.links = links;
    open = new long[links.size()];
  }

  /** Throws the dice of a level for some runs, given those that have reached each node. */
  void open(SpreadDraw draw, int level, long runs, long[] reached) {
    for (int first = 0; first < open.length; first += BATCH) {
      int count = Math.min(BATCH, open.length - first);
      set(draw, level, runs, reached, first, count);
      dice.decide();
      for (int k = 0; k < count; k++) {
        long works = draw.present(links.from()[first + k], level, dice.successes(k));
        open[first + k] = draw.present(links.to()[first + k], level, works);
      }
    }
  }

  private void set(SpreadDraw draw, int level, long runs, long[] reached, int first, int count) {
    long[] keys = links.keys();
    double[] weights = links.weights();
    long plain = draw.linkChance(1, level);
    for (int k = 0; k < count; k++) {
      int tail = links.from()[first + k];
      int head = links.to()[first + k];
      dice.set(
          k,
          draw.linkKey(keys[tail], keys[head]),
          weights == null ? plain : draw.linkChance(weights[first + k], level),
          runs & ~(reached[tail] & reached[head]));
    }
  }

  /** Makes one pass. What a node gains goes on along its later links at once. */
  void pass(long[] reached) {
    for (int first = 0; first < open.length; first += BATCH) {
      pass(reached, first, Math.min(open.length, first + BATCH));
    }
  }

  private void pass(long[] reached, int first, int end) {
    int[] from = links.from();
    int[] to = links.to();
    long backward = links.directed() ? 0 : -1;
    for (int link = first; link < end; link++) {
      long atTail = reached[from[link]];
      long atHead = reached[to[link]];
      reached[from[link]] = atTail | (atHead & open[link] & backward);
      reached[to[link]] = atHead | (atTail & open[link]);
    }
  }
}
