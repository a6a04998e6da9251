package dev.percolate.simulate;

import dev.percolate.engine.Network;
import dev.percolate.graph.Model;
import dev.percolate.simulate.place.NodeTotals;
import dev.percolate.simulate.place.Runners;
import dev.percolate.simulate.place.SpreadRunner;
import dev.percolate.simulate.run.Levels;
import dev.percolate.simulate.run.Moments;
import dev.percolate.simulate.run.NodeCounts;
import dev.percolate.simulate.run.ThresholdGrid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Measures by Monte Carlo how far a spread gets from a network's sources, at any size. Ask for as
 * many runs as are needed; each call adds only those that are new.
 */
public final class SpreadSimulation implements AutoCloseable {
  private final double[] p;
  private final Levels levels;
  private final Runners runners;
  private final SpreadRunner runner;
  private final NodeTotals nodes;

  /** For each run, the number of nodes reached at each level. */
  private final List<long[]> reached = new ArrayList<>();

  /** Plans runs at these p, with each node's counts at those of them in {@code nodesAt}. */
  public SpreadSimulation(Network network, Model model, long seed, double[] p, double[] nodesAt) {
    this(network, model, seed, p, nodesAt, Runners.memoryFor(network));
  }

  SpreadSimulation(
      Network network, Model model, long seed, double[] p, double[] nodesAt, long taskMemory) {
    this.p = p.clone();
    network.engine().describe("spread");
    levels = new Levels(p, nodesAt, ThresholdGrid.NONE, 0);
    runners = new Runners(network, model, seed, taskMemory);
    runner = runners.forSpread(levels.slots());
    nodes = new NodeTotals(NodeCounts.Kind.SPREAD, levels.slots());
  }

  /** The estimates once this many runs have been made, one at least. */
  public MeasuredSpread after(int runs) {
    if (runs > reached.size()) {
      reached.addAll(Arrays.asList(runner.spread(levels, reached.size(), runs, nodes)));
    }
    return new MeasuredSpread(
        Arrays.stream(p).mapToObj(this::point).toList(), reached.size(), runner.method());
  }

  private MeasuredSpread.Reached point(double at) {
    int level = levels.of(at);
    long[] sorted = reached.stream().mapToLong(run -> run[level]).sorted().toArray();
    Moments moments = new Moments();
    Arrays.stream(sorted).forEach(count -> moments.add((double) count));
    return new MeasuredSpread.Reached(
        at,
        new Estimate(moments.mean(), moments.error()),
        percentile(sorted, 50),
        percentile(sorted, 95),
        levels.slot(level) < 0 ? null : nodes.at(levels.slot(level)));
  }

  private static long percentile(long[] sorted, long percent) {
    return sorted[(int) ((sorted.length * percent - 1) / 100)];
  }

  /** Frees the copy of the network that the runs used. The nodes' counts stay. */
  @Override
  public void close() {
    runners.close();
  }
}
