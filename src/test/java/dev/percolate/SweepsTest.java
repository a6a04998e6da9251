package dev.percolate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.percolate.engine.memory.MemoryEngine;
import dev.percolate.graph.Model.Weighting;
import dev.percolate.job.request.Options;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The ways in which sweeps save time and memory: none may cost accuracy. */
class SweepsTest {
  private static final long PLENTY = 1L << 32;

  /** With this, no network has room for a generation of mixing. */
  private static final long NO_ROOM = 1;

  private static Percolate<Long> on(Percolate<Long> run, int threads, long memory) {
    return run.engine("auto").set(Options.CONTEXT, () -> new MemoryEngine(threads, memory));
  }

  /** Random edges between the first {@code left} nodes and the last {@code right}. */
  private static Net sparse(int n, int left, int right, int edges, Random random) {
    List<Net.Edge> all = new ArrayList<>();
    while (all.size() < edges) {
      all.add(new Net.Edge(random.nextInt(left), n - 1 - random.nextInt(right), 1));
    }
    return new Net(n, all, Weighting.NONE);
  }

  private static double threshold(Net net) {
    try (Result<Long> result = net.run(1).threshold()) {
      return result.threshold().value();
    }
  }

  private static void checkAverages(double giant, double small, double plain, Result<Long> result) {
    CurvePoint point = result.curve().get(0);
    assertTrue(result.converged(), "converged");
    assertEquals(giant, point.giantFraction(), Checks.FRACTION, "giant fraction");
    Checks.relative(small, point.meanSmallSize(), Checks.MEAN_SIZE, "mean small size");
    Checks.relative(plain, point.nodeAveragedSize(), Checks.MEAN_SIZE, "node-averaged size");
  }

  /** Against a solve that holds every node to a far finer tolerance. */
  private static void checkAverages(Net net, double p, Percolate<Long> run) {
    try (Result<Long> fine = net.run(1).p(p).nodes(true).set(Options.TOLERANCE, 1e-11).analyze();
        Result<Long> result = run.p(p).analyze()) {
      CurvePoint point = fine.curve().get(0);
      checkAverages(point.giantFraction(), point.meanSmallSize(), point.nodeAveragedSize(), result);
    }
  }

  @Property(tries = 300, seed = "31")
  void averagesAndNodesMatchTheTwinInAnyMemory(
      @ForAll long seed, @ForAll boolean room, @ForAll boolean nodes) {
    Random random = new Random(seed);
    Net net = Net.awkward(random);
    if (random.nextBoolean()) {
      net = net.weighted(Weighting.PROBABILITY, () -> 0.3 + 0.7 * random.nextDouble());
    }
    Twin twin = new Twin(net);
    double near = twin.threshold() * (random.nextBoolean() ? 1.02 : 0.98);
    double p = random.nextBoolean() && near < 1 ? near : random.nextDouble();
    Percolate<Long> run = on(net.run(1 + random.nextInt(4)), 2, room ? PLENTY : NO_ROOM);
    try (Result<Long> result = run.p(p).nodes(nodes).analyze()) {
      Twin.Nodes expected = twin.at(p);
      double plain = Arrays.stream(expected.size).average().orElseThrow();
      checkAverages(expected.giantFraction(), expected.meanSmallSize(), plain, result);
      if (nodes) {
        Checks.curve(expected, result);
      }
    }
  }

  /** The mean residual is then far below the largest, yet the spot has much of the mean size. */
  @Property(tries = 12, seed = "32")
  void aSmallSpotNearItsThresholdCountsInTheAverages(@ForAll long seed, @ForAll boolean room) {
    Random random = new Random(seed);
    int clique = 5 + random.nextInt(6);
    Net net = sparse(5000, 5000, 5000, 6000, random).beside(Net.clique(clique)).link(0, 5000);
    double p = threshold(net) * (random.nextBoolean() ? 1.01 : 0.99);
    checkAverages(net, p, on(net.run(1 + random.nextInt(3)), 2, room ? PLENTY : NO_ROOM));
  }

