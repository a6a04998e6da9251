package dev.percolate.write.folder;

import static dev.percolate.write.folder.Runs.LOCAL;
import static dev.percolate.write.folder.Runs.complete;
import static dev.percolate.write.folder.Runs.files;
import static dev.percolate.write.folder.Runs.run;
import static dev.percolate.write.folder.Runs.snapshot;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.percolate.PercolateException;
import dev.percolate.store.Draft;
import dev.percolate.store.FaultyStorage;
import dev.percolate.store.HadoopStorage;
import dev.percolate.store.Storage;
import dev.percolate.write.table.Column;
import dev.percolate.write.table.ResultTable;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResultFolderTest {
  @TempDir Path scratch;
  private Path out;

  @BeforeEach
  void nameTheFolder() {
    out = scratch.resolve("my result [1]");
  }

  private static void assertRefused(String words, Executable call) {
    PercolateException refusal = assertThrows(PercolateException.class, call);
    assertEquals(PercolateException.Kind.USAGE, refusal.kind());
    assertTrue(refusal.getMessage().contains(words), refusal.getMessage());
  }

  private void put(String name, String text) throws IOException {
    Files.createDirectories(out.resolve(name).getParent());
    Files.writeString(out.resolve(name), text);
  }

  private Storage writableOnlyIn(Path folder) {
    return new FaultyStorage(
        false,
        (step, kind, path) -> {
          if (!path.startsWith(folder + "/")) {
            throw new AccessDeniedException(path);
          }
        });
  }

  @Test
  void aCompleteResultIsReplacedOnlyWithOverwrite() throws IOException {
    assertEquals(out.toString(), run(LOCAL, out, "old", false, true));
    assertRefused("--overwrite", () -> run(LOCAL, out, "new", false, true));
    assertEquals(complete("old"), snapshot(out));
    run(LOCAL, out, "new", true, true);
    assertEquals(complete("new"), snapshot(out));
  }

  @Test
  void anUnconvergedResultHasNoSuccessMarkAndBlocksNothing() throws IOException {
    assertEquals(out.toString(), run(LOCAL, out, "old", false, false));
    assertEquals(files("old"), snapshot(out));
    run(LOCAL, out, "new", false, true);
    assertEquals(complete("new"), snapshot(out));
  }

  @Test
  void anUnconvergedResultIsLeftBesideACompleteOne() throws IOException {
    run(LOCAL, out, "old", false, true);
    for (String tag : List.of("first", "second")) {
      assertEquals(out + "-unconverged", run(LOCAL, out, tag, true, false));
      assertEquals(files(tag), snapshot(Path.of(out + "-unconverged")));
      assertEquals(complete("old"), snapshot(out));
    }
  }

  @Test
  void theFolderAboveNeedNotBeWritable() throws IOException {
    Files.createDirectory(out);
    Storage storage = writableOnlyIn(out);
    run(storage, out, "old", false, true);
    assertEquals(out + "/_unconverged", run(storage, out, "rough", true, false));
    assertEquals(files("rough"), snapshot(out.resolve("_unconverged")));
    run(storage, out, "new", true, true);
    assertEquals(complete("new"), snapshot(out));
  }

  @Test
  void aLinkStaysALink() throws IOException {
    Path target = Files.createDirectory(scratch.resolve("target"));
    Files.createSymbolicLink(out, target);
    run(LOCAL, out, "old", false, true);
    run(LOCAL, out, "new", true, true);
    assertTrue(Files.isSymbolicLink(out));
    assertEquals(complete("new"), snapshot(target));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "edges.txt",
        "summary.json",
        "sizes.csv",
        "report.html",
        "nodes/part-0.csv",
        "a/b"
      })
  void filesOfTheUserAreNeverReplaced(String name) throws IOException {
    put(name, "id,name\n1,Ada\n");
    put("_SUCCESS", "");
    Map<String, String> before = snapshot(out);
    assertRefused(name.split("/")[0], () -> run(LOCAL, out, "new", true, true));
    assertEquals(before, snapshot(out));
  }

  @Test
  void aFileOfTheUserThatAppearsDuringTheRunSurvives() throws IOException {
    ResultFolder folder = ResultFolder.claim(LOCAL, out.toString(), true);
    Ledger ledger = Runs.fill(LOCAL, folder, "new");
    put("curve.csv", "mine");
    assertThrows(PercolateException.class, () -> folder.publish(ledger, true));
    assertEquals(Map.of("curve.csv", "mine"), snapshot(out));
  }

  @ParameterizedTest
  @EnumSource
  void everyTableIsKnownAsOursWithoutASummary(ResultTable table) throws IOException {
    String header = table.columns().stream().map(Column::name).collect(Collectors.joining(","));
    put(table.path() + (table.inParts() ? "/part-00000.csv" : ""), header + "\n");
    run(LOCAL, out, "new", false, true);
    assertEquals(complete("new"), snapshot(out));
  }

  @Test
  void hiddenFilesStayButStaleChecksumsGo() throws IOException {
    put(".gitkeep", "");
    put("curve.csv", "p,giant_fr");
    put(".curve.csv.crc", "crc");
    run(LOCAL, out, "new", false, true);
    Map<String, String> wanted = complete("new");
    wanted.put(".gitkeep", "");
    assertEquals(wanted, snapshot(out));
  }

  @Test
  void whatCannotBeAFolderIsRefusedAtOnce() throws IOException {
    put("file", "text");
    assertRefused("is a file", () -> ResultFolder.claim(LOCAL, out + "/file", true));
    assertRefused("Cannot write", () -> ResultFolder.claim(LOCAL, out + "/file/below", true));
    assertRefused("empty", () -> ResultFolder.claim(LOCAL, "", true));
    assertRefused(
        "permission denied",
        () -> ResultFolder.claim(writableOnlyIn(out), scratch + "/elsewhere", true));
    assertEquals(Map.of("file", "text"), snapshot(out));
  }

  @Test
  void aRunThatFailsLeavesNoFolderButKeepsAnEmptyOneItFound() throws IOException {
    Files.createDirectory(out);
    for (Path path : List.of(out, out.resolve("2026/05"))) {
      try (ResultFolder folder = ResultFolder.claim(LOCAL, path.toString(), false)) {
        Runs.fill(LOCAL, folder, "new");
      }
      assertEquals(Map.of(), snapshot(out));
    }
  }

  @Test
  void publishingDropsTheFilesOfDeadTaskAttempts() throws IOException {
    Storage storage = HadoopStorage.with(Map.of());
    try (ResultFolder folder = ResultFolder.claim(storage, "file:" + out, false)) {
      Ledger ledger = Runs.fill(storage, folder, "new");
      new Draft(storage, folder.staging() + "/nodes/part-1.csv").stream().close();
      assertEquals("file:" + out, folder.publish(ledger, true));
    }
    assertEquals(complete("new"), snapshot(out));
  }

  @Test
  void theOlderOfTwoRunsThatCannotSeeEachOtherStops() throws IOException {
    try (ResultFolder older = ResultFolder.claim(LOCAL, out.toString(), false)) {
      Runs.moveAway(older.staging());
      try (ResultFolder newer = ResultFolder.claim(LOCAL, out.toString(), false)) {
        LOCAL.create(older.staging() + "/nodes/part-late.csv").close();
        assertRefused("newer run", older::check);
        assertRefused("newer run", () -> older.publish(new Ledger(), true));
        newer.publish(Runs.fill(LOCAL, newer, "newer"), true);
      }
      assertEquals(complete("newer"), snapshot(out));
    }
  }

  @Test
  void aRefusedCallStopsNoOtherRun() throws IOException {
    run(LOCAL, out, "old", false, true);
    try (ResultFolder running = ResultFolder.claim(LOCAL, out.toString(), true)) {
      Runs.moveAway(running.staging());
      assertRefused("--overwrite", () -> run(LOCAL, out, "third", false, true));
      running.publish(Runs.fill(LOCAL, running, "new"), true);
    }
    assertEquals(complete("new"), snapshot(out));
  }

  @Test
  void ofRunsThatStartTogetherExactlyOneGetsTheFolder() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      for (int trial = 0; trial < 25; trial++) {
        Path folder = scratch.resolve("race" + trial);
        CyclicBarrier start = new CyclicBarrier(4);
        Callable<List<ResultFolder>> claim =
            () -> {
              start.await();
              try {
                return List.of(ResultFolder.claim(LOCAL, folder.toString(), false));
              } catch (PercolateException refused) {
                assertTrue(refused.getMessage().contains("in use"), refused.getMessage());
                return List.of();
              }
            };
        List<ResultFolder> winners = new ArrayList<>();
        for (Future<List<ResultFolder>> one : threads.invokeAll(Collections.nCopies(4, claim))) {
          winners.addAll(one.get());
        }
        assertEquals(1, winners.size());
        winners.get(0).publish(Runs.fill(LOCAL, winners.get(0), "new"), true);
        assertEquals(complete("new"), snapshot(folder));
      }
    } finally {
      threads.shutdown();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anotherProcessHoldsTheFolderUntilItDies(boolean withoutWarning) throws Exception {
    Process other =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Runs.class.getName(),
                out.toString())
            .start();
    try {
      assertEquals("claimed", other.inputReader().readLine());
      assertRefused("process " + other.pid(), () -> run(LOCAL, out, "new", true, true));
      assertTrue(withoutWarning ? other.toHandle().destroyForcibly() : other.toHandle().destroy());
      other.waitFor();
    } finally {
      other.destroyForcibly();
    }
    assertEquals(withoutWarning, Files.exists(out));
    run(LOCAL, out, "new", false, true);
    assertEquals(complete("new"), snapshot(out));
  }

  @Test
  void aProcessIdThatWasGivenOutAgainIsNotTheOwner() {
    ProcessHandle parent = ProcessHandle.current().parent().orElseThrow();
    assertTrue(Owner.isKnownAlive(Owner.identity(parent) + "token"));
    assertFalse(Owner.isKnownAlive(parent.pid() + "-12345-token"));
  }
}
