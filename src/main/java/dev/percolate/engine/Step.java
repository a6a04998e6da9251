package dev.percolate.engine;

import dev.percolate.graph.EdgeBlock;
import dev.percolate.graph.Membership;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * One round of a solver, as every block runs it: prepare node vectors, send some to the edges, pass
 * over the edges, combine what the edges give to each node, and sum up. A step that receives
 * nothing has no pass and no shuffle.
 *
 * <p>A step holds scalars only. An engine may run {@link #before} twice on copies of the same
 * vectors, so each method depends on its argument alone.
 */
public interface Step extends Serializable {
  /** A block's own nodes. Vectors may be longer than {@code count}. */
  record Nodes(int block, int blocks, int[] degree, Membership membership, Slots slots) {
    public int count() {
      return degree.length;
    }
  }

  /**
   * A block's edges, with the sent vectors and those to receive, both indexed by the block's local
   * node numbers. Each vector in {@code out} starts at the identity of the step's combine.
   *
   * @param sums {@link #edgeSums} zeros for the pass to add to
   */
  record Edges(EdgeBlock block, double[][] in, double[][] out, Slots slots, double[] sums) {}

  /** The node slots that the edges read. */
  default int[] sends() {
    return Slots.NONE;
  }

  /** The node slots that the edges fill, none of them a sent one. */
  default int[] receives() {
    return Slots.NONE;
  }

  default Combine combine() {
    return Combine.SUM;
  }

  /** Whether the pass reads an edge slot. */
  default boolean readsEdges() {
    return writesEdges();
  }

  /** Whether the pass changes an edge slot. */
  default boolean writesEdges() {
    return false;
  }

  /** How many sums the pass itself makes. They follow the results of {@link #after}. */
  default int edgeSums() {
    return 0;
  }

  default void before(Nodes nodes) {}

  default void pass(Edges edges) {}

  /** This block's share of the step's results. */
  double[] after(Nodes nodes);

  /** How many of the first results are merged by maximum. The others are summed. */
  default int maxima() {
    return 0;
  }

  /** Runs {@link #after}, and appends the sums of the block's pass. */
  default double[] share(Nodes nodes, double[] sums) {
    double[] own = after(nodes);
    double[] share = Arrays.copyOf(own, own.length + sums.length);
    System.arraycopy(sums, 0, share, own.length, sums.length);
    return share;
  }

  /** Merges the blocks' results in the given order. */
  default double[] merge(List<double[]> shares) {
    double[] total = shares.get(0).clone();
    for (double[] share : shares.subList(1, shares.size())) {
      for (int k = 0; k < total.length; k++) {
        total[k] = k < maxima() ? Math.max(total[k], share[k]) : total[k] + share[k];
      }
    }
    return total;
  }
}
