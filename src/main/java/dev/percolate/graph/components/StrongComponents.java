package dev.percolate.graph.components;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.graph.Counts;
import dev.percolate.graph.PlainNetwork;
import dev.percolate.graph.load.Gather;
import dev.percolate.graph.load.Subnetwork;
import java.util.Arrays;

/**
 * Strongly connected components: by {@link Tarjan} where the arcs fit one task, and else by {@link
 * LeastLabels} across the blocks.
 */
public final class StrongComponents {
  private StrongComponents() {}

  /**
   * The same nodes, with the arcs whose ends lie in one strongly connected component. Its connected
   * components are those. The caller releases it.
   */
  public static Network arcsWithin(Network network) {
    return arcsWithin(network, fitsOneTask(network));
  }

  static Network arcsWithin(Network network, boolean inOneTask) {
    network.engine().describe("strongly connected components");
    Shards<double[]> labels = inOneTask ? inOneTask(network) : acrossBlocks(network);
    Network within = Subnetwork.apply(network, labels, (tail, head, weight) -> tail == head);
    labels.release();
    return within;
  }

  /** Whether a search of the whole network leaves a task a third of its memory. */
  static boolean fitsOneTask(Network network) {
    Counts counts = network.counts();
    long copies =
        (network.engine().inMemory() ? 1 : 2)
            * (counts.leastWeight() == 1 && counts.mostWeight() == 1 ? 9L : 25L);
    long bytes = copies * counts.edges() + 12 * counts.arcs() + 100 * counts.nodes();
    return counts.arcs() + 2 * counts.nodes() < 2_000_000_000
        && bytes <= network.engine().taskMemory() / 3 * 2;
  }

  private static Shards<double[]> inOneTask(Network network) {
    long arcs = network.counts().arcs();
    return Gather.endToEnd(network)
        .exchange(
            network.counts().blocks(), (only, all) -> all.split(labels(all.network(), (int) arcs)))
        .map((block, own) -> own.get(0))
        .anchor();
  }

  private static double[] labels(PlainNetwork plain, int arcs) {
    int[] tails = new int[arcs];
    int[] heads = new int[arcs];
    for (int arc = 0, k = 0; k < arcs; arc++) {
      // Written whether or not it exists, which saves a branch that cannot be predicted.
      tails[k] = plain.tail(arc);
      heads[k] = plain.head(arc);
      k += plain.hasArc(arc) ? 1 : 0;
    }
    Tarjan search = new Tarjan(plain.nodes(), arcs);
    search.search(plain.nodes(), tails, heads, arcs);
    double[] labels = new double[plain.nodes()];
    Arrays.setAll(labels, search::label);
    return labels;
  }

  private static Shards<double[]> acrossBlocks(Network network) {
    Shards<long[]> found =
        new LeastLabels(network)
            .strongClusters(
                network.edges().map((block, edges) -> BlockArcs.of(edges, arc -> true)));
    Shards<double[]> labels =
        found.map((block, own) -> Arrays.stream(own).asDoubleStream().toArray()).anchor();
    found.release();
    return labels;
  }
}
