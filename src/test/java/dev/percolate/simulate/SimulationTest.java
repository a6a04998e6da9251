package dev.percolate.simulate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.percolate.engine.Engine;
import dev.percolate.engine.Network;
import dev.percolate.engine.memory.MemoryEngine;
import dev.percolate.graph.Model;
import dev.percolate.graph.Networks;
import dev.percolate.simulate.run.Census;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Simulations of larger networks against theory, and their stated errors against their spread. */
class SimulationTest {
  private final Engine engine = new MemoryEngine(1);

  @AfterEach
  void close() {
    engine.close();
  }

  static List<Model> models() {
    return Scenario.MODELS;
  }

  private static Measured simulate(Network network, Model model, int runs, long seed, double... p) {
    try (Simulation simulation = new Simulation(network, model, seed)) {
      return simulation.plan(new Simulation.Wanted(p, new double[0], 2, true)).after(runs);
    }
  }

  /** Random pairs, with weights of 0.25 and 0.75 in turn. A loop declares each node. */
  private Network poisson(Model model, boolean directed, int nodes, int links) {
    Random random = new Random(7);
    long[] from = random.longs(links + nodes, 0, nodes).toArray();
    long[] to = random.longs(links + nodes, 0, nodes).toArray();
    for (int node = 0; node < nodes; node++) {
      from[node] = node;
      to[node] = node;
    }
    double[] weights =
        IntStream.range(0, from.length).mapToDouble(e -> 0.25 + 0.5 * (e % 2)).toArray();
    return new Scenario(model, directed, from, to, weights, new double[0], Set.of())
        .load(engine, 2);
  }

  /** The giant of a Poisson network in which a node has this many open links on average. */
  private static double giant(double branching) {
    double giant = 1;
    for (int i = 0; i < 500; i++) {
      giant = -Math.expm1(-branching * giant);
    }
    return giant;
  }

  @Test
  void statedErrorsMatchTheSpreadOverSeeds() {
    Network network = poisson(Model.BOND, false, 200, 400);
    List<Measured> all =
        IntStream.range(0, 40).mapToObj(s -> simulate(network, Model.BOND, 300, s, 0.4)).toList();
    List<Measured.Point> points = all.stream().map(one -> one.points().get(0)).toList();
    assertSpread(
        points.stream().map(p -> new Estimate(p.giantFraction(), p.giantFractionError())).toList());
    assertSpread(points.stream().map(point -> point.sizes().get(1)).toList());
    assertSpread(all.stream().map(Measured::threshold).toList());
  }

  private static void assertSpread(List<Estimate> estimates) {
    double variance = 0;
    for (Estimate a : estimates) {
      for (Estimate b : estimates) {
        variance +=
            Math.pow(a.value() - b.value(), 2) / (2.0 * estimates.size() * (estimates.size() - 1));
      }
    }
    double stated = estimates.stream().mapToDouble(Estimate::error).average().orElseThrow();
    assertEquals(1, Math.sqrt(variance) / stated, 0.35);
  }

  @ParameterizedTest
  @MethodSource("models")
  void matchesTheTheoryOfALargePoissonNetwork(Model model) {
    double p = 0.7;
    double open =
        switch (model.weighting()) {
          case NONE -> p;
          case PROBABILITY -> p / 2;
          case EXPOSURE -> 1 - (Math.pow(1 - p, 0.25) + Math.pow(1 - p, 0.75)) / 2;
        };
    double giant = giant(6 * open);
    Measured.Point got =
        simulate(poisson(model, false, 50_000, 150_000), model, 10, 1, p).points().get(0);
    assertEquals(model.site() ? p * giant : giant, got.giantFraction(), 0.005);
    assertEquals(1 / (1 - 6 * open * (1 - giant)), got.meanSmallSize(), 0.04);
  }

  @Test
  void matchesTheTheoryOfADirectedPoissonNetwork() {
    Measured got = simulate(poisson(Model.BOND, true, 20_000, 80_000), Model.BOND, 12, 1, 0.5);
    assertEquals(giant(2), got.points().get(0).giantFraction(), 0.008);
    assertEquals(giant(2), got.points().get(0).outbreakProbability(), 0.008);
    assertEquals(0.26, got.threshold().value(), 0.015);
  }

  @Test
  void resolvesASmallThreshold() {
    // A finite random network peaks about n^(-1/3) above 1 / mean degree.
    Estimate got =
        simulate(poisson(Model.BOND, false, 8000, 800_000), Model.BOND, 60, 1).threshold();
    assertEquals(0.0054, got.value(), 0.0003);
    assertTrue(got.error() > 0 && got.error() < 0.0002);
  }

  @ParameterizedTest
  @MethodSource("models")
  void dependsOnNoOtherP(Model model) {
    Network network = poisson(model, false, 300, 900);
    Measured one = simulate(network, model, 100, 5, 0.3, 0.6);
    Measured other = simulate(network, model, 100, 5, 0.6, 0.123);
    assertEquals(one.threshold(), other.threshold());
    assertEquals(one.points().get(1), other.points().get(0));
  }

  @Test
  void whatDoesNotExistIsNaN() {
    Network star = Networks.load(engine, new long[] {0, 0, 0}, new long[] {1, 2, 3}, 1).network();
    Measured once = simulate(star, Model.BOND, 1, 1, 1);
    assertEquals(1, once.points().get(0).giantFraction());
    assertEquals(Double.NaN, once.points().get(0).giantFractionError());
    assertEquals(Double.NaN, once.points().get(0).meanSmallSize());
    assertEquals(Estimate.NONE, once.threshold());
    Network twoPairs = Networks.load(engine, new long[] {0, 2}, new long[] {1, 3}, 1).network();
    assertEquals(Estimate.NONE, simulate(twoPairs, Model.BOND, 10, 1).threshold());
    assertEquals(
        Double.NaN,
        simulate(poisson(Model.BOND, false, 300, 900), Model.BOND, 1, 1).threshold().error());
  }

  @Test
  void aCensusLeavesOutTheLargestClusterEvenWhenItsSquareIsRounded() {
    Census census =
        Census.of(new long[] {1, 3_000_000_001L, 1}, 2).plus(Census.of(new long[] {2}, 2));
    assertEquals(6, census.smallSquares());
    assertEquals(2, census.second());
    assertArrayEquals(new long[] {2, 1}, Arrays.copyOfRange(census.ofSize(), 1, 3));
  }

  @ParameterizedTest
  @CsvSource({
    "0.001, 0.001, 400, true, true",
    "0.03, 0.01, 400, true, false",
    "0.06, 0.01, 400, false, false",
    "0.09, 0.01, 400, false, true",
    "0.001, 0.004, 4, true, false",
    "0.001, 0.001, 4, true, true",
    "0.03, NaN, 1, false, false"
  })
  void fewRunsSettleNoVerdict(
      double excess, double error, int runs, boolean reliable, boolean settled) {
    Verdict verdict =
        Verdict.of(
            List.of(
                new Verdict.Comparison(0.1, 0, new Estimate(0.2, 0.001), Verdict.ALLOWANCE),
                new Verdict.Comparison(0.5, excess, new Estimate(0, error), Verdict.ALLOWANCE)),
            runs);
    assertEquals(new Verdict(runs, excess, 0.5, reliable, settled), verdict);
  }
}
