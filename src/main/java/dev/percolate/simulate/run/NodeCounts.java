package dev.percolate.simulate.run;

import java.io.Serializable;
import java.util.List;

/**
 * In how many runs each node of a block met each fate, at one p. All are whole numbers, so they add
 * up alike in any order. An array that does not apply is empty.
 *
 * @param reached the runs in which the node is in the giant, or is reached by it or by the sources
 * @param reaching with direction, the runs in which the node reaches the giant
 * @param small without direction, the runs in which it is present and outside the giant
 * @param smallSizes the sizes of its cluster in those runs, summed
 */
public record NodeCounts(int[] reached, int[] reaching, int[] small, long[] smallSizes)
    implements Serializable {

  /** Stands for the size of a node's cluster where that is the giant. */
  public static final int GIANT = -1;

  /** What is counted. */
  public enum Kind {
    CLUSTERS,
    DIRECTED_CLUSTERS,
    SPREAD
  }

  /** No runs yet. */
  public static NodeCounts none(Kind kind, int nodes) {
    int small = kind == Kind.CLUSTERS ? nodes : 0;
    int reaching = kind == Kind.DIRECTED_CLUSTERS ? nodes : 0;
    return new NodeCounts(new int[nodes], new int[reaching], new int[small], new long[small]);
  }

  /** Counts a run in which a node's cluster has this size: 0 if it is absent, or {@link #GIANT}. */
  public void add(int node, long size) {
    reached[node] += (int) (size >>> 63);
    small[node] += (int) (-size >>> 63);
    smallSizes[node] += size & ~(size >> 63);
  }

  /** Counts a run for all nodes, whose cluster sizes start at an offset. */
  public void addAll(int[] sizes, int offset) {
    for (int node = 0; node < reached.length; node++) {
      add(node, sizes[offset + node]);
    }
  }

  /** The runs of several counts, none of which is changed. */
  public static NodeCounts sum(List<NodeCounts> parts) {
    NodeCounts first = parts.get(0);
    if (parts.size() == 1) {
      return first;
    }
    NodeCounts all = first.copy();
    for (NodeCounts part : parts.subList(1, parts.size())) {
      addTo(all.reached, part.reached);
      addTo(all.reaching, part.reaching);
      addTo(all.small, part.small);
      for (int node = 0; node < all.smallSizes.length; node++) {
        all.smallSizes[node] += part.smallSizes[node];
      }
    }
    return all;
  }

  private NodeCounts copy() {
    return new NodeCounts(reached.clone(), reaching.clone(), small.clone(), smallSizes.clone());
  }

  /** The share of the runs in which a node is {@link #reached}. */
  public double probability(int node, int runs) {
    return (double) reached[node] / runs;
  }

  /** The standard error of that share; NaN after a single run. */
  public double probabilityError(int node, int runs) {
    return error(probability(node, runs), runs);
  }

  /** The standard error of any share of this many runs. */
  public static double error(double share, int runs) {
    return Math.sqrt(share * (1 - share) / (runs - 1));
  }

  /** The share of the runs in which a node reaches the giant. Without direction, is in it. */
  public double outbreakProbability(int node, int runs) {
    return (double) (reaching.length == 0 ? reached : reaching)[node] / runs;
  }

  /** NaN with direction, and for a node that was never in a small cluster. */
  public double meanSmallSize(int node) {
    return small.length == 0 ? Double.NaN : (double) smallSizes[node] / small[node];
  }

  private static void addTo(int[] sums, int[] counts) {
    for (int node = 0; node < sums.length; node++) {
      sums[node] += counts[node];
    }
  }
}
