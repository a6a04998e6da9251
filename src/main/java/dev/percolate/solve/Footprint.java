package dev.percolate.solve;

import dev.percolate.engine.Network;
import dev.percolate.graph.Counts;

/** About how many bytes one solve holds, to decide how many share a round and how far they mix. */
public final class Footprint {
  /** Up to here, all that speeds a solve up takes a few hundred megabytes at most. */
  private static final long MOST_ROOMY_EDGES = 1 << 21;

  /** The share of the engine's memory that a network and one solve on it may take. */
  private static final double USABLE = 0.6;

  private Footprint() {}

  public static long eigen(Counts counts) {
    return Double.BYTES
        * (6 * counts.nodes() + 2 * counts.ghosts() + (counts.directed() ? 4 * counts.edges() : 0));
  }

  /** For the messages at one p, as they are solved at first. */
  public static long messages(Network network) {
    return generation(network.counts()) * (roomy(network) ? 5 : 2);
  }

  /** For one point on the circle of the size distribution. */
  public static long circlePoint(Counts counts) {
    return Double.BYTES * 4 * (counts.nodes() + counts.ghosts() + counts.edges());
  }

  /** Whether a solve of the messages need not save memory. */
  public static boolean roomy(Network network) {
    return network.counts().edges() <= MOST_ROOMY_EDGES && generations(network, 2) == 2;
  }

  /** How many earlier generations of H and y fit beside the present one, up to a limit. */
  public static int generations(Network network, int most) {
    double room =
        USABLE * (double) network.engine().memory() / (double) generation(network.counts());
    // The blocks, the present values and the vectors of a round take about three generations.
    return (int) Math.max(0, Math.min(most, room - 3));
  }

  /** H and y on both arcs of each edge, and G and x with their last steps at each node. */
  private static long generation(Counts counts) {
    return Double.BYTES * (4 * counts.edges() + 4 * counts.nodes() + 2 * counts.ghosts());
  }
}
