package dev.percolate.simulate.place;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.simulate.run.Links;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * One block's links between its local nodes, with the keys of its ghosts, so that it can throw any
 * run's dice by itself.
 *
 * @param starts where each owner's nodes start among the local ones; the block's own start at 0
 * @param lengths how many local nodes each owner has
 */
record BlockLinks(Links links, int block, int[] starts, int[] lengths) implements Serializable {
  /** The links of every block. The caller releases them. */
  static Shards<BlockLinks> of(Network network) {
    Shards<List<long[]>> keys = toGhosts(network, network.names().map((b, own) -> Links.keys(own)));
    int blocks = network.counts().blocks();
    return network
        .edges()
        .zip(
            keys,
            (block, edges, sent) -> {
              int[] starts = IntStream.range(0, blocks).map(edges::start).toArray();
              int[] lengths = IntStream.range(0, blocks).map(edges::length).toArray();
              return new BlockLinks(
                  Links.of(edges, assemble(sent, starts)), block, starts, lengths);
            })
        .anchor();
  }

  /** The number of nodes that the block owns. */
  int own() {
    return lengths[block];
  }

  /** The same nodes with some of the links, which lose their weights. */
  BlockLinks only(IntPredicate keeps) {
    int[] kept = IntStream.range(0, links.size()).filter(keeps).toArray();
    int[] from = Arrays.stream(kept).map(link -> links.from()[link]).toArray();
    int[] to = Arrays.stream(kept).map(link -> links.to()[link]).toArray();
    return new BlockLinks(
        new Links(links.directed(), from, to, null, links.keys(), links.inputs()),
        block,
        starts,
        lengths);
  }

  /** Joins each owner's packet into one vector over the local nodes. */
  long[] assemble(List<long[]> packets) {
    return assemble(packets, starts);
  }

  private static long[] assemble(List<long[]> packets, int[] starts) {
    long[] local = new long[packets.stream().mapToInt(packet -> packet.length).sum()];
    for (int owner = 0; owner < starts.length; owner++) {
      System.arraycopy(packets.get(owner), 0, local, starts[owner], packets.get(owner).length);
    }
    return local;
  }

  /** Brings a value of each node to the blocks in which it is a local node: a packet per owner. */
  static Shards<List<long[]>> toGhosts(Network network, Shards<long[]> values) {
    return network
        .nodes()
        .with(values)
        .exchange(
            values.count(),
            (block, own) -> {
              List<long[]> packets = new ArrayList<>();
              for (int[] route : own.left().routes()) {
                packets.add(
                    packets.size() == block
                        ? own.right()
                        : Arrays.stream(route).mapToLong(node -> own.right()[node]).toArray());
              }
              return packets;
            });
  }
}