  /** Two sides give a slow mode that changes its sign in every round. */
  @Property(tries = 6, seed = "33")
  void extrapolationSettlesOnANetworkWithTwoSides(@ForAll long seed) {
    Random random = new Random(seed);
    int left = 100 + random.nextInt(1400);
    Net net = sparse(3000, left, 3000 - left, 9000, random);
    checkAverages(net, 1.02 * threshold(net), on(net.run(1 + random.nextInt(8)), 2, NO_ROOM));
  }

  /** At 2% above the threshold, plain sweeps take some 500 rounds. */
  @Test
  void extrapolationSavesMostRoundsWhereOneModeIsSlow() {
    Net net = sparse(3000, 3000, 3000, 15_000, new Random(1));
    try (Result<Long> result = on(net.run(2), 2, NO_ROOM).p(1.02 * threshold(net)).analyze()) {
      assertTrue(result.converged());
      assertTrue(result.curve().get(0).rounds() < 200, result.curve().get(0).rounds() + " rounds");
    }
  }

  /** Each spot has a slow mode of its own, far more than mixing can cancel. */
  @Test
  void manySlowSpotsTakeFewRoundsInOneBlock() {
    Random random = new Random(4);
    Net net = sparse(20_000, 20_000, 20_000, 30_000, random);
    for (int spot = 0; spot < 40; spot++) {
      net = net.beside(Net.poisson(14, 6, random)).link(random.nextInt(20_000), net.n());
    }
    checkAverages(net, 0.18, net.run(1));
    try (Result<Long> whole = net.run(1).p(0.18).analyze();
        Result<Long> cut = net.run(2).p(0.18).analyze()) {
      long rounds = whole.curve().get(0).rounds();
      assertTrue(2 * rounds < cut.curve().get(0).rounds(), rounds + " rounds");
    }
  }

  /** Its product starts far below the floor, and ends near 1. */
  @Test
  void aHubRisesFromTheFloor() {
    List<Net.Edge> edges = new ArrayList<>(Net.clique(5).edges());
    IntStream.range(5, 4000).forEach(leaf -> edges.add(new Net.Edge(0, leaf, 1)));
    try (Result<Long> star =
        new Net(4000, edges, Weighting.NONE).run(3).p(0.4).nodes(true).analyze()) {
      // Leaves change no message of the clique.
      double giant = -Math.expm1(new Twin(Net.clique(5)).at(0.4).logG[0]);
      assertEquals(giant, Checks.nodes(star).get(0).giantProbability(0), Checks.PROBABILITY);
    }
  }

  @Test
  void solvesSideBySideGiveTheSameBits() {
    Net net = sparse(2000, 2000, 2000, 4000, new Random(2));
    assertEquals(
        Checks.numbers(on(net.run(2), 1, PLENTY).nodes(true).analyze(), true),
        Checks.numbers(on(net.run(2), 6, PLENTY).nodes(true).analyze(), true));
  }

  @Test
  void aFailureInOneSolveEndsThoseBesideIt() {
    RuntimeException failure = new IllegalStateException("stop");
    List<String> later = new ArrayList<>();
    Listener listener =
        new Listener() {
          private boolean thrown;

          @Override
          public void round(String solve, long round, double error) {
            if (thrown && round == 1) {
              later.add(solve);
            }
            if (!thrown && solve.startsWith("p = ")) {
              thrown = true;
              throw failure;
            }
          }
        };
    Net net = sparse(20_000, 20_000, 20_000, 40_000, new Random(3));
    double[] grid = IntStream.range(0, 500).mapToDouble(k -> 0.26 + k * 1e-4).toArray();
    Percolate<Long> run = on(net.run(1), 3, PLENTY).p(grid).listener(listener);
    assertSame(failure, assertThrows(IllegalStateException.class, run::analyze));
    assertTrue(later.size() < 100, later.size() + " solves began after the failure");
  }
}
