package dev.percolate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The check of {@code analyze}, and the measured values, as the library and the folder give them.
 */
class SelfCheckTest {
  private static final String LOOPS = "datasets/mesh-1000.txt";
  private static final String TREE_LIKE = "datasets/powerlaw-2000.txt";

  @TempDir Path folder;

  private static Percolate<String> from(String path) {
    return Percolate.fromPath(path).engine("memory");
  }

  private static List<Double> grid(Result<?> result) {
    return result.curve().stream().map(CurvePoint::p).toList();
  }

  @Test
  void aFailedCheckMeasuresInEarnestAndKeepsThePrediction() throws IOException {
    try (Result<String> plain = from(LOOPS).runs(0, 1).analyze();
        Result<String> checked =
            from(LOOPS).nodes(true).sizes(3).out(folder.toString(), false).analyze()) {
      assertTrue(plain.check().isEmpty() && plain.simulation().isEmpty());
      Check check = checked.check().orElseThrow();
      assertTrue(!check.reliable() && check.settled() && check.thresholdRefuted());
      assertTrue(check.runs() >= 400 && checked.converged());
      assertEquals(plain.threshold(), checked.threshold());
      double threshold = checked.simulatedThreshold();
      assertTrue(checked.simulatedThresholdError() <= 0.01 * threshold);

      assertTrue(grid(checked).containsAll(grid(plain)));
      assertTrue(
          grid(checked).stream().filter(p -> Math.abs(p / threshold - 1) < 0.13).count() >= 5);
      assertEquals(grid(checked), checked.simulation().stream().map(SimulatedPoint::p).toList());
      double gap =
          IntStream.range(0, checked.curve().size())
              .mapToDouble(
                  k ->
                      checked.curve().get(k).giantFraction()
                          - checked.simulation().get(k).giantFraction())
              .max()
              .orElseThrow();
      assertEquals(gap, check.giantGap());

      int point = grid(checked).indexOf(check.atP());
      double[] sum = {0};
      checked.forEachNode(node -> sum[0] += node.simulated(point).giantProbability());
      assertEquals(checked.simulation().get(point).giantFraction(), sum[0] / 1000, 1e-12);
      assertEquals(3, checked.curve().get(point).sizes());
      assertEquals(
          1 + 3 * grid(checked).size(),
          Files.readAllLines(folder.resolve("simulated_sizes.csv")).size());

      String page = Files.readString(folder.resolve("report.html"));
      assertTrue(page.indexOf("measured by") < page.indexOf("Use the measured values"));
      String exposed =
          Files.readAllLines(folder.resolve("simulated_exposed.csv")).get(1).split(",", -1)[0];
      assertTrue(
          page.matches(
              "(?s).*Most exposed</strong>[^\n]*measured</caption>\n[^\n]*\n<tr><td[^>]*>"
                  + exposed
                  + "<.*"));
      assertTrue(checked.warnings().stream().anyMatch(text -> text.contains("fails its check")));
    }
  }

  @Test
  void aPredictionThatHoldsIsLeftAlone() {
    try (Result<String> result =
        from(TREE_LIKE).largestComponent(true).nodes(true).p(0.02, 0.3, 0.8).analyze()) {
      Check check = result.check().orElseThrow();
      assertTrue(check.reliable() && check.settled() && !check.thresholdRefuted());
      assertEquals(400, check.runs());
      assertEquals(List.of(), result.warnings());
      assertFalse(result.hasSimulatedNodes());
    }
  }

  @Test
  void aGridThatMissesTheTransitionDoesNotVouchForTheThreshold() {
    try (Result<String> result = from(LOOPS).largestComponent(true).p(0.05).analyze()) {
      Check check = result.check().orElseThrow();
      assertTrue(check.reliable() && check.thresholdRefuted());
      assertTrue(result.warnings().get(0).contains("by simulation the threshold is"));
    }
  }

  @Test
  void givenRunsAreExactlyThoseOfSimulate() {
    try (Result<String> both = from(LOOPS).p(0.4, 0.6).runs(37, 5).partitions(3).analyze();
        Result<String> alone = from(LOOPS).p(0.4, 0.6).runs(37, 5).simulate();
        Result<String> usual = from(LOOPS).p(0.4).runs(0, 5).simulate()) {
      assertEquals(37, both.check().orElseThrow().runs());
      assertEquals(List.of(0.4, 0.6), grid(both));
      assertEquals(alone.simulation(), both.simulation());
      assertEquals(alone.simulatedThreshold(), both.simulatedThreshold());
      assertEquals(100, usual.simulatedRuns());
    }
  }

  @Test
  void onlyNodesOfTheLargestComponentAreListedAsCutOff() throws IOException {
    // A triangle with a tail of two, and a pair apart from it.
    long[] src = {1, 2, 3, 3, 4, 8};
    long[] dst = {2, 3, 1, 4, 5, 9};
    Percolate.fromArrays(src, dst)
        .p(0.9)
        .nodes(true)
        .runs(2000, 1)
        .out(folder.toString(), false)
        .simulate()
        .close();
    List<String> rows = Files.readAllLines(folder.resolve("simulated_cut_off.csv"));
    assertEquals(1 + 5, rows.size());
    assertTrue(rows.get(1).startsWith("5,") && rows.get(2).startsWith("4,"), rows::toString);
  }
}
