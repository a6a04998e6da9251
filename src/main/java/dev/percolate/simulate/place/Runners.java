package dev.percolate.simulate.place;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.graph.Model;
import org.jspecify.annotations.Nullable;

/** Chooses where a network's runs are made, by what fits one task, and holds what that needs. */
public final class Runners implements AutoCloseable {
  private final Experiment experiment;
  private @Nullable WholeNetworkRuns whole;
  private @Nullable StagedRuns staged;
  private @Nullable Shards<BlockLinks> blocks;

  /** For runs under one model and seed, in tasks that can count on this many bytes. */
  public Runners(Network network, Model model, long seed, long taskMemory) {
    experiment = new Experiment(network, new Experiment.Dice(model, seed), taskMemory);
  }

  /** The bytes that a task can count on. In memory, the blocks and the solvers share its heap. */
  public static long memoryFor(Network network) {
    long memory = network.engine().taskMemory();
    long taken = 30 * network.counts().edges() + 60 * network.counts().nodes();
    return network.engine().inMemory() ? Math.max(memory / 4, memory - taken) : memory;
  }

  /** The way to find clusters, if each node's counts are kept at this many values of p. */
  public ClusterRunner forClusters(int slots) {
    if (WholeNetworkRuns.fits(experiment, slots)) {
      return whole();
    }
    if (!StagedRuns.fits(experiment)) {
      return new LevelByLevelRuns(experiment, blocks());
    }
    if (staged == null) {
      staged = new StagedRuns(experiment);
    }
    return staged;
  }

  /** The way to spread from the sources, if each node's counts are kept at this many p. */
  public SpreadRunner forSpread(int slots) {
    return WholeNetworkRuns.fits(experiment, slots)
        ? whole()
        : new FrontierRuns(experiment, blocks());
  }

  private WholeNetworkRuns whole() {
    if (whole == null) {
      whole = new WholeNetworkRuns(experiment);
    }
    return whole;
  }

  private Shards<BlockLinks> blocks() {
    if (blocks == null) {
      blocks = BlockLinks.of(experiment.network()).anchor();
    }
    return blocks;
  }

  @Override
  public void close() {
    if (whole != null) {
      whole.release();
    }
    if (staged != null) {
      staged.release();
    }
    if (blocks != null) {
      blocks.release();
    }
  }
}
