package dev.percolate.simulate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.percolate.engine.Engine;
import dev.percolate.engine.Network;
import dev.percolate.engine.memory.MemoryEngine;
import dev.percolate.engine.spark.Contexts;
import dev.percolate.graph.Model;
import dev.percolate.simulate.run.NodeCounts;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways for large networks, forced on a small one, find just what the ordinary way does. */
class AcrossBlocksTest {
  private static final int NODES = 400;
  private static final double[] GRID = {0, 0.1, 0.25, 0.5, 0.8, 1};
  private static final double[] NODES_AT = {0, 0.1, 0.5, 1};

  static Stream<Scenario> scenarios() {
    return Scenario.random(NODES, 1300);
  }

  /** All that a simulation measures, with its runs asked for in two steps. */
  private static double[] measure(
      Scenario scenario, Network network, long memory, boolean threshold, String method) {
    try (Simulation simulation = new Simulation(network, scenario.model(), 3, memory)) {
      Simulation.Trials trials =
          simulation.plan(new Simulation.Wanted(GRID, NODES_AT, 4, threshold));
      trials.after(1);
      Measured measured = trials.after(4);
      assertEquals(method, measured.method());
      DoubleStream.Builder all = DoubleStream.builder();
      all.add(measured.thresholdEstimate().value()).add(measured.thresholdEstimate().error());
      for (Measured.Point point : measured.points()) {
        all.add(point.giantFraction()).add(point.giantFractionError());
        all.add(point.outbreakProbability()).add(point.meanSmallSize()).add(point.secondLargest());
        point.sizes().forEach(size -> all.add(size.value()).add(size.error()));
        if (point.nodes() != null) {
          Arrays.stream(Scenario.byName(network, point.nodes(), (own, i) -> own.probability(i, 4)))
              .forEach(all);
          Arrays.stream(
                  Scenario.byName(
                      network, point.nodes(), (own, i) -> own.outbreakProbability(i, 4)))
              .forEach(all);
          Arrays.stream(Scenario.byName(network, point.nodes(), NodeCounts::meanSmallSize))
              .forEach(all);
        }
      }
      return all.build().toArray();
    }
  }

  private static double[] spread(
      Scenario scenario, Network network, int runs, long memory, String method) {
    try (SpreadSimulation simulation =
        new SpreadSimulation(network, scenario.model(), 3, GRID, NODES_AT, memory)) {
      simulation.after(2);
      MeasuredSpread measured = simulation.after(runs);
      assertEquals(method, measured.method());
      DoubleStream.Builder all = DoubleStream.builder();
      for (MeasuredSpread.Reached point : measured.points()) {
        all.add(point.mean().value())
            .add(point.mean().error())
            .add((double) point.median())
            .add((double) point.p95());
        if (point.nodes() != null) {
          Arrays.stream(
                  Scenario.byName(network, point.nodes(), (own, i) -> own.probability(i, runs)))
              .forEach(all);
        }
      }
      return all.build().toArray();
    }
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void clustersAgree(Scenario scenario) {
    try (Engine one = new MemoryEngine(1);
        Engine two = new MemoryEngine(2)) {
      Network whole = scenario.load(one, 1);
      Network split = scenario.load(two, 3);
      double[] ordinary = measure(scenario, whole, Long.MAX_VALUE, true, "sweeps");
      assertArrayEquals(ordinary, measure(scenario, split, Long.MAX_VALUE, true, "sweeps"));
      if (!scenario.directed()) {
        assertArrayEquals(ordinary, measure(scenario, split, 64 * NODES, true, "stages"), 1e-12);
      }
      assertArrayEquals(
          measure(scenario, whole, Long.MAX_VALUE, false, "sweeps"),
          measure(scenario, split, 1, false, "sampled"),
          1e-12);
    }
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void spreadsAgree(Scenario plain) {
    // Enough runs to fill one pack and start another.
    Scenario scenario = plain.from(0, 17, 399);
    try (Engine one = new MemoryEngine(1);
        Engine two = new MemoryEngine(2)) {
      double[] ordinary = spread(scenario, scenario.load(one, 1), 70, Long.MAX_VALUE, "sweeps");
      Network split = scenario.load(two, 3);
      assertArrayEquals(ordinary, spread(scenario, split, 70, Long.MAX_VALUE, "sweeps"));
      assertArrayEquals(ordinary, spread(scenario, split, 70, 50_000, "frontiers"));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void narrowingFindsTheThreshold(int variant) {
    Scenario scenario = Scenario.random(2000, 6000).toList().get(variant);
    Simulation.Wanted wanted = new Simulation.Wanted(new double[0], new double[0], 0, true);
    try (Engine engine = new MemoryEngine(1)) {
      Network network = scenario.load(engine, 2);
      Estimate fine = new Simulation(network, Model.BOND, 1).plan(wanted).after(20).threshold();
      Estimate narrowed =
          new Simulation(network, Model.BOND, 1, 1).plan(wanted).after(20).threshold();
      assertTrue(narrowed.error() < 0.15 * narrowed.value());
      assertEquals(fine.value(), narrowed.value(), 2 * Math.hypot(fine.error(), narrowed.error()));
    }
  }

  @Test
  void sparkAgreesWithMemory() {
    List<Scenario> all = Scenario.random(40, 90).toList();
    Scenario undirected = all.get(13);
    Scenario directed = all.get(11);
    Map<String, String> settings = Map.of("spark.master", "local[2]", "spark.ui.enabled", "false");
    try (Engine memory = new MemoryEngine(1);
        Engine spark = Contexts.engine(settings)) {
      double[] want =
          measure(undirected, undirected.load(memory, 1), Long.MAX_VALUE, true, "sweeps");
      Network network = undirected.load(spark, 2);
      assertArrayEquals(want, measure(undirected, network, Long.MAX_VALUE, true, "sweeps"));
      assertArrayEquals(want, measure(undirected, network, 5000, true, "stages"), 1e-12);
      for (Scenario scenario : List.of(undirected, directed)) {
        assertEquals(
            Simulation.giant(scenario.load(memory, 1), scenario.model(), 0.8, 1, 3),
            new Simulation(scenario.load(spark, 2), scenario.model(), 3, 1)
                .plan(Simulation.Wanted.curve(0.8))
                .after(1)
                .points()
                .get(0));
      }
      Scenario seeded = directed.from(3);
      assertArrayEquals(
          spread(seeded, seeded.load(memory, 1), 9, Long.MAX_VALUE, "sweeps"),
          spread(seeded, seeded.load(spark, 2), 9, 8000, "frontiers"));
    }
  }
}
