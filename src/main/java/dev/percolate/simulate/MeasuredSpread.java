package dev.percolate.simulate;

import dev.percolate.engine.Shards;
import dev.percolate.simulate.run.NodeCounts;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How far simulated runs spread from the sources.
 *
 * @param points one for each p, in the order given
 * @param method how the runs were made
 */
public record MeasuredSpread(List<Reached> points, int runs, String method) {

  /**
   * The numbers of nodes reached at one p, the sources included.
   *
   * @param median the least number that half of the runs do not exceed
   * @param p95 the least number that 95% of the runs do not exceed
   * @param nodes each node's counts, if they were asked for at this p
   */
  public record Reached(
      double p, Estimate mean, long median, long p95, @Nullable Shards<NodeCounts> nodes) {}
}
