package dev.percolate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.percolate.write.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Comparisons at the accuracy that the manual states. */
final class Checks {
  static final double LAMBDA = 1e-8;
  static final double FRACTION = 1e-7;
  static final double PROBABILITY = 1e-6;
  static final double MEAN_SIZE = 1e-5;
  static final double CENTRALITY = 1e-5;

  private Checks() {}

  static void relative(double expected, double actual, double accuracy, String what) {
    assertEquals(
        expected, actual, Double.isFinite(expected) ? accuracy * Math.abs(expected) : 0, what);
  }

  static void sizeProbability(double expected, double actual, String what) {
    assertEquals(expected, actual, Math.max(1e-9, 1e-6 * expected), what);
  }

  /** For two lists of {@link #numbers} that should differ by rounding and stopping points alone. */
  static void close(List<Double> expected, List<Double> actual) {
    assertEquals(expected.size(), actual.size());
    for (int k = 0; k < expected.size(); k++) {
      double value = expected.get(k);
      // Four eigenvalues and thresholds come first. After them, only sizes reach 1.
      double accuracy = k < 4 ? LAMBDA * value : value >= 1 ? MEAN_SIZE * value : FRACTION;
      assertEquals(value, actual.get(k), Double.isFinite(value) ? accuracy : 0, "number " + k);
    }
  }

  static <K extends Comparable<K>> List<NodeResult<K>> nodes(Result<K> result) {
    List<NodeResult<K>> nodes = new ArrayList<>();
    result.forEachNode(nodes::add);
    nodes.sort(Comparator.comparing(NodeResult::id));
    return nodes;
  }

  /** Holds a run with per-node values at one p against the twin's. */
  static void curve(Twin.Nodes expected, Result<Long> result) {
    assertTrue(result.converged(), "converged");
    CurvePoint point = result.curve().get(0);
    assertEquals(expected.giantFraction(), point.giantFraction(), FRACTION, "giant fraction");
    List<NodeResult<Long>> nodes = nodes(result);
    assertEquals(expected.size.length, nodes.size());
    for (int i = 0; i < nodes.size(); i++) {
      NodeResult<Long> node = nodes.get(i);
      assertEquals(
          -Math.expm1(expected.logG[i]), node.giantProbability(0), PROBABILITY, "giant of " + i);
      relative(expected.size[i], node.meanSmallSize(0), MEAN_SIZE, "size of " + i);
    }
    relative(expected.meanSmallSize(), point.meanSmallSize(), MEAN_SIZE, "mean small size");
    double plain = Arrays.stream(expected.size).average().orElseThrow();
    relative(plain, point.nodeAveragedSize(), MEAN_SIZE, "node-averaged size");
  }

  /** Holds the size probabilities of a run at one p against those by node and size. */
  static void sizes(double[][] expected, Result<Long> result) {
    List<NodeResult<Long>> nodes = nodes(result);
    CurvePoint point = result.curve().get(0);
    for (int size = 1; size < expected[0].length; size++) {
      double sum = 0;
      for (int i = 0; i < expected.length; i++) {
        sum += expected[i][size];
        sizeProbability(
            expected[i][size],
            nodes.get(i).sizeProbability(0, size),
            "node " + i + ", size " + size);
      }
      sizeProbability(sum / expected.length, point.sizeProbability(size), "size " + size);
    }
  }

  /** Every number of a run, to compare bit for bit. The run is closed. */
  static <K extends Comparable<K>> List<Double> numbers(Result<K> result, boolean perNode) {
    try (result) {
      Threshold threshold = result.threshold();
      List<Double> all =
          new ArrayList<>(
              List.of(
                  threshold.value(),
                  threshold.lambdaNonBacktracking(),
                  threshold.lambdaAdjacency(),
                  result.lambdaAfterProtection()));
      result.protectedNodes().forEach(id -> all.add(Double.valueOf(id.toString())));
      for (SimulatedPoint point : result.simulation()) {
        all.addAll(
            List.of(
                point.giantFraction(),
                point.giantFractionError(),
                point.meanSmallSize(),
                point.secondLargest()));
      }
      List<NodeResult<K>> nodes = perNode ? nodes(result) : List.of();
      for (int k = 0; k < result.curve().size(); k++) {
        CurvePoint point = result.curve().get(k);
        all.addAll(List.of(point.giantFraction(), point.meanSmallSize(), point.nodeAveragedSize()));
        for (NodeResult<K> node : nodes) {
          all.addAll(List.of(node.giantProbability(k), node.meanSmallSize(k), node.centrality()));
        }
        for (int size = 1; size <= point.sizes(); size++) {
          all.add(point.sizeProbability(size));
          for (NodeResult<K> node : nodes) {
            all.add(node.sizeProbability(k, size));
          }
        }
      }
      return all;
    }
  }

  /** A whole number at the top of a run's summary. */
  static long summary(Result<?> result, String key) {
    try {
      return ((Number) Json.read(result.summaryJson()).get(key)).longValue();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
