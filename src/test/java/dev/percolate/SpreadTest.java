package dev.percolate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code spread} through the library, on a chain whose answers are known. */
class SpreadTest {
  @TempDir Path folder;

  /** 1 → 2 → 3 → 4, from node 2. */
  private static Percolate<Long> chain() {
    return Percolate.fromArrays(new long[] {1, 2, 3}, new long[] {2, 3, 4})
        .sources(List.of(2L))
        .p(0.4);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void predictionAndRunsGiveTheExactAnswer(boolean directed) throws IOException {
    double[] exact = {directed ? 0 : 0.4, 1, 0.4, 0.16};
    try (Result<Long> result =
        chain().directed(directed).nodes(true).out(folder.toString(), false).spread()) {
      SpreadPoint point = result.spread().get(0);
      assertEquals(Arrays.stream(exact).sum(), point.predictedReached(), 1e-9);
      assertEquals(point.predictedReached(), point.reached(), 4 * point.reachedError());
      assertTrue(point.reachedError() <= 0.01 * point.reached());
      assertEquals(directed ? 1 : 2, point.reachedMedian());
      assertEquals(directed ? 3 : 4, point.reachedP95());
      assertTrue(result.check().orElseThrow().reliable());
      result.forEachNode(
          node -> {
            ReachedNode reached = node.reached(0);
            assertEquals(exact[node.id().intValue() - 1], reached.predictedProbability(), 1e-9);
            assertEquals(
                reached.predictedProbability(),
                reached.probability(),
                4 * reached.probabilityError() + 1e-9);
          });
    }
    List<String> least = Files.readAllLines(folder.resolve("least_reached.csv"));
    assertEquals(1 + 3, least.size());
    assertTrue(least.get(1).startsWith(directed ? "1," : "4,"));
    String page = Files.readString(folder.resolve("report.html"));
    assertTrue(page.contains("class=\"band\"") && page.contains("Least likely to be reached"));
  }

  @Test
  void withoutRunsOnlyThePredictionIsGiven() throws IOException {
    try (Result<Long> result = chain().runs(0, 1).out(folder.toString(), false).spread()) {
      assertTrue(result.check().isEmpty());
      assertEquals(Double.NaN, result.spread().get(0).reached());
    }
    assertTrue(
        Files.readAllLines(folder.resolve("spread.csv")).get(1).matches("0.4,1.9[0-9]+,,,,"));
    assertTrue(Files.readString(folder.resolve("report.html")).contains("not checked"));
  }

  @Test
  void anOutbreakThatOftenDiesOutFailsTheCheck() {
    try (Result<String> result =
        Percolate.fromPath("datasets/regular-500.txt").sources(List.of("0")).p(0.6).spread()) {
      assertFalse(result.check().orElseThrow().reliable());
      assertTrue(
          result.spread().get(0).reached() < 0.8 * result.spread().get(0).predictedReached());
    }
  }

  @Test
  void aSpreadNeedsSources() {
    Percolate<Long> run = Percolate.fromArrays(new long[] {1}, new long[] {2});
    assertEquals(
        PercolateException.Kind.USAGE, assertThrows(PercolateException.class, run::spread).kind());
  }
}
