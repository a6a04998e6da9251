package dev.percolate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.percolate.graph.Model.Weighting;
import dev.percolate.sets.UnionFind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** {@code protect} and {@code simulate --order}, against plain ways to the same answers. */
class RemovalTest {
  /** The largest component's share of the nodes, not counting removed ones as components. */
  private static double giant(Net net, List<Long> gone) {
    UnionFind sets = new UnionFind(net.n());
    net.without(gone).edges().forEach(edge -> sets.union(edge.a(), edge.b()));
    int[] root = sets.roots();
    int[] size = new int[net.n()];
    return IntStream.range(0, net.n())
            .filter(node -> !gone.contains((long) node))
            .map(node -> ++size[root[node]])
            .max()
            .orElse(0)
        / (double) net.n();
  }

  private static long degree(Net net, long node) {
    return net.edges().stream().filter(edge -> edge.a() == node || edge.b() == node).count();
  }

  private static List<Long> byDegree(Net net) {
    return LongStream.range(0, net.n())
        .boxed()
        .sorted(Comparator.comparing(node -> -degree(net, node)))
        .toList();
  }

  private static List<Long> byRecountedDegree(Net net, int count) {
    List<Long> left = new ArrayList<>(byDegree(net));
    List<Long> gone = new ArrayList<>();
    while (gone.size() < count) {
      Net rest = net.without(gone);
      gone.add(Collections.max(left, Comparator.comparing(node -> degree(rest, node))));
      left.removeAll(gone);
    }
    return gone;
  }

  @Property(tries = 40, seed = "1")
  void eachAimIsNeverWorseThanDegree(@ForAll long seed, @ForAll boolean giant) {
    Random random = new Random(seed);
    Net net = Net.awkward(random).beside(Net.poisson(20, 3, random));
    int budget = 1 + random.nextInt(8);
    try (Result<Long> result =
        net.run(1 + random.nextInt(3)).minimizeGiant(giant).protect(budget)) {
      List<Long> chosen = result.protectedNodes();
      List<Long> plain = byDegree(net).subList(0, chosen.size());
      List<Long> recounted = byRecountedDegree(net, chosen.size());
      ProtectionEffect effect = result.protection().orElseThrow();
      assertEquals(chosen.size(), Set.copyOf(chosen).size());
      assertEquals(giant(net, List.of()), effect.giantBefore(), 1e-12);
      assertEquals(giant(net, chosen), effect.giantAfter(), 1e-12);
      assertEquals(giant(net, plain), effect.giantAfterDegree(), 1e-12);
      assertEquals(giant(net, recounted), effect.giantAfterRecountedDegree(), 1e-12);
      double lambda = new Twin(net.without(chosen)).lambda();
      double byDegree = new Twin(net.without(plain)).lambda();
      assertEquals(lambda, result.lambdaAfterProtection(), 1e-7);
      assertEquals(byDegree, effect.lambdaAfterDegree(), 1e-7);
      if (giant) {
        assertEquals(budget, chosen.size());
        assertTrue(
            effect.giantAfter() <= Math.min(giant(net, plain), giant(net, recounted)) + 1e-12);
      } else {
        assertTrue(lambda <= Math.min(byDegree, new Twin(net.without(recounted)).lambda()) + 1e-7);
      }
    }
  }

  /** Two cliques of 12, and node 24 as the only way between them. */
  private static Net barbell() {
    return Net.clique(12).beside(Net.clique(12)).beside(Net.chain(1));
  }

  @Test
  void theGiantAimFindsABridgeThatDegreeAndLambdaMiss() {
    Net net = barbell().link(0, 24).link(1, 24).link(12, 24).link(13, 24);
    try (Result<Long> giant = net.run(2).minimizeGiant(true).protect(1);
        Result<Long> lambda = net.run(2).protect(1)) {
      assertEquals(List.of(24L), giant.protectedNodes());
      assertEquals(12 / 25.0, giant.protection().orElseThrow().giantAfter(), 1e-12);
      assertFalse(giant.warnings().toString().contains("barely"));
      assertTrue(lambda.warnings().toString().contains("barely shrinks"));
    }
  }

