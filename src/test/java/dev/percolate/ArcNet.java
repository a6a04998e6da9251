package dev.percolate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A small network under the general model: arcs with weights, unequal nodes and sources.
 *
 * @param arcs without direction, each edge both ways
 * @param exposure whether weights are exposures, and not probabilities
 */
record ArcNet(
    int n,
    List<Arc> arcs,
    boolean directed,
    double[] presence,
    List<Long> sources,
    boolean site,
    boolean exposure) {
  record Arc(int tail, int head, double weight) {}

  /** Gives a network's edges random directions and weights, and its nodes random probabilities. */
  static ArcNet of(Net skeleton, boolean directed, Random random) {
    int kind = random.nextInt(4);
    double[] weights =
        kind == 0
            ? new double[] {1}
            : kind == 1 ? new double[] {0, 0.3, 2, 7} : new double[] {0, 0.4, 0.9, 1, 1};
    double twoWay = directed ? random.nextDouble() : 1;
    List<Arc> arcs = new ArrayList<>();
    for (Net.Edge edge : skeleton.edges()) {
      double weight = weights[random.nextInt(weights.length)];
      boolean flipped = random.nextBoolean();
      Arc arc = new Arc(flipped ? edge.b() : edge.a(), flipped ? edge.a() : edge.b(), weight);
      arcs.add(arc);
      if (random.nextDouble() < twoWay) {
        arcs.add(
            new Arc(
                arc.head, arc.tail, directed ? weights[random.nextInt(weights.length)] : weight));
      }
    }
    double[] chances =
        directed && random.nextBoolean()
            ? new double[] {1}
            : new double[] {0, 0.5, 0.8, 0.95, 1, 1, 1};
    double[] presence =
        IntStream.range(0, skeleton.n())
            .mapToDouble(i -> chances[random.nextInt(chances.length)])
            .toArray();
    return new ArcNet(skeleton.n(), arcs, directed, presence, List.of(), kind == 2, kind == 1);
  }

  /** Arcs of weight 1 between equal nodes, given as tail, head, tail, head and so on. */
  static ArcNet directed(int... ends) {
    List<Arc> arcs =
        IntStream.range(0, ends.length / 2)
            .mapToObj(k -> new Arc(ends[2 * k], ends[2 * k + 1], 1))
            .toList();
    int n = IntStream.of(ends).max().orElseThrow() + 1;
    return new ArcNet(
        n,
        arcs,
        true,
        IntStream.range(0, n).mapToDouble(i -> 1).toArray(),
        List.of(),
        false,
        false);
  }

  ArcNet from(List<Long> others) {
    return new ArcNet(n, arcs, directed, presence, others, site, exposure);
  }

  ArcNet reversed() {
    return new ArcNet(
        n,
        arcs.stream().map(arc -> new Arc(arc.head, arc.tail, arc.weight)).toList(),
        directed,
        presence,
        sources,
        site,
        exposure);
  }

  /** The same arcs with weight 1, between equal nodes. */
  ArcNet bare() {
    return new ArcNet(
        n,
        arcs.stream().map(arc -> new Arc(arc.tail, arc.head, 1)).toList(),
        directed,
        IntStream.range(0, n).mapToDouble(i -> 1).toArray(),
        List.of(),
        false,
        false);
  }

  boolean isSource(int node) {
    return sources.contains((long) node);
  }

  double present(int node, double p) {
    return isSource(node) ? 1 : presence[node] * (site ? p : 1);
  }

  double open(Arc arc, double p) {
    return site ? arc.weight : exposure ? 1 - Math.pow(1 - p, arc.weight) : p * arc.weight;
  }

  /** A run in memory, without simulation. A loop on every node declares those without arcs. */
  Percolate<Long> run(int partitions) {
    List<Arc> all = new ArrayList<>(arcs);
    Map<Long, Double> probabilities = new HashMap<>();
    for (int i = 0; i < n; i++) {
      all.add(new Arc(i, i, 1));
      probabilities.put((long) i, presence[i]);
    }
    Percolate<Long> run =
        Percolate.fromArrays(
            all.stream().mapToLong(Arc::tail).toArray(),
            all.stream().mapToLong(Arc::head).toArray(),
            all.stream().mapToDouble(Arc::weight).toArray());
    if (exposure) {
      run.edgeExposure("w");
    } else if (arcs.stream().anyMatch(arc -> arc.weight != 1)) {
      run.edgeProbability("w");
    }
    if (!sources.isEmpty()) {
      run.sources(sources);
    }
    return run.directed(directed)
        .site(site)
        .nodeProbabilities(probabilities)
        .runs(0, 1)
        .engine("memory")
        .partitions(partitions);
  }
}
