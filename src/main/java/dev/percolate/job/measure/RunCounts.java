package dev.percolate.job.measure;

import dev.percolate.graph.Counts;
import dev.percolate.simulate.Simulation;

/**
 * How many runs to make when the user does not say. The counts follow from the size of the network
 * and from the rounds that the prediction took, never from the clock. Work is counted in edges and
 * nodes visited; 10⁸ visits take a core a second or two.
 */
final class RunCounts {
  /** Below this many edges a check always has {@link #SMALL_NETWORK_RUNS}. */
  private static final int SMALL_NETWORK = 10_000;

  private static final int SMALL_NETWORK_RUNS = 400;
  private static final int FEWEST = 4;
  private static final int MOST = 12_800;
  private static final int SIMULATE = 100;
  private static final int FIRST_SPREADS = 20;

  /** The work of a first look. */
  private static final double GLANCE = 4e6;

  /** Work that is worth doing for a better answer, however quick the prediction was. */
  private static final double AFFORDABLE = 2e8;

  /** A run costs about five passes over the edges, so this is three times the prediction. */
  private static final double VISITS_PER_ROUND = 0.6;

  /** Strongly connected clusters cost this many times as much as undirected ones. */
  private static final int DIRECTED = 6;

  private RunCounts() {}

  /** The runs with which a check starts. */
  static int first(Counts counts) {
    return counts.edges() < SMALL_NETWORK
        ? SMALL_NETWORK_RUNS
        : within(GLANCE / visits(counts), FEWEST, SMALL_NETWORK_RUNS);
  }

  /** The runs at which a check stops, whatever it has found. */
  static int most(Counts counts, long predictionRounds, Simulation.Trials trials) {
    double work = VISITS_PER_ROUND * (double) predictionRounds * (double) counts.edges();
    return trials.sweeps()
        ? within(Math.max(AFFORDABLE, work) / visits(counts), 2 * first(counts), MOST)
        : first(counts);
  }

  /** The runs of {@code simulate}. */
  static int simulate(Counts counts, Simulation.Trials trials) {
    if (!trials.acrossBlocks()) {
      return SIMULATE;
    }
    return trials.sweeps() ? within(2 * AFFORDABLE / visits(counts), FEWEST, SIMULATE) : FEWEST;
  }

  /** The runs with which a spread starts, before it is known how much a run reaches. */
  static int firstSpreads(Counts counts) {
    return Math.max(FIRST_SPREADS, first(counts));
  }

  /** The runs at which a spread stops, if a run reaches this many nodes. */
  static int mostSpreads(Counts counts, double reached) {
    double steps = reached * (1 + (double) counts.arcs() / (double) counts.nodes());
    return within(AFFORDABLE / steps, firstSpreads(counts), MOST);
  }

  private static double visits(Counts counts) {
    return (double) (counts.edges() + counts.nodes()) * (counts.directed() ? DIRECTED : 1);
  }

  private static int within(double runs, int least, int most) {
    return (int) Math.max(least, Math.min(most, runs));
  }
}
