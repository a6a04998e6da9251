package dev.percolate.simulate;

import dev.percolate.engine.Network;
import dev.percolate.graph.Counts;
import dev.percolate.graph.Model;
import java.io.Serializable;

/** Runs at one p, which throw the same dice on a network whichever nodes it has lost. */
public record Trial(Model model, double p, int runs, long seed) implements Serializable {
  /** A large network's giant varies little, so the runs cross about this many edges in all. */
  private static final long EDGES_IN_ALL = 100_000_000;

  /** Strongly connected clusters cost this many times as much as undirected ones. */
  private static final int DIRECTED_COST = 6;

  private static final int MOST_RUNS = 400;
  private static final int LEAST_RUNS = 2;

  /**
   * With as many runs as suit a network: one where nothing is left to chance, few where only lots
   * are.
   */
  public static Trial suiting(Counts counts, Model model, double p, long seed) {
    long visits = (counts.edges() + counts.nodes()) * (counts.directed() ? DIRECTED_COST : 1);
    long runs = Math.max(LEAST_RUNS, Math.min(MOST_RUNS, EDGES_IN_ALL / visits));
    if (certain(counts, model, p)) {
      runs = counts.directed() ? Math.max(LEAST_RUNS, runs / 10) : 1;
    }
    return new Trial(model, p, (int) runs, seed);
  }

  /** Whether every node and edge works. With direction, lots may still choose the giant. */
  public static boolean certain(Counts counts, Model model, double p) {
    return !counts.unequal() && (counts.edges() == 0 || model.open(p, counts.leastWeight()) >= 1);
  }

  /** The giant fraction. */
  public Estimate giant(Network network) {
    Measured.Point point = Simulation.giant(network, model, p, runs, seed);
    return new Estimate(point.giantFraction(), point.giantFractionError());
  }
}
