package dev.percolate.simulate.place;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.graph.NodeBlock;
import dev.percolate.graph.NodeInputs;
import dev.percolate.graph.PlainNetwork;
import dev.percolate.simulate.run.Links;
import java.io.Serializable;
import java.util.List;

/**
 * All links of a network in one task. The blocks are laid end to end and not sorted, since no dice
 * depend on the order.
 */
final class WholeNetwork {
  private record BlockCopy(long[] keys, NodeBlock nodes, EdgeBlock edges) implements Serializable {}

  private WholeNetwork() {}

  /** One shard with the links, in which block b's nodes are numbered from {@code offsets[b]}. */
  static Shards<Links> of(Network network, int[] offsets) {
    return network
        .names()
        .with(network.nodes())
        .zip(
            network.edges(),
            (block, own, edges) -> new BlockCopy(Links.keys(own.left()), own.right(), edges))
        .exchange(1, (block, copy) -> List.of(copy))
        .map((only, copies) -> join(copies, offsets));
  }

  private static Links join(List<BlockCopy> blocks, int[] offsets) {
    int size = Math.toIntExact(blocks.stream().mapToLong(block -> block.edges.size()).sum());
    EdgeBlock any = blocks.get(0).edges;
    int perEdge = any.directed() ? 2 : 1;
    int[] from = new int[size];
    int[] to = new int[size];
    double[] weights = any.weights() == null ? null : new double[perEdge * size];
    byte[] arcBits = any.directed() ? new byte[size] : null;
    long[] keys = new long[offsets[blocks.size()]];
    int at = 0;
    for (BlockCopy block : blocks) {
      EdgeBlock edges = block.edges;
      System.arraycopy(block.keys, 0, keys, offsets[edges.index()], edges.own());
      int[] number = numbers(blocks, edges, offsets);
      translate(edges.from(), number, from, at);
      translate(edges.to(), number, to, at);
      if (weights != null && edges.weights() != null) {
        System.arraycopy(edges.weights(), 0, weights, perEdge * at, perEdge * edges.size());
      }
      if (arcBits != null && edges.arcBits() != null) {
        System.arraycopy(edges.arcBits(), 0, arcBits, at, edges.size());
      }
      at += edges.size();
    }
    NodeInputs inputs = NodeInputs.concat(blocks.stream().map(b -> b.nodes.inputs()).toList());
    return Links.of(new PlainNetwork(keys.length, from, to, weights, arcBits, inputs), keys);
  }

  /** The number in the whole network of each of a block's local nodes. */
  private static int[] numbers(List<BlockCopy> blocks, EdgeBlock edges, int[] offsets) {
    int[] number = new int[edges.width()];
    for (int owner = 0; owner < blocks.size(); owner++) {
      int[] route = blocks.get(owner).nodes.routes()[edges.index()];
      int start = edges.start(owner);
      int length = edges.length(owner);
      boolean own = owner == edges.index();
      for (int k = 0; k < length; k++) {
        number[start + k] = offsets[owner] + (own ? k : route[k]);
      }
    }
    return number;
  }

  private static void translate(int[] ends, int[] number, int[] into, int at) {
    for (int e = 0; e < ends.length; e++) {
      into[at + e] = number[ends[e]];
    }
  }
}
