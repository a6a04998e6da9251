package dev.percolate.graph.components;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.graph.EdgeBlock;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Some arcs between one block's local nodes.
 *
 * @param starts where each owner's nodes start among the local ones; the block's own start at 0
 * @param lengths how many local nodes each owner has
 */
public record BlockArcs(int[] tails, int[] heads, int[] starts, int[] lengths)
    implements Serializable {

  /** The arcs of a block that exist and pass a test. */
  static BlockArcs of(EdgeBlock edges, IntPredicate keeps) {
    int blocks = edges.ghostStart().length - 1;
    int[] arcs =
        IntStream.range(0, 2 * edges.size())
            .filter(arc -> edges.hasArc(arc) && keeps.test(arc))
            .toArray();
    return new BlockArcs(
        Arrays.stream(arcs).map(edges::tail).toArray(),
        Arrays.stream(arcs).map(edges::head).toArray(),
        IntStream.range(0, blocks).map(edges::start).toArray(),
        IntStream.range(0, blocks).map(edges::length).toArray());
  }

  BlockArcs only(IntPredicate keeps) {
    int[] kept = IntStream.range(0, tails.length).filter(keeps).toArray();
    return new BlockArcs(
        Arrays.stream(kept).map(arc -> tails[arc]).toArray(),
        Arrays.stream(kept).map(arc -> heads[arc]).toArray(),
        starts,
        lengths);
  }

  /** Joins each owner's packet into one vector over the local nodes. */
  public static long[] assemble(List<long[]> packets, int[] starts) {
    long[] local = new long[packets.stream().mapToInt(packet -> packet.length).sum()];
    for (int owner = 0; owner < starts.length; owner++) {
      System.arraycopy(packets.get(owner), 0, local, starts[owner], packets.get(owner).length);
    }
    return local;
  }

  /** Brings a value of each node to the blocks in which it is a local node: a packet per owner. */
  public static Shards<List<long[]>> toGhosts(Network network, Shards<long[]> values) {
    return network.toGhosts(
        values, (own, route) -> Arrays.stream(route).mapToLong(node -> own[node]).toArray());
  }
}
