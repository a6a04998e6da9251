package dev.percolate.graph.components;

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
 * Searches that hand labels on over some of a network's arcs, across its blocks. A round carries
 * every label one step or more, along the arcs and against them.
 */
public final class LeastLabels {
  /**
   * For each node of a block, the least label of the nodes that reach it and of those it reaches.
   */
  public record Least(long[] upstream, long[] downstream) implements Serializable {}

  /** The labels after a round, and whether it changed any. */
  private record Relaxed(Least least, boolean changed) implements Serializable {}

  private final Network network;

  public LeastLabels(Network network) {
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
  public Shards<long[]> strongClusters(Shards<BlockArcs> open) {
    Shards<long[]> own = numbers(network);
    Shards<long[]> labels = own.anchor();
    Shards<BlockArcs> arcs = open.map((block, all) -> all).anchor();
    while (arcs.map((block, left) -> (long) left.tails().length).reduce(Long::sum) > 0) {
      Shards<Least> least = spread(arcs, own);
      labels =
          Contraction.replace(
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
      arcs = Contraction.replace(arcs, local(arcs, least).map((block, both) -> undecided(both)));
      least.release();
    }
    arcs.release();
    return labels;
  }

  /** Each node's number in the whole network. */
  public static Shards<long[]> numbers(Network network) {
    return network
        .nodes()
        .map((block, nodes) -> IntStream.range(0, nodes.count()).mapToLong(nodes::id).toArray());
  }

  /** Hands these labels on until none changes. Anchored. */
  public Shards<Least> spread(Shards<BlockArcs> arcs, Shards<long[]> labels) {
    Shards<Relaxed> state = labels.map((b, own) -> new Relaxed(new Least(own, own), true)).anchor();
    while (state.map((block, own) -> own.changed()).reduce(Boolean::logicalOr)) {
      Shards<Least> least = state.map((block, own) -> own.least());
      Shards<List<Least>> offers =
          local(arcs, least).exchange(arcs.count(), (block, both) -> relax(both));
      state =
          Contraction.replace(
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
  private Shards<Both<BlockArcs, Least>> local(Shards<BlockArcs> arcs, Shards<Least> least) {
    return arcs.zip(
        BlockArcs.toGhosts(network, least.map((block, own) -> own.upstream()))
            .with(BlockArcs.toGhosts(network, least.map((block, own) -> own.downstream()))),
        (block, local, sent) ->
            new Both<>(
                local,
                new Least(
                    BlockArcs.assemble(sent.left(), local.starts()),
                    BlockArcs.assemble(sent.right(), local.starts()))));
  }

  private static List<Least> relax(Both<BlockArcs, Least> local) {
    BlockArcs block = local.left();
    long[] up = local.right().upstream.clone();
    long[] down = local.right().downstream.clone();
    int[] tails = block.tails();
    int[] heads = block.heads();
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

  private static BlockArcs undecided(Both<BlockArcs, Least> local) {
    long[] up = local.right().upstream;
    long[] down = local.right().downstream;
    int[] tails = local.left().tails();
    int[] heads = local.left().heads();
    return local
        .left()
        .only(
            arc ->
                up[tails[arc]] == up[heads[arc]]
                    && down[tails[arc]] == down[heads[arc]]
                    && up[tails[arc]] != down[tails[arc]]);
  }
}
