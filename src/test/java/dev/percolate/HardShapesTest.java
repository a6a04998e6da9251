package dev.percolate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.percolate.graph.Model.Weighting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Shapes that are hard on an eigensolver, with up to 10⁵ nodes, against closed forms. */
class HardShapesTest {
  /** A network that grows by paths and leaves. */
  private static final class Shape {
    private final List<Net.Edge> edges = new ArrayList<>();
    private int nodes;

    Shape(int nodes) {
      this.nodes = nodes;
    }

    Shape path(int from, int to, int length) {
      int at = from;
      for (int step = 1; step <= length; step++) {
        int next = step == length ? to : nodes++;
        edges.add(new Net.Edge(at, next, 1));
        at = next;
      }
      return this;
    }

    Shape leaf(int parent) {
      edges.add(new Net.Edge(parent, nodes++, 1));
      return this;
    }

    /** Leaves on one node, and triangles through it. */
    Shape hub(int hub, int leaves, int triangles) {
      for (int k = 0; k < leaves + triangles; k++) {
        if (k < leaves) {
          leaf(hub);
        } else {
          path(hub, hub, 3);
        }
      }
      return this;
    }

    Net net() {
      return new Net(nodes, edges, Weighting.NONE);
    }
  }

  /** From 3 to 10⁵, evenly on a logarithmic scale, and the top itself once in three. */
  private static int size(Random random) {
    return random.nextInt(3) == 0
        ? 100_000
        : (int) (3 * Math.pow(100_000 / 3.0, random.nextDouble()));
  }

  /** The t in (0, 1) at which a rising function passes 1. */
  private static double solve(DoubleUnaryOperator rising) {
    double low = 0;
    double high = 1;
    for (int step = 0; step < 60; step++) {
      double middle = (low + high) / 2;
      low = rising.applyAsDouble(middle) < 1 ? middle : low;
      high = low == middle ? high : middle;
    }
    return low;
  }

  /** Paths of these lengths between two nodes: Σ t^L / (1 + t^L) = 1. */
  private static double theta(int... lengths) {
    return solve(
        t -> Arrays.stream(lengths).mapToDouble(length -> 1 / (1 + Math.pow(t, -length))).sum());
  }

  private static void check(double threshold, Percolate<Long> run, long mostRounds) {
    Stopper counter = new Stopper(Integer.MAX_VALUE);
    try (Result<Long> result = run.listener(counter).threshold()) {
      assertTrue(result.converged());
      Checks.relative(threshold, result.threshold().value(), Checks.LAMBDA, "p_c");
      assertTrue(counter.rounds() <= mostRounds, counter.rounds() + " rounds");
    }
  }

  @Property(tries = 8, seed = "21")
  void aHubWithAFewTriangles(@ForAll long seed) {
    Random random = new Random(seed);
    int triangles = 2 + random.nextInt(4);
    Net net = new Shape(1).hub(0, size(random), triangles).net();
    check(Math.cbrt(1.0 / (2 * triangles - 1)), net.run(1 + random.nextInt(3)), 600);
  }

  @Property(tries = 6, seed = "22")
  void aRingWithAChord(@ForAll long seed) {
    Random random = new Random(seed);
    int length = size(random) + 2;
    int part = 2 + random.nextInt(length - 3);
    Net net = new Shape(2).path(0, 1, 1).path(0, 1, part).path(0, 1, length - part).net();
    check(theta(1, part, length - part), net.run(1 + random.nextInt(3)), 600);
  }

  @Property(tries = 6, seed = "23")
  void aTreeWithAFewExtraEdges(@ForAll long seed) {
    Random random = new Random(seed);
    int[] lengths = random.ints(3 + random.nextInt(3), 2, 300).toArray();
    Shape shape = new Shape(2);
    for (int length : lengths) {
      shape.path(0, 1, length);
    }
    // A parent among the last few nodes makes deep trees, and one among all makes bushy ones.
    int reach = random.nextBoolean() ? 5 : Integer.MAX_VALUE;
    for (int leaves = size(random); leaves > 0; leaves--) {
      shape.leaf(shape.nodes - 1 - random.nextInt(Math.min(reach, shape.nodes)));
    }
    check(theta(lengths), shape.net().run(1 + random.nextInt(3)), 800);
  }

