package dev.percolate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.percolate.store.LocalStorage;
import dev.percolate.write.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What a release stored must open in every later one. The files under {@code stored/} are never
 * made again: a new format gets a migration, and files of its own beside them.
 */
class StoredFormatsTest {
  private static final Path STORED = Path.of("src/test/resources/stored");

  /** The run that all stored checkpoints are of, but for what their names say. */
  static Percolate<String> run(Path checkpoint) {
    String name = checkpoint.getFileName().toString();
    Percolate<String> run =
        Percolate.fromPath(
            STORED
                .resolve(name.endsWith("weighted") ? "format-1/weighted.csv" : "format-1/edges.txt")
                .toString());
    return (name.endsWith("weighted") ? run.edgeExposure("contacts") : run)
        .engine(name.startsWith("spark") ? "spark" : "memory")
        .sizes(name.equals("checkpoint") ? 0 : 4)
        .partitions(2)
        .p(0.2, 0.42, 0.8)
        .nodes(true)
        .runs(0, 1)
        .checkpoint(checkpoint.toString(), Duration.ZERO);
  }

  private static Path copy(String name, Path folder) throws IOException {
    Path from = STORED.resolve(name);
    Path to = folder.resolve(from.getFileName());
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.toList()) {
        Files.copy(file, to.resolve(from.relativize(file)));
      }
    }
    return to;
  }

  @Test
  void aResultOfC5b7b44IsDrawnAndCanBeReplaced(@TempDir Path folder) throws IOException {
    Path result = copy("format-1/result", folder);
    String page = Report.render(new LocalStorage(), List.of(result.toString()));
    assertTrue(page.contains("0.38") && page.contains("<svg"), page);
    run(folder.resolve("none")).out(result.toString(), true).analyze().close();
    assertEquals(4, Files.readAllLines(result.resolve("curve.csv")).size());
  }

  /** Each was killed in the solve that it is named for, or ended with status 4 after 45 rounds. */
  @ParameterizedTest
  @CsvSource({
    "checkpoint, 80",
    "killed/memory-threshold, 8",
    "killed/memory-curve, 73",
    "killed/memory-sizes, 170",
    "killed/memory-weighted, 311",
    "killed/memory-unconverged, 97",
    "killed/spark-threshold, 16",
    "killed/spark-curve, 95",
    "killed/spark-sizes, 172"
  })
  void format1OfC5b7b44Resumes(String name, long rounds, @TempDir Path folder) throws IOException {
    resumes("format-1/" + name, rounds, folder);
  }

  /** The same kills, and status 4 after 20 rounds. */
  @ParameterizedTest
  @CsvSource({
    "memory-threshold, 7",
    "memory-curve, 61",
    "memory-sizes, 109",
    "memory-weighted, 264",
    "memory-unconverged, 108",
    "spark-threshold, 15",
    "spark-curve, 70",
    "spark-sizes, 109"
  })
  void format2Of977642bResumes(String name, long rounds, @TempDir Path folder) throws IOException {
    resumes("format-2/" + name, rounds, folder);
  }

  private static void resumes(String name, long rounds, Path folder) throws IOException {
    Path checkpoint = copy(name, folder);
    Stopper afresh = new Stopper(Integer.MAX_VALUE);
    Stopper rest = new Stopper(Integer.MAX_VALUE);
    List<Double> numbers;
    long taken;
    try (Result<String> resumed = run(checkpoint).listener(rest).analyze()) {
      assertEquals(List.of(), resumed.warnings());
      taken = Checks.summary(resumed, "rounds_resumed");
      numbers = Checks.numbers(resumed, true);
    }
    // Success has removed the checkpoint.
    Checks.close(
        Checks.numbers(run(checkpoint).engine("memory").listener(afresh).analyze(), true), numbers);
    assertEquals(rounds, taken);
    assertTrue(
        rest.rounds() <= afresh.rounds() - Math.min(rounds, afresh.rounds()) / 3,
        rest.rounds() + " of " + afresh.rounds());
  }
}
