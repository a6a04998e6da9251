package dev.percolate.simulate.place;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.graph.components.BlockArcs;
import dev.percolate.simulate.run.Links;
import dev.percolate.simulate.run.NumberedLinks;
import java.io.Serializable;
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
  /** The links of every block. They are not kept. */
  static Shards<BlockLinks> of(Network network) {
    Shards<List<long[]>> keys =
        BlockArcs.toGhosts(network, network.names().map((b, own) -> Links.keys(own)));
    int blocks = network.counts().blocks();
    return network
        .edges()
        .zip(
            keys,
            (block, edges, sent) -> {
              int[] starts = IntStream.range(0, blocks).map(edges::start).toArray();
              int[] lengths = IntStream.range(0, blocks).map(edges::length).toArray();
              return new BlockLinks(
                  Links.of(edges, BlockArcs.assemble(sent, starts)), block, starts, lengths);
            });
  }

  /**
   * The same with the numbers of the whole network, in which block b starts at {@code offsets[b]}.
   */
  static Shards<NumberedLinks> numbered(Network network, int[] offsets) {
    Shards<List<int[]>> routes =
        network.nodes().exchange(offsets.length - 1, (block, own) -> Arrays.asList(own.routes()));
    return of(network).zip(routes, (block, local, received) -> local.numbered(received, offsets));
  }

  private NumberedLinks numbered(List<int[]> routes, int[] offsets) {
    int[] number = new int[links.nodes()];
    for (int owner = 0; owner < routes.size(); owner++) {
      int[] route = routes.get(owner);
      for (int k = 0; k < lengths[owner]; k++) {
        number[starts[owner] + k] = offsets[owner] + (owner == block ? k : route[k]);
      }
    }
    return new NumberedLinks(links, number, own());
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
    return BlockArcs.assemble(packets, starts);
  }

  /** The links of a directed network. */
  BlockArcs arcs() {
    return new BlockArcs(links.from(), links.to(), starts, lengths);
  }
}
