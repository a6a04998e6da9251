package dev.percolate.write.folder;

import static dev.percolate.write.folder.Runs.LOCAL;
import static dev.percolate.write.folder.Runs.complete;
import static dev.percolate.write.folder.Runs.run;
import static dev.percolate.write.folder.Runs.snapshot;
import static dev.percolate.write.folder.Runs.visible;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.percolate.PercolateException;
import dev.percolate.store.FaultyStorage;
import dev.percolate.store.Storage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test strikes at every change to the file system in turn. */
class ResultFolderFaultTest {
  @TempDir Path scratch;

  private Path oldResult() throws IOException {
    Path out = scratch.resolve("out");
    LOCAL.delete(out.toString());
    run(LOCAL, out, "old", false, true);
    return out;
  }

  private int stepsOfAnOverwrite(boolean renameByCopy) throws IOException {
    FaultyStorage counting = FaultyStorage.killedAt(Integer.MAX_VALUE, renameByCopy);
    run(counting, oldResult(), "new", true, true);
    assertTrue(counting.steps() > 20);
    return counting.steps();
  }

  private static boolean succeeds(Storage storage, Path out, boolean overwrite) {
    try {
      run(storage, out, "new", overwrite, true);
      return true;
    } catch (PercolateException failure) {
      return false;
    }
  }

  private static void assertWholeIfMarked(Path out) throws IOException {
    if (Files.exists(out.resolve("_SUCCESS"))) {
      Map<String, String> found = visible(out);
      assertTrue(found.equals(complete("old")) || found.equals(complete("new")), found::toString);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aKilledOverwriteNeverLosesTheOldResult(boolean renameByCopy) throws IOException {
    for (int step = stepsOfAnOverwrite(renameByCopy); step >= 0; step--) {
      Path out = oldResult();
      boolean published = succeeds(FaultyStorage.killedAt(step, renameByCopy), out, true);
      assertWholeIfMarked(out);
      boolean replaced = visible(out).equals(complete("new"));
      assertTrue(replaced || !published);

      ResultFolder.claim(LOCAL, out.toString(), true).close();
      assertEquals(complete(replaced ? "new" : "old"), snapshot(out), "step " + step);
    }
  }

  @Test
  void aRunWithoutOverwriteRestoresTheOldResultAndIsRefused() throws IOException {
    for (int step = stepsOfAnOverwrite(false); step >= 0; step--) {
      Path out = oldResult();
      boolean published = succeeds(FaultyStorage.killedAt(step, false), out, true);
      assertThrows(PercolateException.class, () -> run(LOCAL, out, "third", false, true));
      assertEquals(complete(published ? "new" : "old"), visible(out), "step " + step);
    }
  }

  @Test
  void aKillDuringRecoveryLosesNothingEither() throws IOException {
    for (int first = stepsOfAnOverwrite(false); first >= 0; first--) {
      boolean recovered = false;
      for (int second = 0; !recovered; second++) {
        Path out = oldResult();
        succeeds(FaultyStorage.killedAt(first, false), out, true);
        if (Files.exists(out.resolve("_SUCCESS"))) {
          break;
        }
        FaultyStorage dying = FaultyStorage.killedAt(second, false);
        try {
          ResultFolder.claim(dying, out.toString(), true).close();
          recovered = true;
        } catch (PercolateException killed) {
          assertWholeIfMarked(out);
        }
        ResultFolder.claim(LOCAL, out.toString(), true).close();
        assertEquals(complete("old"), snapshot(out), "steps " + first + " and " + second);
      }
    }
  }

  @Test
  void aKilledFirstRunNeverBlocksTheSameCommand() throws IOException {
    for (int step = stepsOfAnOverwrite(false); step >= 0; step--) {
      Path out = scratch.resolve("out" + step);
      boolean published = succeeds(FaultyStorage.killedAt(step, false), out, false);
      assertWholeIfMarked(out);
      assertEquals(!published, succeeds(LOCAL, out, false), "step " + step);
      assertEquals(complete("new"), snapshot(out), "step " + step);
    }
  }

  @Test
  void aFullDiskLeavesTheFolderAsItWas() throws IOException {
    int failures = 0;
    for (int step = stepsOfAnOverwrite(false); step >= 0; step--) {
      int full = step;
      Storage storage =
          new FaultyStorage(
              false,
              (now, kind, path) -> {
                if (now >= full && kind.equals("create")) {
                  throw new IOException("No space left on device");
                }
              });
      Path out = oldResult();
      try {
        run(storage, out, "new", true, true);
        assertEquals(complete("new"), snapshot(out));
      } catch (PercolateException failure) {
        failures++;
        assertEquals(PercolateException.Kind.FAILURE, failure.kind());
        assertTrue(failure.getMessage().contains("Free some space"));
        assertEquals(complete("old"), snapshot(out));
      }
    }
    assertTrue(failures > 5);
  }

  @Test
  void oneFailedStepIsUndoneByTheRunItself() throws IOException {
    for (int step = stepsOfAnOverwrite(false); step >= 0; step--) {
      int bad = step;
      Storage storage =
          new FaultyStorage(
              false,
              (now, kind, path) -> {
                if (now == bad) {
                  throw new IOException("Input/output error");
                }
              });
      Path out = oldResult();
      boolean published = succeeds(storage, out, true);
      assertEquals(complete(published ? "new" : "old"), visible(out), "step " + step);
    }
  }

  @Test
  void aNewerRunFromElsewhereWinsAtAnyMoment() throws IOException {
    for (int step = stepsOfAnOverwrite(false) - 1; step >= 2; step--) {
      int moment = step;
      Path out = oldResult();
      List<String> paths = new ArrayList<>();
      Storage older =
          new FaultyStorage(
              false,
              (now, kind, path) -> {
                paths.add(path);
                if (now == moment) {
                  Runs.moveAway(paths.get(0));
                  run(LOCAL, out, "newer", true, true);
                }
              });
      succeeds(older, out, true);
      assertEquals(complete("newer"), snapshot(out), "step " + step);
    }
  }
}
