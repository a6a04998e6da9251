package dev.percolate.write.folder;

import static dev.percolate.write.folder.Runs.LOCAL;
import static dev.percolate.write.folder.Runs.complete;
import static dev.percolate.write.folder.Runs.snapshot;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.percolate.PercolateException;
import dev.percolate.write.table.ResultTable;
import dev.percolate.write.table.TableStyle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** Only a result with just the rows that the run knows of replaces an earlier one. */
class LedgerTest {
  private static final TableStyle CSV = new TableStyle(false, false, Set.of());

  @TempDir Path out;
  private final Ledger ledger = new Ledger();
  private ResultFolder folder;
  private Staging staging;

  @BeforeEach
  void startToReplaceAResult() {
    Runs.run(LOCAL, out, "old", false, true);
    folder = ResultFolder.claim(LOCAL, out.toString(), true);
    staging = folder.freshStaging(CSV);
  }

  @AfterEach
  void close() {
    folder.close();
  }

  private static Staging.Receipt part(Staging into, int part, String... ids) {
    return into.part(
        ResultTable.CENTRALITY,
        part,
        rows -> {
          for (String id : ids) {
            rows.text(id).number(1).endRow();
          }
        });
  }

  private void assertNotPublished(String why, Executable step) throws IOException {
    PercolateException failure = assertThrows(PercolateException.class, step);
    assertEquals(PercolateException.Kind.FAILURE, failure.kind());
    assertTrue(failure.getMessage().contains(why), failure.getMessage());
    folder.close();
    assertEquals(complete("old"), snapshot(out));
  }

  @Test
  void rowsAreCounted() throws IOException {
    List<Staging.Receipt> parts = List.of(part(staging, 0, "a"), part(staging, 1, "b"));
    assertNotPublished("centrality got 2 rows in place of 3", () -> ledger.enter(3, parts));
  }

  @Test
  void aPartThatAnotherWriterGotInFirstIsFound() throws IOException {
    part(staging, 0, "a");
    ledger.enter(2, List.of(part(staging, 0, "a", "b")));
    assertNotPublished("has 20 bytes in place of 26", () -> folder.publish(ledger, true));
  }

  @Test
  void aStrayPartIsFound() throws IOException {
    ledger.enter(1, List.of(part(staging, 0, "a")));
    part(staging, 1, "b");
    assertNotPublished("part-00001.csv is not one of", () -> folder.publish(ledger, true));
  }

  @Test
  void aLostPartIsFound() throws IOException {
    ledger.enter(1, List.of(part(staging, 0, "a")));
    Files.delete(Path.of(staging.path(), "centrality/part-00000.csv"));
    assertNotPublished("part-00000.csv is missing", () -> folder.publish(ledger, true));
  }

  @Test
  void anEarlierAttemptAndItsLateTasksLeaveNothingInTheResult() throws IOException {
    part(staging, 0, "a");
    Staging second = folder.freshStaging(CSV);
    part(staging, 1, "b");
    part(second, 0, "a", "b");
    ledger.enter(2, List.of(part(second, 0, "a", "b")));
    folder.publish(ledger, true);
    assertEquals(
        Map.of("_SUCCESS", "", "centrality/part-00000.csv", "id,centrality\na,1.0\nb,1.0\n"),
        snapshot(out));
  }
}
