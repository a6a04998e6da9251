package dev.percolate.simulate;

import dev.percolate.engine.Shards;
import dev.percolate.simulate.run.NodeCounts;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a simulation found. A value that does not exist is NaN, as is every error after one run.
 *
 * @param points one for each p, in the order given
 * @param method how the runs were made
 * @param threshold null if it was not sought
 */
public record Measured(List<Point> points, int runs, String method, @Nullable Estimate threshold) {

  /**
   * The averages at one p.
   *
   * @param giantFraction the largest cluster's share of all nodes; with direction, the share that
   *     the largest strongly connected cluster reaches
   * @param giantFractionError its standard error
   * @param outbreakProbability the share that reaches that cluster; without direction, the giant
   * @param meanSmallSize Σs² / Σs over all clusters but the largest, averaged over the runs that
   *     have any
   * @param secondLargest nodes in the second-largest cluster
   * @param sizes for the sizes from 1, the share of nodes in small clusters of that size
   * @param nodes each node's counts, if they were asked for at this p
   */
  public record Point(
      double p,
      double giantFraction,
      double giantFractionError,
      double outbreakProbability,
      double meanSmallSize,
      double secondLargest,
      List<Estimate> sizes,
      @Nullable Shards<NodeCounts> nodes) {}

  /** The measured threshold, or NaN if there is none or it was not sought. */
  public Estimate thresholdEstimate() {
    return threshold == null ? Estimate.NONE : threshold;
  }
}
