package dev.percolate.simulate;

import dev.percolate.engine.Network;
import dev.percolate.graph.Model;
import dev.percolate.simulate.place.ClusterRunner;
import dev.percolate.simulate.place.NodeTotals;
import dev.percolate.simulate.place.Runners;
import dev.percolate.simulate.run.ClusterSums;
import dev.percolate.simulate.run.Levels;
import dev.percolate.simulate.run.Moments;
import dev.percolate.simulate.run.NodeCounts;
import dev.percolate.simulate.run.ThresholdGrid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Measures a network's clusters by Monte Carlo, at any size. Say what is wanted with {@link #plan},
 * and then ask for as many runs as are needed; each call adds only those that are new.
 *
 * <p>What a run finds depends on the network, the model, the seed and the run's number, and on
 * nothing else.
 */
public final class Simulation implements AutoCloseable {
  /**
   * What is to be measured.
   *
   * @param p where the curve is wanted
   * @param nodesAt those p at which each node's values are wanted
   * @param sizes the largest cluster size to give a probability for; 0 for none
   * @param threshold whether to seek the threshold, for which runs go all the way to p = 1
   */
  public record Wanted(double[] p, double[] nodesAt, int sizes, boolean threshold) {
    /** The curve alone. */
    public static Wanted curve(double... p) {
      return new Wanted(p, new double[0], 0, false);
    }
  }

  private final Network network;
  private final long seed;
  private final Runners runners;

  /** A simulation that uses the memory that the network's engine offers. */
  public Simulation(Network network, Model model, long seed) {
    this(network, model, seed, Runners.memoryFor(network));
  }

  Simulation(Network network, Model model, long seed, long taskMemory) {
    this.network = network;
    this.seed = seed;
    runners = new Runners(network, model, seed, taskMemory);
  }

  /**
   * The giant cluster at one p. Networks that have the same names throw the same dice under one
   * seed, so their difference is measured more closely than either.
   */
  public static Measured.Point giant(Network network, Model model, double p, int runs, long seed) {
    try (Simulation simulation = new Simulation(network, model, seed)) {
      return simulation.plan(Wanted.curve(p)).after(runs).points().get(0);
    }
  }

  /** Starts on a plan, with no run made yet. */
  public Trials plan(Wanted wanted) {
    return new Trials(wanted);
  }

  /** Frees the copy of the network that the runs used. The nodes' counts stay. */
  @Override
  public void close() {
    runners.close();
  }

  /** The runs of one plan. */
  public final class Trials {
    private final Wanted wanted;
    private final ClusterRunner runner;
    private final NodeTotals nodes;
    private Levels levels;
    private ClusterSums sums;
    private int made;

    private Trials(Wanted wanted) {
      this.wanted = wanted;
      network.engine().describe("simulation");
      levels = levels(wanted.threshold() ? ThresholdGrid.FINE : ThresholdGrid.NONE);
      sums = new ClusterSums(levels);
      runner = runners.forClusters(levels.slots());
      nodes =
          new NodeTotals(
              network.counts().directed()
                  ? NodeCounts.Kind.DIRECTED_CLUSTERS
                  : NodeCounts.Kind.CLUSTERS,
              levels.slots());
    }

    /** Whether the runs are made across the blocks, where each costs passes of the engine. */
    public boolean acrossBlocks() {
      return runner.acrossBlocks();
    }

    /** Whether a run serves all p at once. If not, each p costs about as much as the first. */
    public boolean sweeps() {
      return runner.sweeps();
    }

    /** The estimates once this many runs have been made, one at least. */
    public Measured after(int runs) {
      if (made == 0 && wanted.threshold() && !runner.sweeps()) {
        levels = levels(narrowed(runs));
        sums = new ClusterSums(levels);
      }
      if (runs > made) {
        sums.addAll(runner.clusters(levels, made, runs, nodes));
        made = runs;
      }
      return new Measured(
          Arrays.stream(wanted.p()).mapToObj(this::point).toList(),
          made,
          runner.method(),
          wanted.threshold() ? Peak.of(levels.marks(), sums.profiles(), seed) : null);
    }

    /** Frees the nodes' counts, if the results of these runs are not going to be used. */
    public void discard() {
      nodes.release();
    }

    private Levels levels(ThresholdGrid marks) {
      return new Levels(wanted.p(), wanted.nodesAt(), marks, wanted.sizes());
    }

    /** Where each level is costly, closes in on the peak with a few marks at a time. */
    private ThresholdGrid narrowed(int runs) {
      ThresholdGrid marks = ThresholdGrid.COARSE;
      while (marks.stride() >= 4) {
        Levels trial = new Levels(new double[0], new double[0], marks, 0);
        ThresholdGrid closer =
            Peak.closer(marks, runner.clusters(trial, 0, runs, nodes).profiles());
        if (closer.equals(marks)) {
          break;
        }
        marks = closer;
      }
      return marks;
    }

    private Measured.Point point(double p) {
      int level = levels.of(p);
      int point = levels.point(level);
      boolean directed = network.counts().directed();
      double all = (double) network.counts().nodes();
      List<Estimate> sizes = new ArrayList<>();
      for (int size = 1; size <= levels.sizes(); size++) {
        sizes.add(
            directed
                ? Estimate.NONE
                : new Estimate(
                    sums.clusters(point, size, made) * size / all,
                    sums.clustersError(point, size, made) * size / all));
      }
      Moments giant = sums.of(point, ClusterSums.Quantity.GIANT);
      return new Measured.Point(
          p,
          giant.mean() / all,
          giant.error() / all,
          (directed ? sums.of(point, ClusterSums.Quantity.OUTBREAK) : giant).mean() / all,
          sums.of(point, ClusterSums.Quantity.SMALL_SIZE).mean(),
          sums.of(point, ClusterSums.Quantity.SECOND_LARGEST).mean(),
          sizes,
          levels.slot(level) < 0 ? null : nodes.at(levels.slot(level)));
    }
  }
}
