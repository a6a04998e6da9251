package dev.percolate.simulate.place;

import dev.percolate.simulate.run.ClusterSums;
import dev.percolate.simulate.run.Levels;

/** Makes runs that find clusters. */
public interface ClusterRunner {
  /** Makes the runs numbered from {@code first} up to {@code end}, and counts each node's fates. */
  ClusterSums clusters(Levels levels, int first, int end, NodeTotals nodes);

  /** The way in which the runs are made, as the summary names it. */
  String method();

  /** Whether a run takes passes of the engine over the blocks. */
  default boolean acrossBlocks() {
    return true;
  }

  /** Whether a run may stop at thousands of levels for little more than the cost of one. */
  default boolean sweeps() {
    return true;
  }
}
