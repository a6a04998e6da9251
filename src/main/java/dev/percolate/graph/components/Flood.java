package dev.percolate.graph.components;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.graph.Counts;
import dev.percolate.graph.EdgeArrays;
import dev.percolate.graph.Membership;
import dev.percolate.graph.PlainNetwork;
import dev.percolate.graph.load.Gather;
import dev.percolate.graph.load.Gathered;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What some nodes can reach at all: along arcs of positive weight, between nodes that can be
 * present.
 */
public final class Flood {
  private Flood() {}

  /**
   * 1 at each node that a seed reaches, the seeds included, and else 0. Anchored.
   *
   * @param network one whose components have been found
   * @param seeds for each block's nodes, 1 at a seed and else 0
   * @param reversed whether to go against the arcs
   */
  public static Shards<double[]> from(Network network, Shards<double[]> seeds, boolean reversed) {
    Counts counts = network.counts();
    boolean allPassable =
        !counts.directed() && counts.leastWeight() > 0 && counts.leastPresence() > 0;
    return allPassable
        ? byComponents(network.membership(), seeds)
        : from(network, seeds, reversed, StrongComponents.fitsOneTask(network));
  }

  /** Where every edge can be crossed both ways, a seed reaches just its component. */
  private static Shards<double[]> byComponents(
      Shards<Membership> membership, Shards<double[]> seeds) {
    long[] seeded =
        membership
            .zip(
                seeds,
                (block, part, own) ->
                    IntStream.range(0, own.length)
                        .filter(i -> own[i] != 0)
                        .mapToLong(i -> part.label()[part.of()[i]])
                        .distinct()
                        .toArray())
            .collect()
            .stream()
            .flatMapToLong(Arrays::stream)
            .sorted()
            .toArray();
    return membership
        .map(
            (block, part) ->
                Arrays.stream(part.of())
                    .mapToDouble(row -> Arrays.binarySearch(seeded, part.label()[row]) < 0 ? 0 : 1)
                    .toArray())
        .anchor();
  }

  static Shards<double[]> from(
      Network network, Shards<double[]> seeds, boolean reversed, boolean inOneTask) {
    if (inOneTask) {
      int arcs = (int) network.counts().arcs();
      return Gather.endToEnd(network)
          .with(seeds.exchange(1, (block, own) -> List.of(own)))
          .exchange(
              seeds.count(),
              (only, all) -> all.left().split(search(all.left(), arcs, all.right(), reversed)))
          .map((block, own) -> own.get(0))
          .anchor();
    }
    Shards<BlockArcs> arcs =
        network
            .edges()
            .map((block, edges) -> BlockArcs.of(edges, arc -> passable(edges, arc)))
            .anchor();
    Shards<LeastLabels.Least> least =
        new LeastLabels(network)
            .spread(
                arcs,
                seeds.map(
                    (block, own) ->
                        Arrays.stream(own).mapToLong(seed -> seed == 0 ? 1 : 0).toArray()));
    Shards<double[]> reached =
        least
            .map(
                (block, own) ->
                    Arrays.stream(reversed ? own.downstream() : own.upstream())
                        .mapToDouble(label -> 1.0 - (double) label)
                        .toArray())
            .anchor();
    least.release();
    arcs.release();
    return reached;
  }

  private static boolean passable(EdgeArrays edges, int arc) {
    return edges.arcWeight(arc) > 0
        && edges.presence(edges.tail(arc)) > 0
        && edges.presence(edges.head(arc)) > 0;
  }

  /**
   * An extra node gets an arc to each seed and one from every node. It is then strongly connected
   * with just those that the seeds reach.
   */
  private static double[] search(
      Gathered all, int arcs, List<double[]> seedsByBlock, boolean reversed) {
    PlainNetwork plain = all.network();
    double[] seeds = all.join(seedsByBlock);
    int extra = plain.nodes();

    int[] tails = new int[arcs + 2 * extra];
    int[] heads = new int[tails.length];
    int k = 0;
    for (int arc = 0; arc < 2 * plain.size(); arc++) {
      if (passable(plain, arc)) {
        tails[k] = reversed ? plain.head(arc) : plain.tail(arc);
        heads[k++] = reversed ? plain.tail(arc) : plain.head(arc);
      }
    }
    for (int node = 0; node < extra; node++) {
      tails[k] = node;
      heads[k++] = extra;
      if (seeds[node] != 0) {
        tails[k] = extra;
        heads[k++] = node;
      }
    }
    Tarjan search = new Tarjan(extra + 1, k);
    search.search(extra + 1, tails, heads, k);
    double[] reached = new double[extra];
    Arrays.setAll(reached, node -> search.label(node) == search.label(extra) ? 1 : 0);
    return reached;
  }
}
