package dev.percolate.simulate.place;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.engine.Shards.Both;
import dev.percolate.graph.NodeBlock;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The arcs of one run that are open at one level, in their blocks, and searches over them that hand
 * labels on. A round carries every label one step or more, along the arcs and against them.
 */
final class LeastLabels {
  /**
   * For each node of a block, the least label of the nodes that reach it and of those it reaches.
   */
  record Least(long[] upstream, long[] downstream) implements Serializable {}

  /** The labels after a round, and whether it changed any. */
  private record Relaxed(Least least, boolean changed) implements Serializable {}

  private final Network network;

  LeastLabels(Network network) {
    this.network = network;
  }

  /**
   * Labels the strongly connected clusters of some arcs, each by one of its nodes. Anchored.
   *
   * <p>Every node starts with its own number as its label. If the least label upstream of a node is
   * also the least downstream, the node lies on a cycle with that label's owner, and its cluster is
   * found. Otherwise, two nodes that differ in either label are in different clusters, so the arc
   * between them is dropped. The search is repeated on the arcs that are left.
   */
  Shards<long[]> strongClusters(Shards<BlockLinks> open) {
    Shards<long[]> own = numbers(network);
    Shards<long[]> labels = own.anchor();
    Shards<BlockLinks> arcs = open.map((block, all) -> all).anchor();
    while (arcs.map((block, left) -> (long) left.links().size()).reduce(Long::sum) > 0) {
      Shards<Least> least = spread(arcs, own);
      labels =
          Experiment.replace(
              labels,
              labels.zip(
                  least,
                  (block, known, found) -> {
                    long[] next = known.clone();
                    for (int node = 0; node < next.length; node++) {
                      if (found.upstream[node] == found.downstream[node]) {
                        next[node] = Math.min(next[node], found.upstream[node]);
                      }
                    }
                    return next;
                  }));
      arcs = Experiment.replace(arcs, local(arcs, least).map((block, both) -> undecided(both)));
      least.release();
    }
    arcs.release();
    return labels;
  }

  /** Each node's number in the whole network. */
  static Shards<long[]> numbers(Network network) {
    return network
        .nodes()
        .map((block, nodes) -> IntStream.range(0, nodes.count()).mapToLong(nodes::id).toArray());
  }

  /** Hands these labels on until none changes. Anchored. */
  Shards<Least> spread(Shards<BlockLinks> arcs, Shards<long[]> labels) {
    Shards<Relaxed> state = labels.map((b, own) -> new Relaxed(new Least(own, own), true)).anchor();
    while (state.map((block, own) -> own.changed()).reduce(Boolean::logicalOr)) {
      Shards<Least> least = state.map((block, own) -> own.least());
      Shards<List<Least>> offers =
          local(arcs, least).exchange(arcs.count(), (block, both) -> relax(both));
      state =
          Experiment.replace(
              state,
              network
                  .nodes()
                  .with(least)
                  .zip(offers, (block, own, sent) -> accept(own.left(), own.right(), sent)));
    }
    Shards<Least> settled = state.map((block, own) -> own.least()).anchor();
    state.release();
    return settled;
  }

  /** Each block's arcs, with the labels of its local nodes. */
  private Shards<Both<BlockLinks, Least>> local(Shards<BlockLinks> arcs, Shards<Least> least) {
    return arcs.zip(
        BlockLinks.toGhosts(network, least.map((block, own) -> own.upstream()))
            .with(BlockLinks.toGhosts(network, least.map((block, own) -> own.downstream()))),
        (block, local, sent) ->
            new Both<>(
                local, new Least(local.assemble(sent.left()), local.assemble(sent.right()))));
  }

  private static List<Least> relax(Both<BlockLinks, Least> local) {
    BlockLinks block = local.left();
    long[] up = local.right().upstream.clone();
    long[] down = local.right().downstream.clone();
    int[] tails = block.links().from();
    int[] heads = block.links().to();
    for (int arc = 0; arc < tails.length; arc++) {
      up[heads[arc]] = Math.min(up[heads[arc]], up[tails[arc]]);
      down[tails[arc]] = Math.min(down[tails[arc]], down[heads[arc]]);
    }
    List<Least> offers = new ArrayList<>();
    for (int owner = 0; owner < block.starts().length; owner++) {
      int start = block.starts()[owner];
      int end = start + block.lengths()[owner];
      offers.add(
          new Least(Arrays.copyOfRange(up, start, end), Arrays.copyOfRange(down, start, end)));
    }
    return offers;
  }

  private static Relaxed accept(NodeBlock nodes, Least last, List<Least> offers) {
    long[] up = last.upstream.clone();
    long[] down = last.downstream.clone();
    for (int sender = 0; sender < offers.size(); sender++) {
      Least offer = offers.get(sender);
      for (int k = 0; k < offer.upstream.length; k++) {
        int node = sender == nodes.index() ? k : nodes.routes()[sender][k];
        up[node] = Math.min(up[node], offer.upstream[k]);
        down[node] = Math.min(down[node], offer.downstream[k]);
      }
    }
    boolean same = Arrays.equals(up, last.upstream) && Arrays.equals(down, last.downstream);
    return new Relaxed(new Least(up, down), !same);
  }

  private static BlockLinks undecided(Both<BlockLinks, Least> local) {
    long[] up = local.right().upstream;
    long[] down = local.right().downstream;
    int[] tails = local.left().links().from();
    int[] heads = local.left().links().to();
    return local
        .left()
        .only(
            arc ->
                up[tails[arc]] == up[heads[arc]]
                    && down[tails[arc]] == down[heads[arc]]
                    && up[tails[arc]] != down[tails[arc]]);
  }
}
