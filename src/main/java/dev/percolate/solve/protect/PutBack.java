package dev.percolate.solve.protect;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Turns too many removed nodes into a good choice of few:
 *
 * <pre>
 *   while more than the budget are out:
 *     put back the node that adds least to Σ s², summed over the worlds
 * </pre>
 *
 * with s the size of each cluster. A node's cost rises as the clusters beside it grow, and falls
 * when two of them join. So all costs are worked out anew in each round, and a round puts back the
 * cheapest few.
 *
 * <p>The result is then improved: some random nodes of the large clusters are taken out as well, as
 * many are put back, and the change stays unless Σ s² has grown. It holds buffers, so each thread
 * has its own.
 */
final class PutBack {
  /** A round puts back one in this many of the nodes that are still too many. */
  private static final int ROUND_SHARE = 8;

  /** How far a cost may rise within a round, to begin with, before its node has to wait. */
  private static final double SLACK = 1.05;

  /** Improving ends after this many tries, or this many looks at a neighbour in a world. */
  private static final int MOST_TRIES = 300;

  private static final long MOST_WORK = 20_000_000;

  /** A try takes out from this many times fewer to this many times more nodes than the budget. */
  private static final double WIDEST_TRY = 8;

  private final Worlds worlds;
  private final int[] start;
  private final int[] neighbour;
  private final int[] open;
  private final boolean[] out;

  /** For each world, a node's parent, or minus the cluster's size at a root. */
  private final int[][] parent;

  /** The last look at a node's neighbours that met each root. */
  private final long[] met;

  private long looks;

  /** Σ s² over all worlds. */
  private double squares;

  private long work;

  PutBack(Worlds worlds) {
    this.worlds = worlds;
    start = worlds.rows().start();
    neighbour = worlds.rows().neighbour();
    open = worlds.open();
    out = new boolean[worlds.rows().nodes()];
    parent = new int[worlds.count()][out.length];
    met = new long[out.length];
  }

  /** As many nodes as the budget allows, the most costly first, starting from these being out. */
  int[] search(int[] removed, int budget, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] best = reduce(removed, budget);
    double least = squares;
    double[] odds = odds(0);
    for (int tries = 1; tries <= MOST_TRIES && work < MOST_WORK; tries++) {
      double more = budget * StrictMath.pow(WIDEST_TRY, 2 * random.nextDouble() - 1);
      double[] sums = odds;
      IntStream drawn =
          IntStream.generate(() -> draw(sums, random)).limit(1 + (long) Math.min(more, out.length));
      int[] tried =
          reduce(IntStream.concat(Arrays.stream(best), drawn).distinct().toArray(), budget);
      if (squares <= least) {
        best = tried;
        least = squares;
        odds = odds(tries % parent.length);
      }
    }
    return best;
  }

  /** Running sums of each node's odds to be drawn: hubs of large clusters are likeliest. */
  private double[] odds(int world) {
    double[] sums = new double[out.length];
    double sum = 0;
    for (int node = 0; node < sums.length; node++) {
      double onward = start[node + 1] - start[node] - 1;
      sum -= parent[world][root(parent[world], node)] * onward * onward;
      sums[node] = sum;
    }
    return sums;
  }

  private static int draw(double[] sums, SplittableRandom random) {
    int place = Arrays.binarySearch(sums, random.nextDouble() * sums[sums.length - 1]);
    return place < 0 ? ~place : place;
  }

  /** Of these distinct nodes, the ones that stay out, the most costly first. */
  private int[] reduce(int[] removed, int budget) {
    Arrays.fill(out, true);
    Arrays.stream(parent).forEach(sets -> Arrays.fill(sets, -1));
    squares = 0;
    boolean[] listed = new boolean[out.length];
    Arrays.stream(removed).forEach(node -> listed[node] = true);
    for (int node = 0; node < out.length; node++) {
      if (!listed[node]) {
        restore(node);
      }
    }
    int[] left = removed;
    double slack = SLACK;
    while (true) {
      long[] ranked = byCost(left);
      if (left.length <= budget) {
        int[] order = new int[left.length];
        Arrays.setAll(order, k -> (int) ranked[order.length - 1 - k]);
        return order;
      }
      int wanted = 1 + (left.length - budget - 1) / ROUND_SHARE;
      double limit = slack * Float.intBitsToFloat((int) (ranked[wanted] >> 32));
      for (int k = 0; k < wanted; k++) {
        if (k == 0 || cost((int) ranked[k]) <= limit) {
          restore((int) ranked[k]);
        }
      }
      int before = left.length;
      left = Arrays.stream(left).filter(node -> out[node]).toArray();
      slack = 4 * (before - left.length) < wanted ? slack * slack : SLACK;
    }
  }

  /** Each node below its cost, in rising order. */
  private long[] byCost(int[] nodes) {
    long[] ranked = new long[nodes.length];
    Arrays.setAll(
        ranked, k -> (long) Float.floatToIntBits((float) cost(nodes[k])) << 32 | nodes[k]);
    Arrays.sort(ranked);
    return ranked;
  }

  private double cost(int node) {
    double total = 0;
    work += (long) parent.length * (1 + start[node + 1] - start[node]);
    for (int world = 0; world < parent.length; world++) {
      int[] sets = parent[world];
      long joined = (worlds.present()[node] >>> world) & 1L;
      long apart = 0;
      looks++;
      for (int step = start[node]; step < start[node + 1]; step++) {
        if ((open[step] >>> world & 1) != 0 && !out[neighbour[step]]) {
          int root = root(sets, neighbour[step]);
          if (met[root] != looks) {
            met[root] = looks;
            joined -= sets[root];
            apart += (long) sets[root] * sets[root];
          }
        }
      }
      total += (double) (joined * joined - apart);
    }
    return total;
  }

  private void restore(int node) {
    out[node] = false;
    squares += Integer.bitCount(worlds.present()[node]);
    work += (long) parent.length * (1 + start[node + 1] - start[node]);
    for (int step = start[node]; step < start[node + 1]; step++) {
      for (int mask = out[neighbour[step]] ? 0 : open[step]; mask != 0; mask &= mask - 1) {
        int[] sets = parent[Integer.numberOfTrailingZeros(mask)];
        int a = root(sets, node);
        int b = root(sets, neighbour[step]);
        if (a != b) {
          squares += 2.0 * sets[a] * sets[b];
          int larger = sets[a] < sets[b] ? a : b;
          sets[larger] = sets[a] + sets[b];
          sets[a ^ b ^ larger] = larger;
        }
      }
    }
  }

  /** Halves the path on the way. */
  private static int root(int[] sets, int node) {
    int at = node;
    while (sets[at] >= 0) {
      int up = sets[at];
      if (sets[up] < 0) {
        return up;
      }
      sets[at] = sets[up];
      at = sets[up];
    }
    return at;
  }
}
