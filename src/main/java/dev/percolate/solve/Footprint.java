package dev.percolate.solve;

import dev.percolate.graph.Counts;
import dev.percolate.solve.sizes.SizeDistribution;

/** About how many bytes of state one solve holds, for deciding how many share a round. */
public final class Footprint {
  private Footprint() {}

  public static long eigen(Counts counts) {
    return Double.BYTES * (6 * counts.nodes() + 2 * counts.ghosts());
  }

  public static long messages(Counts counts) {
    return Double.BYTES * (8 * counts.nodes() + 2 * counts.ghosts() + 4 * counts.edges());
  }

  /** For one point on the circle of {@link SizeDistribution}. */
  public static long circlePoint(Counts counts) {
    return Double.BYTES * 4 * (counts.nodes() + counts.ghosts() + counts.edges());
  }
}
