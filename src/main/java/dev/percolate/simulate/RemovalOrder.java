package dev.percolate.simulate;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.graph.Names;
import dev.percolate.graph.load.NeighbourSums;
import java.util.Arrays;

/**
 * An order in which nodes are taken out.
 *
 * @param scores for each block, two vectors over its nodes. The highest of the first goes first,
 *     and the second settles ties. A node whose first is NaN is never taken out
 * @param length the number of nodes that are
 */
public record RemovalOrder(Shards<double[][]> scores, long length) {
  /**
   * All nodes by falling degree in the whole network; with direction, in-degree times out-degree.
   * Among equals, numbers go first and in rising order, and other names as their hashes fall.
   */
  public static RemovalOrder byDegree(Network network) {
    return new RemovalOrder(
        NeighbourSums.degreeProducts(network)
            .zip(network.names(), (block, degrees, names) -> new double[][] {degrees, ties(names)}),
        network.counts().nodes());
  }

  /** By rising rank, for ranks that are distinct or else NaN. */
  public static RemovalOrder byRank(Shards<double[]> ranks, long length) {
    return new RemovalOrder(
        ranks.map(
            (block, own) ->
                new double[][] {
                  Arrays.stream(own).map(rank -> -rank).toArray(), new double[own.length]
                }),
        length);
  }

  private static double[] ties(Names names) {
    double[] ties = new double[names.size()];
    for (int i = 0; i < ties.length; i++) {
      int number = names.codes()[i];
      ties[i] = number >= 0 ? -1.0 - number : -0x1p32 - (double) (names.hash(i) >>> 12);
    }
    return ties;
  }
}
