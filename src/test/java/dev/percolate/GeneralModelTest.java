package dev.percolate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.percolate.ArcNet.Arc;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Predictions with direction, unequal nodes and sources. */
class GeneralModelTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  @Property(tries = 150, seed = "11")
  void everyValueMatchesTheTwin(@ForAll long seed, @ForAll boolean directed) {
    Random random = new Random(seed);
    ArcNet net =
        ArcNet.of(Net.awkward(random).beside(Net.poisson(9, 4.5, random)), directed, random);
    ArcTwin along = new ArcTwin(net);
    ArcTwin against = new ArcTwin(net.reversed());
    double threshold = along.threshold();
    double near = threshold * (random.nextBoolean() ? 1.02 : 0.98);
    double p = random.nextBoolean() && near < 0.99 ? near : 0.99 * random.nextDouble();
    double[] reached = along.products(p);
    double[] small = against.products(p);
    Assume.that(reached != null && small != null);
    double[] sizes = against.sizes(p);
    try (Result<Long> result = net.run(1 + random.nextInt(4)).p(p).nodes(true).analyze()) {
      assertTrue(result.converged());
      Checks.relative(threshold, result.threshold().value(), Checks.LAMBDA, "p_c");
      Checks.relative(
          radius(new ArcTwin(net.bare())),
          result.threshold().lambdaNonBacktracking(),
          Checks.LAMBDA,
          "lambda");
      Checks.relative(
          radius(new ArcTwin(net.bare(), true)),
          result.threshold().lambdaAdjacency(),
          Checks.LAMBDA,
          "adjacency");
      List<NodeResult<Long>> nodes = Checks.nodes(result);
      for (int i = 0; i < net.n(); i++) {
        assertEquals(
            net.present(i, p) * (1 - reached[i]),
            nodes.get(i).giantProbability(0),
            Checks.PROBABILITY);
        assertEquals(
            net.present(i, p) * (1 - small[i]),
            nodes.get(i).outbreakProbability(0),
            Checks.PROBABILITY);
        Checks.relative(sizes[i], nodes.get(i).meanSmallSize(0), Checks.MEAN_SIZE, "size of " + i);
      }
      CurvePoint point = result.curve().get(0);
      assertEquals(
          mean(net, i -> net.present(i, p) * (1 - reached[i])),
          point.giantFraction(),
          Checks.FRACTION);
      assertEquals(
          mean(net, i -> net.present(i, p) * (1 - small[i])),
          point.outbreakProbability(),
          Checks.FRACTION);
      Checks.relative(
          mean(net, i -> net.presence()[i] * small[i] * sizes[i])
              / mean(net, i -> net.presence()[i] * small[i]),
          point.meanSmallSize(),
          Checks.MEAN_SIZE,
          "mean");
    }
  }

  private static double radius(ArcTwin twin) {
    return Double.isNaN(twin.threshold()) ? 0 : 1 / twin.threshold();
  }

  private static double mean(ArcNet net, IntToDoubleFunction value) {
    return IntStream.range(0, net.n()).mapToDouble(value).average().orElseThrow();
  }

  @Property(tries = 100, seed = "12")
  void aSpreadMatchesTheTwin(@ForAll long seed, @ForAll boolean directed) {
    Random random = new Random(seed);
    ArcNet free = ArcNet.of(Net.awkward(random), directed, random);
    ArcNet net =
        free.from(random.longs(1 + random.nextInt(2), 0, free.n()).distinct().boxed().toList());
    double p = random.nextInt(5) == 0 ? 1 : 0.1 + 0.9 * random.nextDouble();
    double[] missed = new ArcTwin(net).products(p);
    Assume.that(missed != null);
    try (Result<Long> result = net.run(1 + random.nextInt(4)).p(p).nodes(true).spread()) {
      assertTrue(result.converged());
      for (NodeResult<Long> node : Checks.nodes(result)) {
        int i = node.id().intValue();
        assertEquals(
            net.present(i, p) * (1 - missed[i]),
            node.reached(0).predictedProbability(),
            Checks.PROBABILITY);
      }
      Checks.relative(
          net.n() * mean(net, i -> net.present(i, p) * (1 - missed[i])),
          result.spread().get(0).predictedReached(),
          Checks.MEAN_SIZE,
          "reached");
    }
  }

  @Property(tries = 40, seed = "13")
  void onDirectedTreesPredictionsMatchEnumeration(@ForAll long seed) {
    Random random = new Random(seed);
    ArcNet net = ArcNet.of(Net.tree(3 + random.nextInt(3), random), true, random);
    ArcNet seeded = net.from(random.longs(2, 0, net.n()).distinct().boxed().toList());
    double p = random.nextDouble();
    double[][] bySize = new double[net.n()][net.n() + 1];
    enumerate(
        net,
        p,
        (weight, present, open) ->
            IntStream.range(0, net.n())
                .forEach(
                    i -> bySize[i][Integer.bitCount(reach(net, 1 << i, present, open))] += weight));
    double[] risk = new double[net.n()];
    int sources = seeded.sources().stream().mapToInt(source -> 1 << source).sum();
    enumerate(
        seeded,
        p,
        (weight, present, open) ->
            IntStream.range(0, net.n())
                .forEach(i -> risk[i] += weight * (reach(net, sources, present, open) >> i & 1)));
    try (Result<Long> result = net.run(2).p(p).nodes(true).sizes(net.n()).analyze();
        Result<Long> spread = seeded.run(2).p(p).nodes(true).spread()) {
      Checks.sizes(bySize, result);
      for (int i = 0; i < net.n(); i++) {
        double[] chances = bySize[i];
        double mean = IntStream.range(0, chances.length).mapToDouble(s -> s * chances[s]).sum();
        assertEquals(mean, net.present(i, p) * Checks.nodes(result).get(i).meanSmallSize(0), 1e-5);
        assertEquals(
            risk[i],
            Checks.nodes(spread).get(i).reached(0).predictedProbability(),
            Checks.PROBABILITY);
      }
    }
  }

  private interface World {
    void add(double weight, int present, int open);
  }

  /** Every set of present nodes and open arcs, as bits, with its probability. */
  private static void enumerate(ArcNet net, double p, World world) {
    for (int state = 0; state < 1 << (net.n() + net.arcs().size()); state++) {
      double weight = 1;
      for (int bit = 0; bit < net.n() + net.arcs().size(); bit++) {
        double chance =
            bit < net.n() ? net.present(bit, p) : net.open(net.arcs().get(bit - net.n()), p);
        weight *= (state >> bit & 1) == 1 ? chance : 1 - chance;
      }
      if (weight > 0) {
        world.add(weight, state & ((1 << net.n()) - 1), state >> net.n());
      }
    }
  }

  private static int reach(ArcNet net, int start, int present, int open) {
    int reached = start & present;
    for (int step = 0; step < net.n() * net.arcs().size(); step++) {
      int k = step % net.arcs().size();
      Arc arc = net.arcs().get(k);
      reached |= ((open >> k & reached >> arc.tail() & 1) << arc.head()) & present;
    }
    return reached;
  }

  @Property(tries = 25, seed = "14")
  void everyEdgeBothWaysGivesTheUndirectedPredictions(@ForAll long seed) {
    Random random = new Random(seed);
    ArcNet plain = ArcNet.of(Net.awkward(random), false, random);
    ArcNet both =
        new ArcNet(
            plain.n(),
            plain.arcs(),
            true,
            plain.presence(),
            List.of(),
            plain.site(),
            plain.exposure());
    Checks.close(everything(plain), everything(both));
    try (Result<Long> one = plain.run(1).threshold();
        Result<Long> other = both.run(2).threshold()) {
      assertEquals(
          one.threshold().degreeMomentEstimate(), other.threshold().degreeMomentEstimate());
    }
  }

  private static List<Double> everything(ArcNet net) {
    return Checks.numbers(net.run(3).p(0, 0.23, 0.61, 0.87).nodes(true).sizes(3).analyze(), true);
  }

  @Property(tries = 30, seed = "15")
  void theCentralityIsTheRightEigenvectorAlsoDownstream(@ForAll long seed) {
    Random random = new Random(seed);
    ArcNet net =
        ArcNet.of(Net.poisson(12, 6, random).beside(Net.chain(4)).link(0, 12), true, random).bare();
    ArcTwin twin = new ArcTwin(net);
    Assume.that(twin.threshold() < 0.9);
    double[] expected = twin.centrality();
    try (Result<Long> result = net.run(3).centrality(true).threshold()) {
      Checks.nodes(result)
          .forEach(
              node ->
                  assertEquals(
                      expected[node.id().intValue()], node.centrality(), Checks.CENTRALITY));
    }
  }

  @Test
  void acyclicPeriodicAndReducibleNetworks() {
    assertEquals(0, lambda(ArcNet.directed(0, 1, 1, 2, 0, 2, 2, 3, 1, 3)));
    assertEquals(0, lambda(ArcNet.directed(0, 1, 1, 0, 1, 2, 2, 1, 1, 3, 3, 1)));
    assertEquals(1, lambda(ArcNet.directed(0, 1, 1, 2, 2, 0, 2, 3, 3, 4, 4, 5, 5, 3)));
    for (int period : new int[] {3, 7, 400}) {
      // Two rings of layers with the same radius, one upstream of the other, and a weaker third.
      List<Integer> ends = new ArrayList<>(List.of(0, 3 * period, 3 * period, 6 * period));
      layers(ends, 0, period, 3);
      layers(ends, 3 * period, period, 3);
      layers(ends, 6 * period, period, 2);
      Checks.relative(
          3,
          lambda(ArcNet.directed(ends.stream().mapToInt(i -> i).toArray())),
          Checks.LAMBDA,
          "period " + period);
    }
  }

  private static void layers(List<Integer> ends, int first, int period, int width) {
    for (int node = 0; node < period * width; node++) {
      for (int k = 0; k < width; k++) {
        ends.addAll(List.of(first + node, first + (node / width + 1) % period * width + k));
      }
    }
  }

  private static double lambda(ArcNet net) {
    try (Result<Long> result = net.run(3).threshold()) {
      assertTrue(result.converged());
      return result.threshold().lambdaNonBacktracking();
    }
  }

  @Test
  void atOneACertainCycleIsCriticalUnlessTheGiantHasAHandInIt() {
    // A dense core 0 to 3 leads to the cycle 4, 5, 6. The cycle 7, 8, 9 leads into the core.
    ArcNet net =
        ArcNet.directed(
            0, 1, 1, 2, 2, 0, 2, 3, 3, 0, 1, 3, 3, 4, 4, 5, 5, 6, 6, 4, 7, 8, 8, 9, 9, 7, 9, 0, 10,
            4, 6, 11);
    try (Result<Long> result = net.run(2).p(1).nodes(true).analyze()) {
      List<NodeResult<Long>> nodes = Checks.nodes(result);
      assertTrue(result.converged() && result.warnings().toString().contains("critical point"));
      assertEquals(
          List.of(0L, 1L, 2L, 3L, 4L, 5L, 6L, 11L),
          nodes.stream()
              .filter(node -> node.giantProbability(0) > 0.5)
              .map(NodeResult::id)
              .toList());
      assertEquals(
          List.of(0L, 1L, 2L, 3L, 7L, 8L, 9L),
          nodes.stream()
              .filter(node -> node.outbreakProbability(0) > 0.5)
              .map(NodeResult::id)
              .toList());
      assertEquals(8 / 12.0, result.curve().get(0).giantFraction(), Checks.FRACTION);
      assertEquals(
          Arrays.asList(INF, INF, 1.0),
          IntStream.of(4, 10, 11).mapToObj(i -> nodes.get(i).meanSmallSize(0)).toList());
    }
  }

  @Test
  void aFaintTraceOfASourceStillLightsASupercriticalPart() {
    Net skeleton = Net.chain(80).beside(Net.clique(6)).link(79, 80);
    try (Result<Long> result =
        skeleton.run(2).sources(List.of(0L)).runs(0, 1).p(0.5).nodes(true).spread()) {
      double giant = -Math.expm1(new Twin(skeleton).at(0.5).logG[85]);
      assertEquals(
          giant,
          Checks.nodes(result).get(85).reached(0).predictedProbability(),
          Checks.PROBABILITY);
    }
  }

  /**
   * An error far below the accuracy of each node would still add up to much of so small a total.
   */
  @Test
  void aSmallSpreadOnALargeNetworkHasItsDigits() {
    // Two permutations give nearly every node four neighbours, and few short loops.
    int n = 200_003;
    long[] src = LongStream.range(0, 2L * n).map(e -> e / 2).toArray();
    long[] dst =
        LongStream.range(0, 2L * n)
            .map(e -> e % 2 == 0 ? (e / 2 * 7919 + 1) % n : (e / 2 * 104_729 + 5) % n)
            .toArray();
    double[] reached =
        DoubleStream.of(1e-8, 1e-13)
            .map(
                tolerance -> {
                  try (Result<Long> result =
                      Percolate.fromArrays(src, dst)
                          .sources(List.of(77L))
                          .p(0.31)
                          .runs(0, 1)
                          .accuracy(tolerance, 1000)
                          .spread()) {
                    return result.spread().get(0).predictedReached();
                  }
                })
            .toArray();
    Checks.relative(reached[1], reached[0], Checks.MEAN_SIZE, "reached");
    Checks.relative(1 + 4 * 0.31 / (1 - 3 * 0.31), reached[0], 0.01, "as on a tree");
  }
}
