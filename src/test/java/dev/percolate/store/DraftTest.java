package dev.percolate.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DraftTest {
  private static final Storage LOCAL = new LocalStorage();

  @TempDir Path scratch;

  private static List<String> texts(Path folder) throws IOException {
    List<String> texts = new ArrayList<>();
    for (Storage.Entry entry : LOCAL.list(folder.toString())) {
      texts.add(Files.readString(Path.of(entry.path())));
    }
    return texts;
  }

  @Test
  void aFileAppearsOnlyOnCommitAndTheFirstAttemptWins() throws IOException {
    try (Draft first = new Draft(LOCAL, scratch + "/t");
        Draft second = new Draft(LOCAL, scratch + "/t");
        Draft failed = new Draft(LOCAL, scratch + "/u")) {
      first.stream().write("first".getBytes(UTF_8));
      second.stream().write("second".getBytes(UTF_8));
      failed.stream().write("failed".getBytes(UTF_8));
      assertFalse(Files.exists(scratch.resolve("t")));
      first.commit();
      second.commit();
    }
    assertEquals(List.of("first"), texts(scratch));
  }

  /** Replaces "old" in a new folder with "new", and returns the message if that fails. */
  private static String replace(Path folder, FaultyStorage.Fault fault) throws IOException {
    Path page = Files.writeString(Files.createDirectory(folder).resolve("page"), "old");
    try (Draft draft = new Draft(new FaultyStorage(false, fault), page.toString())) {
      draft.stream().write("new".getBytes(UTF_8));
      draft.replace();
      return "";
    } catch (IOException failure) {
      return failure.getMessage();
    }
  }

  @Test
  void oneFailedStepLeavesTheOldFileInPlace() throws IOException {
    for (int bad = 0; bad < 3; bad++) {
      int failing = bad;
      Path folder = scratch.resolve("step" + bad);
      FaultyStorage.Fault once =
          (step, kind, path) -> {
            if (step == failing) {
              throw new IOException("timed out");
            }
          };
      assertEquals("timed out", replace(folder, once));
      assertEquals(List.of("old"), texts(folder));
      assertTrue(Files.exists(folder.resolve("page")));
    }
    assertEquals("", replace(scratch.resolve("sound"), (step, kind, path) -> {}));
    assertEquals(List.of("new"), texts(scratch.resolve("sound")));
  }

  @Test
  void anOldFileThatCannotBePutBackIsKeptAndNamed() throws IOException {
    Path folder = scratch.resolve("folder");
    String message =
        replace(
            folder,
            (step, kind, path) -> {
              if (kind.equals("rename") && path.endsWith("/page")) {
                throw new IOException("timed out");
              }
            });
    assertEquals(List.of("old"), texts(folder));
    assertTrue(message.contains(LOCAL.list(folder.toString()).get(0).path()), message);
  }
}
