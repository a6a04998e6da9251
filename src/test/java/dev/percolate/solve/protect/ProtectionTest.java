package dev.percolate.solve.protect;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.percolate.engine.Engine;
import dev.percolate.engine.Network;
import dev.percolate.engine.Shards.Both;
import dev.percolate.engine.memory.MemoryEngine;
import dev.percolate.graph.Model;
import dev.percolate.graph.Names;
import dev.percolate.graph.components.Components;
import dev.percolate.graph.load.Loader;
import dev.percolate.read.Split;
import dev.percolate.simulate.Removal;
import dev.percolate.simulate.RemovalOrder;
import dev.percolate.simulate.Trial;
import dev.percolate.solve.Context;
import dev.percolate.solve.threshold.Spectrum;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The score, and the ways for networks beyond one task. */
class ProtectionTest {
  private static final Context CONTEXT = Context.plain(1e-10, 100_000, false);

  private final Engine engine = new MemoryEngine(2);

  @AfterEach
  void close() {
    engine.close();
  }

  private Components load(boolean directed, int... ends) {
    Split split =
        sink -> {
          for (int k = 0; k < ends.length; k += 2) {
            sink.edge(ends[k], ends[k + 1], 1);
          }
          return "";
        };
    return Components.of(
        Loader.load(engine, engine.read(List.of(split), false).edges(), 3, false, directed)
            .network());
  }

  private static Spectrum spectrum(Components components) {
    return Spectrum.of(
        CONTEXT, components, "", List.of(Spectrum.Extra.EXACT_VECTOR, Spectrum.Extra.VECTOR), null);
  }

  private static double[] scores(Components components) {
    Network network = components.network();
    double[] byName = new double[(int) network.counts().nodes()];
    for (Both<Names, double[]> block :
        network.names().with(ScoreSearch.scores(network, spectrum(components))).collect()) {
      for (int i = 0; i < block.left().size(); i++) {
        byName[block.left().codes()[i]] = block.right()[i];
      }
    }
    return byName;
  }

  @Test
  void theScoreOfACliqueWithALeaf() {
    // A clique's node has the centrality 3 and the leaf 3/2, over a length of √38.25.
    double[] scores = scores(load(false, 0, 1, 0, 2, 0, 3, 1, 2, 1, 3, 2, 3, 0, 4));
    assertEquals((10.5 * 10.5 - 29.25) / 38.25, scores[0], 1e-6);
    assertEquals((9 * 9 - 27) / 38.25, scores[1], 1e-6);
    assertTrue(Double.isNaN(scores[4]));
  }

  /** Power iteration on the arcs, summed at their heads, to length 1. */
  private static double[] centrality(boolean[][] arc, boolean reversed) {
    int n = arc.length;
    double[][] walks = new double[n][n];
    double[] x = new double[n];
    for (int round = 0; round < 500; round++) {
      double[][] next = new double[n][n];
      double[] sums = new double[n];
      for (int a = 0; a < n; a++) {
        for (int b = 0; b < n; b++) {
          if (reversed ? arc[b][a] : arc[a][b]) {
            next[a][b] = round == 0 ? 1 : walks[a][b] + x[a] - walks[b][a];
            sums[b] += next[a][b];
          }
        }
      }
      walks = next;
      x = sums;
    }
    double most = Arrays.stream(x).max().orElseThrow();
    double length = most * Math.sqrt(Arrays.stream(x).map(v -> v / most * (v / most)).sum());
    return Arrays.stream(x).map(v -> v / length).toArray();
  }

  @Test
  void theScoreWithDirection() {
    int[] ends = {
      0, 1, 1, 0, 1, 2, 2, 0, 2, 3, 3, 1, 3, 4, 4, 3, 4, 0, 0, 2, 5, 0, 3, 6, 6, 7, 5, 2
    };
    boolean[][] arc = new boolean[8][8];
    for (int k = 0; k < ends.length; k += 2) {
      arc[ends[k]][ends[k + 1]] = true;
    }
    double[] x = centrality(arc, false);
    double[] y = centrality(arc, true);
    double[] scores = scores(load(true, ends));
    for (int i = 0; i < 8; i++) {
      double expected = 0;
      for (int j = 0; j < 8; j++) {
        for (int k = 0; k < 8; k++) {
          expected += j != k && arc[j][i] && arc[i][k] ? x[j] * y[k] : 0;
        }
      }
      assertEquals(expected, Double.isNaN(scores[i]) ? 0 : scores[i], 1e-6, "node " + i);
    }
  }

  @ParameterizedTest
  @CsvSource({"false, false", "true, false", "false, true", "true, true"})
  void beyondOneTaskTheBestOfWhatCanBeTriedIsChosen(boolean giant, boolean directed) {
    Components components =
        load(directed, new Random(3).ints(directed ? 1800 : 900, 0, 300).toArray());
    Protection.Goal goal = new Protection.Goal(45, giant, new Trial(Model.BOND, 0.7, 5, 1));
    Spectrum spectrum = spectrum(components);
    Protection across = new Contest(CONTEXT, components.network(), spectrum, goal, 0).decide();
    Protection whole = Protection.of(CONTEXT, components.network(), spectrum, goal);
    assertTrue(across.acrossBlocks());
    assertFalse(whole.acrossBlocks());
    assertEquals(
        45, across.chosen().plan().nodes().stream().map(node -> node.name()).distinct().count());
    assertEquals(whole.byDegree().giant(), across.byDegree().giant());
    for (Protection.Effect other : List.of(across.byDegree(), across.byRecountedDegree())) {
      assertTrue(
          giant
              ? across.chosen().giant() <= other.giant()
              : across.chosen().lambda() <= other.lambda());
    }
    assertTrue(across.chosen().giant() < across.before().giant());
  }

  @ParameterizedTest
  @CsvSource({"false, false, 0.8", "false, true, 0.8", "true, false, 1", "true, true, 0.9"})
  void anOrderAcrossBlocksAgreesWithTheSweep(boolean directed, boolean site, double p) {
    Network network = load(directed, new Random(4).ints(1600, 0, 300).toArray()).network();
    Trial trial = new Trial(new Model(site, Model.Weighting.NONE), p, 3, 1);
    Removal sweep = Removal.of(network, RemovalOrder.byDegree(network), trial, Long.MAX_VALUE);
    Removal across = Removal.of(network, RemovalOrder.byDegree(network), trial, 0);
    assertTrue(across.acrossBlocks() && across.removed().length > 20);
    for (int row = 0; row < across.removed().length; row++) {
      double exact =
          sweep.giantFraction()[Arrays.binarySearch(sweep.removed(), across.removed()[row])];
      assertEquals(exact, across.giantFraction()[row], 1e-12, "removed " + across.removed()[row]);
    }
    assertEquals(sweep.robustness(), across.robustness(), 0.01);
  }
}
