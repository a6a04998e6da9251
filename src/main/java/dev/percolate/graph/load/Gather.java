package dev.percolate.graph.load;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.graph.Keys;
import dev.percolate.graph.Names;
import dev.percolate.graph.NodeBlock;
import dev.percolate.graph.NodeInputs;
import dev.percolate.graph.PlainNetwork;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** Brings a whole network into one task, in an order that does not depend on its blocks. */
public final class Gather {
  private record Piece(Names names, NodeBlock nodes, EdgeBlock edges) implements Serializable {}

  private Gather() {}

  /** One shard that holds the network, hubs first. The caller releases it. */
  public static Shards<PlainNetwork> of(Network network) {
    return gather(network).map((index, gathered) -> gathered.network()).keep();
  }

  /** The same, with the way back to the blocks. */
  public static Shards<Gathered> withOrigins(Network network) {
    return gather(network).keep();
  }

  private static Shards<Gathered> gather(Network network) {
    return network
        .names()
        .with(network.nodes())
        .zip(network.edges(), (index, both, edges) -> new Piece(both.left(), both.right(), edges))
        .exchange(1, (index, piece) -> List.of(piece))
        .map((index, pieces) -> join(pieces));
  }

  private static Gathered join(List<Piece> pieces) {
    int[] offset = new int[pieces.size() + 1];
    int edges = 0;
    for (int b = 0; b < pieces.size(); b++) {
      offset[b + 1] = Math.addExact(offset[b], pieces.get(b).nodes().count());
      edges = Math.addExact(edges, pieces.get(b).edges().size());
    }
    int count = offset[pieces.size()];
    Names names = new Names(count);
    int[] degree = new int[count];
    for (int b = 0; b < pieces.size(); b++) {
      names.addAll(pieces.get(b).names());
      System.arraycopy(
          pieces.get(b).nodes().degree(), 0, degree, offset[b], offset[b + 1] - offset[b]);
    }
    int[] order = Numbering.byDegree(names, degree);
    int[] rank = new int[count];
    for (int i = 0; i < count; i++) {
      rank[order[i]] = i;
    }
    int bits = 32 - Integer.numberOfLeadingZeros(count);
    boolean directed = pieces.get(0).edges().directed();
    Keys keys = new Keys(edges, pieces.stream().anyMatch(p -> p.edges().weights() != null));
    for (Piece piece : pieces) {
      add(keys, piece.edges(), localRanks(pieces, piece.edges(), offset, rank), bits);
    }
    keys.sort(2 * bits + (directed ? 1 : 0));
    EdgeKeys byEdge = EdgeKeys.of(keys, directed);
    long[] sorted = byEdge.keys();
    int[] from = new int[edges];
    int[] to = new int[edges];
    Arrays.setAll(from, e -> (int) (sorted[e] >> bits));
    Arrays.setAll(to, e -> (int) (sorted[e] & ((1L << bits) - 1)));
    NodeInputs inputs =
        NodeInputs.concat(pieces.stream().map(piece -> piece.nodes().inputs()).toList());
    return new Gathered(
        new PlainNetwork(count, from, to, byEdge.weights(), byEdge.arcBits(), inputs.select(order)),
        offset,
        order);
  }

  private static int[] localRanks(List<Piece> pieces, EdgeBlock block, int[] offset, int[] rank) {
    int[] local = new int[block.width()];
    System.arraycopy(rank, offset[block.index()], local, 0, block.own());
    for (int owner = 0; owner < pieces.size(); owner++) {
      int[] route = pieces.get(owner).nodes().routes()[block.index()];
      for (int k = 0; k < route.length; k++) {
        local[block.start(owner) + k] = rank[offset[owner] + route[k]];
      }
    }
    return local;
  }

  private static void add(Keys keys, EdgeBlock block, int[] rank, int bits) {
    for (int e = 0; e < block.size(); e++) {
      int u = rank[block.from()[e]];
      int v = rank[block.to()[e]];
      long key = (long) Math.max(u, v) << bits | Math.min(u, v);
      if (!block.directed()) {
        keys.add(key, block.weight(e));
        continue;
      }
      for (int side = 0; side < 2; side++) {
        if (block.hasArc(2 * e + side)) {
          keys.add(EdgeKeys.arc(key, u > v ? side : 1 - side), block.arcWeight(2 * e + side));
        }
      }
    }
  }
}
