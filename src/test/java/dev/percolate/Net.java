package dev.percolate;

import dev.percolate.graph.Model.Weighting;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A small simple network on the nodes 0 to n − 1, and the shapes that tests ask for. */
record Net(int n, List<Edge> edges, Weighting weighting) {
  record Edge(int a, int b, double w) {
    @Override
    public String toString() {
      return a + " " + b + (w == 1 ? "" : " " + w);
    }
  }

  interface Rule {
    boolean joins(int lower, int higher);
  }

  static Net of(int n, Rule rule) {
    List<Edge> edges = new ArrayList<>();
    for (int a = 0; a < n; a++) {
      for (int b = a + 1; b < n; b++) {
        if (rule.joins(a, b)) {
          edges.add(new Edge(a, b, 1));
        }
      }
    }
    return new Net(n, edges, Weighting.NONE);
  }

  static Net clique(int n) {
    return of(n, (a, b) -> true);
  }

  static Net chain(int n) {
    return of(n, (a, b) -> b == a + 1);
  }

  /** Each node is joined to the next {@code reach} on either side. */
  static Net ring(int n, int reach) {
    return of(n, (a, b) -> Math.min(b - a, n - b + a) <= reach);
  }

  static Net bipartite(int left, int right) {
    return of(left + right, (a, b) -> a < left && b >= left);
  }

  static Net tree(int n, Random random) {
    int[] parent = IntStream.range(0, n).map(b -> random.nextInt(Math.max(1, b))).toArray();
    return of(n, (a, b) -> parent[b] == a);
  }

  static Net poisson(int n, double degree, Random random) {
    return of(n, (a, b) -> random.nextDouble() * (n - 1) < degree);
  }

  /** A few pieces of the kinds that trouble solvers, apart or joined by single edges. */
  static Net awkward(Random random) {
    Net net = piece(random);
    for (int more = random.nextInt(3); more > 0; more--) {
      Net next = piece(random);
      int before = net.n;
      net = net.beside(next);
      for (int links = random.nextInt(3); links > 0; links--) {
        net = net.link(random.nextInt(before), before + random.nextInt(next.n));
      }
    }
    return net;
  }

  private static Net piece(Random random) {
    int n = 3 + random.nextInt(8);
    return switch (random.nextInt(7)) {
      case 0 -> clique(3 + random.nextInt(3));
      case 1 -> chain(n);
      case 2 -> ring(n, 1);
      case 3 -> bipartite(1 + random.nextInt(3), 2 + random.nextInt(3));
      case 4 -> tree(n, random);
      case 5 -> ring(n, 1).link(0, n / 2);
      default -> poisson(n, 2.5, random).link(0, 1);
    };
  }

  /** The other network's nodes follow this one's. */
  Net beside(Net other) {
    Stream<Edge> moved = other.edges.stream().map(e -> new Edge(e.a + n, e.b + n, e.w));
    return new Net(n + other.n, Stream.concat(edges.stream(), moved).toList(), weighting);
  }

  Net link(int lower, int higher) {
    return edges.stream().anyMatch(e -> e.a == lower && e.b == higher)
        ? this
        : new Net(
            n,
            Stream.concat(edges.stream(), Stream.of(new Edge(lower, higher, 1))).toList(),
            weighting);
  }

  Net without(List<Long> nodes) {
    return new Net(
        n,
        edges.stream()
            .filter(e -> !nodes.contains((long) e.a) && !nodes.contains((long) e.b))
            .toList(),
        weighting);
  }

  Net weighted(Weighting kind, DoubleSupplier weights) {
    return new Net(
        n, edges.stream().map(e -> new Edge(e.a, e.b, weights.getAsDouble())).toList(), kind);
  }

  /** The chance that an edge is open. */
  double open(Edge edge, double p) {
    return weighting == Weighting.EXPOSURE ? -Math.expm1(logClosed(edge, p)) : p * edge.w;
  }

  double logClosed(Edge edge, double p) {
    if (edge.w == 0) {
      return 0;
    }
    return weighting == Weighting.EXPOSURE ? edge.w * Math.log1p(-p) : Math.log1p(-p * edge.w);
  }

  /** A run in memory, unchecked. A loop on every node declares those without edges. */
  Percolate<Long> run(int partitions) {
    List<Edge> all = new ArrayList<>(edges);
    IntStream.range(0, n).forEach(i -> all.add(new Edge(i, i, 1)));
    long[] src = all.stream().mapToLong(Edge::a).toArray();
    long[] dst = all.stream().mapToLong(Edge::b).toArray();
    double[] w = all.stream().mapToDouble(Edge::w).toArray();
    Percolate<Long> run =
        switch (weighting) {
          case NONE -> Percolate.fromArrays(src, dst);
          case PROBABILITY -> Percolate.fromArrays(src, dst, w).edgeProbability("w");
          case EXPOSURE -> Percolate.fromArrays(src, dst, w).edgeExposure("w");
        };
    return run.engine("memory").partitions(partitions).runs(0, 1);
  }
}
