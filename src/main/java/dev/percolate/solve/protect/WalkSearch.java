package dev.percolate.solve.protect;

import dev.percolate.graph.PlainNetwork;
import dev.percolate.graph.load.NeighbourSums;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Removes nodes in many small batches by the score of {@link ScoreSearch}, with counts of
 * non-backtracking walks in place of the eigenvectors.
 *
 * <p>An eigenvector sees only the one part of the network that has the largest λ. Once many parts
 * are nearly level, a batch that goes by it spends all its nodes on one of them. Walks of a fixed
 * length see every part, the more the higher its λ, and cost far less than a solve.
 */
final class WalkSearch {
  private static final int BATCHES = 100;
  private static final int LONGEST_WALK = 100;
  private static final int SHORTEST_WALK = 10;

  /** Walks are shortened so that a search crosses no more arcs than this. */
  private static final long MOST_WORK = 2_000_000_000;

  private WalkSearch() {}

  /** Whether a network with this many edges allows walks that are long enough to tell. */
  static boolean affordable(long edges) {
    return length(edges) >= SHORTEST_WALK;
  }

  private static int length(long edges) {
    return (int) Math.min(LONGEST_WALK, MOST_WORK / BATCHES / (2 * edges + 1));
  }

  /** Up to {@code budget} nodes, in the order in which they went. */
  static int[] of(PlainNetwork network, int budget) {
    int length = length(network.size());
    boolean[] gone = new boolean[network.nodes()];
    int[] order = new int[budget];
    int taken = 0;
    PlainNetwork left = network;
    for (int batch = 0; batch < BATCHES && taken < budget; batch++) {
      double[] x = walks(left, length, false);
      double[] y = left.directed() ? walks(left, length, true) : x;
      double[] scores = ScoreSearch.scores(NeighbourSums.of(left, gone.length, x, y));
      int[] best =
          IntStream.range(0, gone.length)
              .filter(node -> scores[node] > 0)
              .boxed()
              .sorted(Comparator.comparingDouble(node -> -scores[node]))
              .limit(1L + (budget - taken - 1) / (BATCHES - batch))
              .mapToInt(node -> node)
              .toArray();
      for (int node : best) {
        gone[node] = true;
        order[taken++] = node;
      }
      left = without(left, gone);
    }
    return Arrays.copyOf(order, taken);
  }

  /**
   * For each node, its share of the walks that end there, or that start there. A walk may also rest
   * for a step, which keeps the counts of a periodic network from swinging.
   */
  private static double[] walks(PlainNetwork network, int length, boolean starting) {
    int[] from = network.from();
    int[] to = network.to();
    double[] exists = new double[2 * from.length];
    Arrays.setAll(exists, arc -> network.hasArc(starting ? arc ^ 1 : arc) ? 1 : 0);
    double[] byArc = exists.clone();
    double[] byNode = new double[network.nodes()];
    double scale = 1;
    for (int step = 0; step <= length; step++) {
      double[] next = new double[byNode.length];
      double total = 0;
      for (int e = 0; e < from.length; e++) {
        double intoFrom = byArc[2 * e];
        double intoTo = byArc[2 * e + 1];
        if (step > 0) {
          byArc[2 * e] = scale * exists[2 * e] * (intoFrom + Math.max(0, byNode[to[e]] - intoTo));
          byArc[2 * e + 1] =
              scale * exists[2 * e + 1] * (intoTo + Math.max(0, byNode[from[e]] - intoFrom));
        }
        next[from[e]] += byArc[2 * e];
        next[to[e]] += byArc[2 * e + 1];
        total += byArc[2 * e] + byArc[2 * e + 1];
      }
      byNode = next;
      scale = total > 0 ? 1 / total : 0;
    }
    double toShares = scale;
    return Arrays.stream(byNode).map(count -> count * toShares).toArray();
  }

  private static PlainNetwork without(PlainNetwork network, boolean[] gone) {
    int[] from = network.from();
    int[] to = network.to();
    int[] kept =
        IntStream.range(0, from.length).filter(e -> !gone[from[e]] && !gone[to[e]]).toArray();
    byte[] bits = network.arcBits();
    byte[] keptBits = bits == null ? null : new byte[kept.length];
    for (int k = 0; bits != null && keptBits != null && k < kept.length; k++) {
      keptBits[k] = bits[kept[k]];
    }
    return new PlainNetwork(
        network.nodes(),
        Arrays.stream(kept).map(e -> from[e]).toArray(),
        Arrays.stream(kept).map(e -> to[e]).toArray(),
        null,
        keptBits,
        network.inputs());
  }
}
