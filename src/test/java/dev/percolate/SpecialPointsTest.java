package dev.percolate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.percolate.graph.Model.Weighting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Critical points, certain edges, underflow, and the networks that mislead an eigensolver. */
class SpecialPointsTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  private static void matchesTwin(Net net, double p) {
    try (Result<Long> result = net.run(2).p(p).nodes(true).analyze()) {
      Checks.curve(new Twin(net).at(Math.min(p, 1 - 1e-11)), result);
    }
  }

  private static boolean warns(Result<Long> result, String words) {
    return result.warnings().stream().anyMatch(warning -> warning.contains(words));
  }

  @Test
  void atTheThresholdThereIsNoGiantAndTheSizeIsInfinite() {
    try (Result<Long> result = Net.bipartite(3, 4).run(2).p(1 / Math.sqrt(6)).analyze()) {
      assertTrue(result.converged());
      assertEquals(0, result.curve().get(0).giantFraction());
      assertEquals(INF, result.curve().get(0).meanSmallSize());
    }
  }

  @Test
  void aCriticalDetachedComponentIsAResult(@TempDir Path folder) throws IOException {
    Net net = Net.clique(4).beside(Net.ring(12, 2)).beside(Net.chain(2));
    Twin.Nodes ring = new Twin(Net.ring(12, 2)).at(0.5);
    Path out = folder.resolve("out");
    try (Result<Long> result =
        net.run(1).p(0.5).nodes(true).messages(true).out(out.toString(), false).analyze()) {
      List<NodeResult<Long>> nodes = Checks.nodes(result);
      assertTrue(result.converged() && warns(result, "--largest-component"));
      assertEquals(0, nodes.get(0).giantProbability(0));
      assertEquals(INF, nodes.get(0).meanSmallSize(0));
      Checks.relative(ring.size[0], nodes.get(4).meanSmallSize(0), Checks.MEAN_SIZE, "ring");
      Checks.relative(1.5, nodes.get(17).meanSmallSize(0), Checks.MEAN_SIZE, "pair");
    }
    try (Stream<Path> parts = Files.list(out.resolve("messages"))) {
      List<String> rows = Files.readAllLines(parts.findFirst().orElseThrow());
      assertEquals(1 + 2 * net.edges().size(), rows.size());
      for (String row : rows.subList(1, rows.size())) {
        String[] cells = row.split(",", -1);
        int source = Integer.parseInt(cells[0]);
        double h = source >= 4 && source < 16 ? Math.exp(ring.logG[0] / 4) : 1;
        double slope = source < 4 ? INF : source < 16 ? h * (ring.size[0] - 1) / 4 : 0.5;
        assertEquals(h, Double.parseDouble(cells[3]), Checks.PROBABILITY, row);
        Checks.relative(
            slope,
            cells[4].equals("Inf") ? INF : Double.parseDouble(cells[4]),
            Checks.MEAN_SIZE,
            row);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Weighting.class)
  void atZeroAllAreAloneAndAtOneTheComponentsAnswer(Weighting kind) {
    Net net = Net.clique(4).beside(Net.ring(5, 1)).beside(Net.chain(3)).beside(Net.chain(1));
    try (Result<Long> result =
        net.weighted(kind, () -> 1).run(3).p(0, 1).nodes(true).sizes(5).analyze()) {
      CurvePoint none = result.curve().get(0);
      assertEquals(0, none.giantFraction());
      assertEquals(1, none.meanSmallSize());
      assertEquals(1, none.sizeProbability(1), 1e-9);
      CurvePoint all = result.curve().get(1);
      assertEquals(4 / 13.0, all.giantFraction(), 1e-15);
      assertEquals((25 + 9 + 1) / 9.0, all.meanSmallSize(), 1e-14);
      assertArrayEquals(
          new double[] {1, 0, 3, 0, 5},
          IntStream.rangeClosed(1, 5).mapToDouble(s -> 13 * all.sizeProbability(s)).toArray(),
          1e-9);
      assertEquals(5, Checks.nodes(result).get(4).meanSmallSize(1));
    }
  }

  @Test
  void aMeanOverNoNodesDoesNotExist() {
    try (Result<Long> result = Net.clique(5).run(1).p(1).analyze()) {
      assertEquals(1, result.curve().get(0).giantFraction());
      assertEquals(Double.NaN, result.curve().get(0).meanSmallSize());
    }
  }

  @Test
  void someCertainEdgesGiveTheLimitFromBelow() {
    Net certain = Net.clique(4).beside(Net.chain(3)).weighted(Weighting.PROBABILITY, () -> 1);
    Net net = certain.beside(Net.ring(7, 2).weighted(Weighting.PROBABILITY, () -> 0.4));
    matchesTwin(net, 1);
    matchesTwin(net.link(0, 8).link(4, 9), 1);
  }

  @Test
  void edgesOfWeightZeroAreNeverOpen() {
    try (Result<Long> result =
        Net.clique(5).weighted(Weighting.EXPOSURE, () -> 0).run(2).p(0.5, 1).analyze()) {
      assertEquals(Double.NaN, result.threshold().value());
      Checks.relative(3, result.threshold().lambdaNonBacktracking(), Checks.LAMBDA, "bare");
      for (CurvePoint point : result.curve()) {
        assertEquals(0, point.giantFraction());
        assertEquals(1, point.meanSmallSize());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 30, 2000, 1e6, 1e12})
  void exposuresOfAnySize(double exposure) {
    Net net =
        Net.clique(5).beside(Net.chain(3)).link(0, 5).weighted(Weighting.EXPOSURE, () -> exposure);
    try (Result<Long> result = net.run(2).threshold()) {
      Checks.relative(
          -Math.expm1(Math.log1p(-1 / 3.0) / exposure),
          result.threshold().value(),
          Checks.LAMBDA,
          "p_c");
    }
    matchesTwin(net, Math.min(0.6, 1e4 / exposure));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.999, 0.99999, 0.9999999})
  void chainsNearCertainty(double p) {
    matchesTwin(Net.chain(60), p);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.999})
  void singleCycles(double p) {
    matchesTwin(Net.ring(30, 1).beside(Net.chain(5)).link(0, 30), p);
    matchesTwin(Net.ring(9, 1).weighted(Weighting.EXPOSURE, () -> 1.1), p);
    matchesTwin(Net.ring(9, 1).weighted(Weighting.PROBABILITY, () -> 0.999), p);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, -1e-4, 1e-6, -1e-6, 1e-8, -1e-8})
  void closeToTheThresholdValuesAreRightOrFlagged(double offset) {
    Net net = Net.clique(4).beside(Net.ring(6, 1)).link(0, 4).link(1, 7);
    Twin twin = new Twin(net);
    double p = twin.threshold() * (1 + offset);
    Twin.Nodes expected = twin.at(p);
    try (Result<Long> result = net.run(2).p(p).nodes(true).analyze()) {
      assertEquals(
          expected.giantFraction(), result.curve().get(0).giantFraction(), Checks.FRACTION);
      if (Math.abs(offset) > 1e-5 || !warns(result, "rounding")) {
        Checks.curve(expected, result);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.33, 0.34, 0.495, 0.4999, 0.5, 0.505})
  void weaklyLinkedCommunitiesNearTheirOwnThresholds(double p) {
    matchesTwin(
        Net.clique(5).beside(Net.chain(20)).beside(Net.clique(4)).link(0, 5).link(24, 25), p);
  }

  @Test
  void meansExistWhereEveryNodeIsAlmostSurelyGiant() {
    try (Result<Long> result = Net.clique(200).run(2).p(0.99).sizes(3).analyze()) {
      CurvePoint point = result.curve().get(0);
      assertEquals(1, point.giantFraction());
      assertEquals(1, point.meanSmallSize(), 1e-12);
      assertEquals(0, point.sizeProbability(2), 1e-9);
    }
  }

  @Test
  void aHubWhoseProductUnderflows() {
    Net windmill = Net.of(801, (a, b) -> a == 0 || (b == a + 1 && a % 2 == 1));
    double p = 0.9;
    try (Result<Long> result = windmill.run(3).p(p).nodes(true).sizes(60).analyze()) {
      // The hub is surely giant, so a blade is small only when cut from it.
      double q = 1 - p;
      NodeResult<Long> blade = Checks.nodes(result).get(1);
      assertEquals(1 - q * (q + p * q), blade.giantProbability(0), Checks.PROBABILITY);
      Checks.relative(1 + p / (1 + p), blade.meanSmallSize(0), Checks.MEAN_SIZE, "blade");
      for (int size = 1; size <= 60; size++) {
        double expected = size == 1 ? q * q : size == 2 ? p * q * q : 0;
        Checks.sizeProbability(
            expected * 800 / 801, result.curve().get(0).sizeProbability(size), "size " + size);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eigenvaluesThatTieOrSitAtOne(boolean power) {
    Map<Net, Double> known =
        Map.of(
            Net.bipartite(3, 4),
            Math.sqrt(6),
            Net.bipartite(2, 50),
            7.0,
            Net.bipartite(1, 9),
            0.0,
            Net.chain(300),
            0.0,
            Net.ring(300, 1).beside(Net.chain(4)).link(0, 300),
            1.0,
            Net.clique(5).beside(Net.clique(5)),
            3.0);
    known.forEach(
        (net, lambda) -> {
          try (Result<Long> result = net.run(3).powerMethod(power).centrality(true).threshold()) {
            assertTrue(result.converged());
            Checks.relative(
                lambda, result.threshold().lambdaNonBacktracking(), Checks.LAMBDA, "lambda");
            double[] scores =
                Checks.nodes(result).stream().mapToDouble(NodeResult::centrality).toArray();
            assertTrue(Arrays.stream(scores).allMatch(score -> score >= 0));
            assertEquals(
                lambda > 1 ? 1 : 0, Arrays.stream(scores).map(score -> score * score).sum(), 1e-9);
            assertEquals(lambda <= 1, warns(result, "all zero"));
          }
        });
  }

  @Test
  void aSmallComponentThatSetsTheThresholdIsPointedOut() {
    Net net = Net.clique(8).beside(Net.ring(30, 2));
    try (Result<Long> whole = net.run(3).threshold();
        Result<Long> largest = net.run(3).largestComponent(true).p(0.5).nodes(true).analyze()) {
      Checks.relative(1 / 6.0, whole.threshold().value(), Checks.LAMBDA, "whole");
      assertTrue(warns(whole, "part of 8 nodes") && warns(whole, "more than one component"));
      Checks.relative(1 / 3.0, largest.threshold().value(), Checks.LAMBDA, "largest");
      Checks.curve(new Twin(Net.ring(30, 2)).at(0.5), largest);
      assertEquals(8, Checks.nodes(largest).get(0).id());
    }
  }

  /** Waves that run round a ring both ways cancel at the nodes, and must not pass for settled. */
  @ParameterizedTest
  @ValueSource(doubles = {0.985, 0.9912, 0.9915, 0.997})
  void mixingHidesNoErrorOnTheArcs(double p) {
    for (int length = 5; length < 30; length += 2) {
      matchesTwin(Net.ring(length, 1).beside(Net.tree(6, new Random(length))).link(0, length), p);
    }
  }
}
