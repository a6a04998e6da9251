package dev.percolate.simulate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.percolate.engine.Engine;
import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.engine.memory.MemoryEngine;
import dev.percolate.simulate.run.Moments;
import dev.percolate.simulate.run.NodeCounts;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Simulations of small networks with cycles, against exact averages. */
class EnumerationTest {
  private static final int RUNS = 20_000;
  private static final double[] GRID = {0.7, 0, 0.4, 1};

  static Stream<Scenario> scenarios() {
    return Scenario.small();
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void theCurveTheSizesAndEachNodeMatch(Scenario scenario) {
    try (Engine engine = new MemoryEngine(1)) {
      Network network = scenario.load(engine, 2);
      Simulation simulation = new Simulation(network, scenario.model(), 1);
      for (Measured.Point got :
          simulation.plan(new Simulation.Wanted(GRID, GRID, 3, false)).after(RUNS).points()) {
        Enumeration want = new Enumeration(scenario, got.p());
        assertEquals(mean(want.giant), got.giantFraction(), 4.5 * got.giantFractionError() + 1e-12);
        assertEquals(mean(want.outbreak), got.outbreakProbability(), 0.015);
        assertEquals(want.secondLargest, got.secondLargest(), 0.03);
        assertShares(want.giant, network, got.nodes());
        assertArrayEquals(
            want.outbreak,
            Scenario.byName(network, got.nodes(), (own, i) -> own.outbreakProbability(i, RUNS)),
            0.016);
        double[] smallSizes = Scenario.byName(network, got.nodes(), NodeCounts::meanSmallSize);
        if (scenario.directed()) {
          assertEquals(Double.NaN, got.meanSmallSize());
          assertEquals(Estimate.NONE, got.sizes().get(0));
          assertEquals(Double.NaN, smallSizes[0]);
          continue;
        }
        assertEquals(want.meanSmallSize(), got.meanSmallSize(), 0.04);
        for (int size = 1; size <= 3; size++) {
          Estimate share = got.sizes().get(size - 1);
          assertEquals(want.sizes[size], share.value(), 4.5 * share.error() + 1e-4);
        }
        for (int i = 0; i < smallSizes.length; i++) {
          double allowed = want.small[i] == 0 ? 0 : 4.5 / Math.sqrt(want.small[i] * RUNS);
          assertEquals(want.smallSize[i] / want.small[i], smallSizes[i], allowed);
        }
      }
    }
  }

  /** One seed can hide a small bias, or miss by bad luck. Over many, the errors must be normal. */
  @Test
  void theSpreadIsUnbiasedOverSeeds() {
    Moments errors = new Moments();
    Moments squares = new Moments();
    int seed = 0;
    for (Scenario scenario : Scenario.small().map(plain -> plain.from(1, 5)).toList()) {
      double want = Arrays.stream(new Enumeration(scenario, 0.4).reached).sum();
      try (Engine engine = new MemoryEngine(1)) {
        Network network = scenario.load(engine, 1);
        for (int k = 0; k < 40; k++) {
          Estimate got =
              new SpreadSimulation(
                      network, scenario.model(), ++seed, new double[] {0.4}, new double[0])
                  .after(2000)
                  .points()
                  .get(0)
                  .mean();
          errors.add((got.value() - want) / got.error());
          squares.add(Math.pow((got.value() - want) / got.error(), 2));
        }
      }
    }
    assertEquals(0, errors.mean(), 4 * errors.error());
    assertEquals(1, squares.mean(), 4 * squares.error());
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void theSpreadMatches(Scenario plain) {
    Scenario scenario = plain.from(1, 5);
    try (Engine engine = new MemoryEngine(1)) {
      Network network = scenario.load(engine, 2);
      for (MeasuredSpread.Reached got :
          new SpreadSimulation(network, scenario.model(), 1, GRID, GRID).after(RUNS).points()) {
        Enumeration want = new Enumeration(scenario, got.p());
        assertEquals(
            Arrays.stream(want.reached).sum(), got.mean().value(), 4.5 * got.mean().error() + 1e-9);
        assertShares(want.reached, network, got.nodes());
        assertQuantile(want.reachedCount, 0.5, got.median());
        assertQuantile(want.reachedCount, 0.95, got.p95());
      }
    }
  }

  static Stream<Scenario> equalUndirected() {
    return Scenario.small().filter(s -> !s.directed() && s.presence()[1] == 1);
  }

  @ParameterizedTest
  @MethodSource("equalUndirected")
  void theThresholdMatches(Scenario scenario) {
    try (Engine engine = new MemoryEngine(1)) {
      Estimate got =
          new Simulation(scenario.load(engine, 1), scenario.model(), 1)
              .plan(new Simulation.Wanted(new double[0], new double[0], 0, true))
              .after(RUNS)
              .threshold();
      assertTrue(got.error() < 0.02);
      assertEquals(Enumeration.peak(scenario), got.value(), 4 * got.error());
    }
  }

  private static void assertShares(double[] want, Network network, Shards<NodeCounts> counts) {
    double[] got = Scenario.byName(network, counts, (own, i) -> own.probability(i, RUNS));
    double[] error = Scenario.byName(network, counts, (own, i) -> own.probabilityError(i, RUNS));
    for (int i = 0; i < want.length; i++) {
      assertEquals(want[i], got[i], 4.5 * error[i] + 1e-12);
      assertEquals(Math.sqrt(Math.abs(want[i] * (1 - want[i])) / RUNS), error[i], 2e-4);
    }
  }

  private static void assertQuantile(double[] chances, double share, long got) {
    assertTrue(Arrays.stream(chances, 0, (int) got).sum() < share + 0.015);
    assertTrue(Arrays.stream(chances, 0, (int) got + 1).sum() > share - 0.015);
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }
}