  @Property(tries = 6, seed = "24")
  void twoPartsThatAllButTie(@ForAll long seed) {
    Random random = new Random(seed);
    int length = 2 + size(random) / 12;
    // A bridge this long couples the parts by about 2^-40.
    Shape shape = new Shape(4).path(1, 2, 10 + Math.min(40 * length, 50_000));
    for (int k = 0; k < 3; k++) {
      shape.path(0, 1, length).path(2, 3, k == 0 ? length + 1 : length);
    }
    Net net = shape.net();
    if (length > 1200) {
      // No room for such a bridge: leave the parts apart.
      net = net.without(List.of(4L));
    }
    check(theta(length, length, length), net.run(1 + random.nextInt(3)), 800);
  }

  @Test
  void aBareChainHasItsAdjacencyEigenvalue() {
    try (Result<Long> result = new Shape(2).path(0, 1, 99_999).net().run(2).threshold()) {
      assertTrue(result.converged());
      Checks.relative(
          2 * Math.cos(Math.PI / 100_001),
          result.threshold().lambdaAdjacency(),
          Checks.LAMBDA,
          "chain");
    }
  }

  /** With too few rounds left to eliminate, or by power iteration, the arcs must finish the job. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aHubWithoutElimination(boolean power) {
    Shape shape = new Shape(1).hub(0, 100_000, 2);
    check(
        Math.cbrt(1 / 3.0),
        shape.net().run(2).powerMethod(power).accuracy(1e-8, power ? 1000 : 169),
        600);
  }

  @Test
  void theCentralityOfAHubWithTriangles() {
    int leaves = 60_000;
    double lambda = Math.cbrt(3);
    // The hub gets 4 equal arcs. A leaf gets all 4, and a corner 3 by a short and by a long way.
    double leaf = 1 / lambda;
    double corner = 0.75 * (1 / lambda + 1 / (lambda * lambda));
    double length = Math.sqrt(1 + leaves * leaf * leaf + 4 * corner * corner);
    try (Result<Long> result =
        new Shape(1).hub(0, leaves, 2).net().run(2).centrality(true).threshold()) {
      List<NodeResult<Long>> nodes = Checks.nodes(result);
      assertEquals(1 / length, nodes.get(0).centrality(), 1e-8);
      assertEquals(corner / length, nodes.get(leaves + 1).centrality(), 1e-8);
    }
  }

  @Test
  void longChainsWithWeightsOrDirection() {
    Net ring = new Shape(2).path(0, 1, 1).path(0, 1, 2000).path(0, 1, 3000).net();
    double bare = theta(1, 2000, 3000);
    check(
        -Math.expm1(Math.log1p(-bare) / 1e6),
        ring.weighted(Weighting.EXPOSURE, () -> 1e6).run(2),
        900);
    check(bare / 0.9999, ring.weighted(Weighting.PROBABILITY, () -> 0.9999).run(2), 900);
    Net loops = new Shape(1).path(0, 0, 2000).path(0, 0, 3001).net();
    check(solve(t -> Math.pow(t, 2000) + Math.pow(t, 3001)), loops.run(2).directed(true), 600);
  }

  @Test
  void aMeanSizeBeyondTheNetworkIsPointedOut() {
    try (Result<Long> result =
        Net.ring(50, 1)
            .weighted(Weighting.PROBABILITY, () -> 0.999999)
            .run(2)
            .p(0.5, 1)
            .runs(0, 1)
            .analyze()) {
      assertTrue(
          result
              .warnings()
              .toString()
              .contains("At p = 1 a predicted mean size is more than the network's 50 nodes"),
          result.warnings().toString());
    }
  }

  @Test
  void aToleranceBeyondTheDoublesEndsTheBisectionToo() {
    Net ring = new Shape(2).path(0, 1, 1).path(0, 1, 500).path(0, 1, 700).net();
    check(theta(1, 500, 700), ring.run(1).accuracy(1e-30, 1000), 600);
  }
}
