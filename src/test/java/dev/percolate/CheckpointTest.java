package dev.percolate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.percolate.graph.Model.Weighting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A stopped run resumes and loses no work, and a bad checkpoint is never believed. */
class CheckpointTest {
  private static final Net NET = Net.poisson(30, 4, new Random(1)).beside(Net.clique(4));

  private static Percolate<Long> saving(Percolate<Long> run, Path folder) {
    return run.p(0.1, 0.6)
        .nodes(true)
        .sizes(3)
        .runs(0, 1)
        .checkpoint(folder.toString(), Duration.ZERO);
  }

  private static Percolate<Long> saving(Path folder) {
    return saving(NET.run(2), folder);
  }

  private static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile).toList();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"analyze", "power", "weighted", "directed", "spread", "protect"})
  void aRunStoppedAtAnyRoundResumes(String job, @TempDir Path folder) throws IOException {
    Function<Listener, List<Double>> run = listener -> numbers(job, folder, listener);
    Stopper whole = new Stopper(Integer.MAX_VALUE);
    List<Double> expected = run.apply(whole);
    int stride = Integer.getInteger("percolate.stopEvery", 1 + whole.rounds() / 12);
    for (int round = 1; round <= whole.rounds(); round += stride) {
      Stopper stopper = new Stopper(round);
      assertThrows(Stopper.Stopped.class, () -> run.apply(stopper));
      Stopper rest = new Stopper(Integer.MAX_VALUE);
      Checks.close(expected, run.apply(rest));
      // A solve that was under way loses its momentum, and a small component's is not saved.
      assertTrue(
          round + rest.rounds() <= 1.1 * whole.rounds() + 25,
          round + " and " + rest.rounds() + " of " + whole.rounds());
      assertEquals(List.of(), files(folder));
    }
  }

  private static List<Double> numbers(String job, Path folder, Listener listener) {
    Random random = new Random(2);
    Percolate<Long> run =
        switch (job) {
          case "weighted" -> NET.weighted(Weighting.EXPOSURE, () -> 1 + random.nextDouble()).run(2);
          case "directed" -> ArcNet.of(Net.poisson(30, 9, random), true, random).run(2);
          default -> NET.run(2).powerMethod(job.equals("power"));
        };
    saving(run, folder).listener(listener);
    Result<Long> result =
        switch (job) {
          case "protect" -> run.p(1).protect(3);
          case "spread" -> run.sources(List.of(1L)).spread();
          default -> run.centrality(true).analyze();
        };
    assertFalse(result.warnings().toString().contains("checkpoint"), result.warnings().toString());
    List<Double> numbers = new ArrayList<>(Checks.numbers(result, !result.curve().isEmpty()));
    result.spread().forEach(point -> numbers.add(point.predictedReached()));
    return numbers;
  }

  @Test
  void aRunThatRanOutOfRoundsGoesOnUnderALargerCap(@TempDir Path folder) {
    List<Double> expected = Checks.numbers(saving(folder).analyze(), true);
    long resumed = 0;
    for (long cap = 2; ; cap *= 2) {
      Stopper counter = new Stopper(Integer.MAX_VALUE);
      Result<Long> result = saving(folder).accuracy(1e-8, cap).listener(counter).analyze();
      assertFalse(
          result.warnings().toString().contains("checkpoint"), result.warnings().toString());
      assertTrue(cap <= 4 || Checks.summary(result, "rounds_resumed") > resumed, "cap " + cap);
      resumed = Checks.summary(result, "rounds_resumed");
      assertEquals(resumed + counter.rounds(), Checks.summary(result, "rounds"));
      if (result.converged()) {
        assertTrue(cap > 8);
        Checks.close(expected, Checks.numbers(result, true));
        return;
      }
      result.close();
    }
  }

  @Test
  void theCapHoldsForTheSizesToo() {
    // Large enough for the points of the circle to come in two groups, each within the cap.
    int n = 20_000;
    List<Net.Edge> ring =
        IntStream.range(0, n).mapToObj(i -> new Net.Edge(i, (i + 1) % n, 1)).toList();
    Stopper counter = new Stopper(Integer.MAX_VALUE);
    try (Result<Long> result =
        new Net(n, ring, Weighting.NONE)
            .run(1)
            .p(0.9)
            .sizes(40)
            .runs(0, 1)
            .accuracy(1e-8, 50)
            .listener(counter)
            .analyze()) {
      assertFalse(result.converged());
      assertEquals(Double.NaN, result.curve().get(0).sizeProbability(1));
      assertTrue(counter.rounds() <= 60, counter.rounds() + " rounds");
    }
  }

  private static void stop(Path folder, int round) {
    assertThrows(
        Stopper.Stopped.class, () -> saving(folder).listener(new Stopper(round)).analyze());
  }

  @Test
  void anotherGridOrALooserToleranceKeepsWhatFits(@TempDir Path folder) {
    stop(folder, 60);
    Percolate<Long> other = saving(folder).p(0.1, 0.7).accuracy(1e-7, 1000);
    Result<Long> result = other.analyze();
    assertTrue(Checks.summary(result, "rounds_resumed") > 30);
    assertEquals(
        other.analyze().curve().get(1).giantFraction(),
        result.curve().get(1).giantFraction(),
        1e-6);
  }

  @Test
  void aTighterToleranceTakesOverNoResult(@TempDir Path folder) {
    Listener atTheSizes =
        new Listener() {
          @Override
          public void phase(String name) {
            if (name.equals("sizes")) {
              throw new Stopper.Stopped();
            }
          }
        };
    assertThrows(
        Stopper.Stopped.class,
        () -> saving(folder).accuracy(1e-2, 1000).listener(atTheSizes).analyze());
    Checks.close(
        Checks.numbers(saving(folder).analyze(), true),
        Checks.numbers(saving(folder).analyze(), true));
  }

  private static void startsAfresh(Percolate<Long> run, String why) {
    Result<Long> result = run.analyze();
    assertTrue(
        result.warnings().stream().anyMatch(w -> w.contains(why) && w.contains("not used")),
        result.warnings().toString());
    assertEquals(Checks.numbers(run.analyze(), true), Checks.numbers(result, true));
  }

  @Test
  void anotherNetworkOrModelMakesItStale(@TempDir Path folder) {
    List<Net.Edge> moved = new ArrayList<>(NET.edges());
    moved.set(0, new Net.Edge(0, 33, 1));
    for (Percolate<Long> other :
        List.of(
            saving(new Net(NET.n(), moved, Weighting.NONE).run(2), folder),
            saving(folder).site(true),
            saving(folder).directed(true),
            saving(folder).nodeProbabilities(Map.of(3L, 0.5)),
            saving(folder).partitions(3),
            saving(folder).remove(List.of(31L)),
            saving(folder).largestComponent(true))) {
      stop(folder, 8);
      startsAfresh(other, "stale");
    }
  }

  @Test
  void aRunThatItDoesNotFitLeavesItAlone(@TempDir Path folder) throws IOException {
    stop(folder, 40);
    List<Path> before = files(folder);
    assertThrows(
        Stopper.Stopped.class, () -> saving(folder).site(true).listener(new Stopper(20)).analyze());
    assertTrue(files(folder).containsAll(before));
    assertTrue(Checks.summary(saving(folder).analyze(), "rounds_resumed") >= 38);
  }

  @ParameterizedTest
  @CsvSource({"index,cut", "index,flip", "block-1,cut", "block-0,flip", "block-1,delete"})
  void aDamagedOneIsNotUsed(String name, String damage, @TempDir Path folder) throws IOException {
    stop(folder, 8);
    for (Path file : files(folder).stream().filter(path -> path.endsWith(name)).toList()) {
      byte[] bytes = Files.readAllBytes(file);
      switch (damage) {
        case "cut" -> Files.write(file, Arrays.copyOf(bytes, bytes.length / 2));
        case "flip" -> {
          bytes[bytes.length / 2] ^= 1;
          Files.write(file, bytes);
        }
        default -> Files.delete(file);
      }
    }
    startsAfresh(saving(folder), "damaged");
  }

  @ParameterizedTest
  @ValueSource(strings = {"manifest", "index", "block-0"})
  void oneThatCannotBeReadEndsTheRunAndIsKept(String name, @TempDir Path folder)
      throws IOException {
    stop(folder, 8);
    Path file =
        files(folder).stream().filter(path -> path.endsWith(name)).findFirst().orElseThrow();
    Path aside = Files.move(file, folder.resolve("aside"));
    // A folder in a file's place fails to open, also for a user who may read everything.
    Files.createDirectory(file);
    PercolateException failure =
        assertThrows(PercolateException.class, () -> saving(folder).analyze());
    assertEquals(PercolateException.Kind.FAILURE, failure.kind());
    Files.delete(file);
    Files.move(aside, file);
    assertEquals(7, Checks.summary(saving(folder).analyze(), "rounds_resumed"));
  }
}
