package dev.percolate.graph.load;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.percolate.engine.Engine;
import dev.percolate.engine.Network;
import dev.percolate.engine.Shards.Both;
import dev.percolate.engine.memory.MemoryEngine;
import dev.percolate.graph.EdgeArrays;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.graph.Names;
import dev.percolate.graph.NodeInputs;
import dev.percolate.read.Split;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Blocks, subnetworks and gathered networks hold the arcs that a plain map does. */
class ArcsTest {
  private record Arc(int tail, int head) {}

  @ParameterizedTest
  @CsvSource({
    "1, true, true",
    "3, true, true",
    "3, true, false",
    "40, true, true",
    "3, false, true",
    "2, false, false"
  })
  void arcsWeightsAndPresenceSurvive(int blocks, boolean directed, boolean weighted) {
    Random random = new Random(blocks);
    int[] ends = random.ints(600, 0, 25).toArray();
    double[] weights = random.doubles(300).toArray();
    Map<Arc, Double> expected = new HashMap<>();
    for (int e = 0; e < weights.length; e++) {
      if (ends[2 * e] != ends[2 * e + 1]) {
        double weight = weighted ? weights[e] : 1;
        expected.merge(new Arc(ends[2 * e], ends[2 * e + 1]), weight, Math::max);
        if (!directed) {
          expected.merge(new Arc(ends[2 * e + 1], ends[2 * e]), weight, Math::max);
        }
      }
    }
    Split split =
        sink -> {
          for (int e = 0; e < weights.length; e++) {
            sink.edge(ends[2 * e], ends[2 * e + 1], weights[e]);
          }
          return "";
        };
    try (Engine engine = new MemoryEngine(2)) {
      Loader.Loaded loaded =
          Loader.load(
              engine, engine.read(List.of(split), weighted).edges(), blocks, false, directed);
      assertEquals(
          weights.length, loaded.loops() + loaded.repeats() + expected.size() / (directed ? 1 : 2));
      Network network =
          NodeJoin.attach(
              loaded.network(), loaded.network().names().map((block, names) -> inputs(names)));
      check(expected, network);
      assertEquals(presence(0), network.counts().leastPresence());
      assertEquals(1, network.counts().sources());

      expected.keySet().removeIf(arc -> arc.tail() % 5 == 0 || arc.head() % 5 == 0);
      network = Subnetwork.keeping(network, (node, names, part) -> names.codes()[node] % 5 != 0);
      check(expected, network);

      // An undirected edge is judged once, so its filter must not tell its ends apart.
      Subnetwork.Filter filter =
          (tail, head, weight) -> tail <= head + 3 && (directed || head <= tail + 3);
      expected.keySet().removeIf(arc -> !filter.keeps(arc.tail(), arc.head(), 1));
      network =
          Subnetwork.apply(network, network.names().map((block, names) -> numbers(names)), filter);
      check(expected, network);
    }
  }

  private static double presence(int name) {
    return name == 7 ? 1 : (name + 1) / 32.0;
  }

  private static double[] numbers(Names names) {
    return Arrays.stream(names.codes(), 0, names.size()).asDoubleStream().toArray();
  }

  private static NodeInputs inputs(Names names) {
    return new NodeInputs(
        Arrays.stream(numbers(names)).map(name -> (name + 1) / 32).toArray(),
        Arrays.stream(numbers(names)).map(name -> name == 7 ? 1 : 0).toArray());
  }

  private static void check(Map<Arc, Double> expected, Network network) {
    Map<Arc, Double> inBlocks = new HashMap<>();
    for (Both<EdgeBlock, Names> block : network.named().collect()) {
      collect(block.left(), node -> block.right().codes()[node], inBlocks);
    }
    assertEquals(expected, inBlocks);
    assertEquals(expected.size(), network.counts().arcs());
    assertEquals(Collections.min(expected.values()), network.counts().leastWeight());
    assertEquals(Collections.max(expected.values()), network.counts().mostWeight());

    Gathered whole = Gather.withOrigins(network).collect().get(0);
    List<double[]> names = network.names().map((block, own) -> numbers(own)).collect();
    Map<Arc, Double> gathered = new HashMap<>();
    collect(
        whole.network(), node -> (int) names.get(whole.block(node))[whole.index(node)], gathered);
    assertEquals(expected, gathered);
    assertArrayEquals(names.toArray(), whole.split(whole.join(names)).toArray());
    assertArrayEquals(
        new double[] {7},
        IntStream.range(0, whole.network().nodes())
            .filter(whole.network()::isSource)
            .mapToDouble(node -> whole.join(names)[node])
            .toArray());
  }

  private static void collect(EdgeArrays edges, IntUnaryOperator name, Map<Arc, Double> into) {
    for (int arc = 0; arc < 2 * edges.size(); arc++) {
      int tail = name.applyAsInt(edges.tail(arc));
      assertEquals(presence(tail), edges.presence(edges.tail(arc)));
      if (edges.hasArc(arc)) {
        into.put(new Arc(tail, name.applyAsInt(edges.head(arc))), edges.arcWeight(arc));
      } else {
        assertEquals(0, edges.arcWeight(arc));
      }
    }
  }
}