  @Test
  void manyEqualPartsLoseOneNodeEach() {
    Net cliques = Net.of(120, (a, b) -> a / 4 == b / 4);
    try (Result<Long> result = cliques.run(1).protect(60)) {
      assertEquals(30, result.protectedNodes().stream().map(node -> node / 4).distinct().count());
      assertEquals(30, result.protectedNodes().size());
      assertEquals(1, result.lambdaAfterProtection());
    }
  }

  @Test
  void theGiantAimGoesByTheWeights() {
    // The larger star's edges hardly ever work.
    Net weak = Net.bipartite(1, 30).weighted(Weighting.PROBABILITY, () -> 0.05);
    Net net = weak.beside(Net.bipartite(1, 15));
    try (Result<Long> result = net.run(2).p(0.8).minimizeGiant(true).protect(1)) {
      assertEquals(List.of(31L), result.protectedNodes());
      ProtectionEffect effect = result.protection().orElseThrow();
      assertEquals((1 + 15 * 0.8) / 47, effect.giantAfterDegree(), 0.01);
    }
  }

  @Property(tries = 30, seed = "2")
  void everyCountOfAnOrderIsExact(@ForAll long seed, @ForAll boolean degree) {
    Random random = new Random(seed);
    Net net = Net.awkward(random);
    List<Long> order = new ArrayList<>(byDegree(net));
    Percolate<Long> run = net.run(1 + random.nextInt(3)).orderByDegree(true);
    if (!degree) {
      Collections.shuffle(order, random);
      order.subList(1 + random.nextInt(net.n()), net.n()).clear();
      run.order(order);
    }
    double[] expected =
        IntStream.rangeClosed(0, order.size())
            .mapToDouble(k -> giant(net, order.subList(0, k)))
            .toArray();
    try (Result<Long> result = run.simulate()) {
      RemovalCurve curve = result.removal().orElseThrow();
      assertArrayEquals(LongStream.rangeClosed(0, order.size()).toArray(), curve.removed());
      assertArrayEquals(expected, curve.giantFractions(), 1e-12);
      assertEquals(
          IntStream.range(1, expected.length).mapToDouble(k -> expected[k]).average().orElseThrow(),
          curve.robustness(),
          1e-12);
    }
  }

  @Test
  void sparkChoosesAndMeasuresTheSame() {
    Net net = Net.poisson(60, 4, new Random(5));
    List<List<Object>> answers = new ArrayList<>();
    for (String engine : List.of("memory", "spark")) {
      Percolate<Long> run =
          net.run(2)
              .engine(engine)
              .sparkSetting("spark.log.level", "OFF")
              .p(0.8)
              .runs(20, 1)
              .nodeProbabilities(Map.of(1L, 0.2, 2L, 0.5));
      try (Result<Long> plan = run.minimizeGiant(true).protect(4);
          Result<Long> attack = run.order(plan.protectedNodes()).simulate()) {
        double after = plan.protection().orElseThrow().giantAfter();
        assertEquals(after, attack.removal().orElseThrow().giantFractions()[4], 1e-12);
        answers.add(List.of(plan.protectedNodes(), after));
      }
    }
    assertEquals(answers.get(0), answers.get(1));
  }

  @Test
  void aLongOrderIsThinnedAndItsRobustnessIsNot() {
    int n = 25_000;
    long[] src = LongStream.range(0, n - 1).toArray();
    long[] dst = LongStream.range(1, n).toArray();
    List<Long> alongTheChain = LongStream.range(0, n).boxed().toList();
    try (Result<Long> result = Percolate.fromArrays(src, dst).order(alongTheChain).simulate()) {
      RemovalCurve curve = result.removal().orElseThrow();
      assertEquals(10_001, curve.removed().length);
      assertEquals(n, curve.removed()[10_000]);
      assertEquals(0.5, curve.giantFractions()[5000], 1e-12);
      assertEquals((n - 1) / (2.0 * n), curve.robustness(), 1e-12);
    }
  }
}
