package dev.percolate.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Spark 4 as operators run it: executors that are lost, released, added or raced by others. */
class ChangingClusterTest {
  private static final String RESTART = "Starting again";

  private final Path control = Child.scratch("control");
  private final Path files = Child.scratch("files");
  private final Events events = new Events();
  private Hdfs hdfs;
  private Standalone spark;
  private Results calm;

  @BeforeEach
  void start() throws Exception {
    hdfs = Hdfs.shared();
    spark = Standalone.shared(SparkHome.SPARK_4);
    calm = Calm.get().results();
  }

  @AfterEach
  void restore() throws Exception {
    spark.restore();
  }

  private Child submit(List<String> job, String... settings) throws Exception {
    List<String> all = Child.join(events.settings(), Hindered.settings(control));
    return spark.submit(Child.join(all, settings), job);
  }

  private List<String> saving(String input, String interval) {
    String folder = "hindered:" + files;
    return Sample.saving(hdfs.url(input), folder + "/result", folder + "/saves", interval);
  }

  private void set(String hindrance, String text) throws Exception {
    Path next = Files.writeString(control.resolve("next"), text);
    Files.move(next, control.resolve(hindrance), StandardCopyOption.ATOMIC_MOVE);
  }

  private void clear(String hindrance) throws Exception {
    Files.delete(control.resolve(hindrance));
  }

  private void awaitHeld(Child run) throws Exception {
    run.runsUntil("a held task", () -> Files.exists(control.resolve(Hindered.HELD)));
  }

  private Results result() throws Exception {
    return Results.read("file:" + files.resolve("result"));
  }

  /** The second loss takes the last of the first executors, so all data must have moved. */
  @Test
  void lostExecutorsAreMadeGoodWithTheInputDeleted() throws Exception {
    hdfs.writeSample("/deleted");
    set(Hindered.SLOW, "2000");
    Child run = submit(saving("/deleted", "1ms"));
    run.runsUntil("the threshold", () -> events.jobs("Percolate: threshold").size() >= 3);
    hdfs.delete("/deleted");
    List<ProcessHandle> first = spark.executors();
    assertEquals(2, first.size());
    assertTrue(first.get(0).destroyForcibly());
    run.runsUntil("the move", () -> events.roundsSinceMove() >= 2);
    assertTrue(first.get(1).destroyForcibly());
    clear(Hindered.SLOW);
    assertFalse(run.endsWith(0).wasQuiet().err().contains(RESTART), run.err());
    result().assertSameAs(calm);
  }

  @Test
  void dynamicAllocationReleasesAnExecutorAndAddsAnother() throws Exception {
    set(Hindered.SLOW, "500");
    Child run =
        submit(
            saving("/edges", "1ms"),
            "spark.dynamicAllocation.enabled=true",
            "spark.dynamicAllocation.minExecutors=1",
            "spark.dynamicAllocation.initialExecutors=2",
            "spark.dynamicAllocation.maxExecutors=2",
            "spark.dynamicAllocation.executorIdleTimeout=10s",
            "spark.dynamicAllocation.cachedExecutorIdleTimeout=10s",
            "spark.dynamicAllocation.shuffleTracking.enabled=true",
            "spark.dynamicAllocation.shuffleTracking.timeout=10s");
    // Spark keeps an executor whose shuffle files a running job may need. The save after an
    // anchoring needs none, so while one executor is held in it, the other idles and is released.
    run.runsUntil("an anchoring", () -> !events.jobs("Percolate: threshold, round 8").isEmpty());
    int earlier = events.removals().size();
    set(Hindered.HOLD, "/saves/");
    awaitHeld(run);
    run.runsUntil("a release", () -> events.removals().size() > earlier);
    assertTrue(events.removals().get(earlier).contains("driver"), events.removals().toString());
    set(Hindered.SLOW, "3000");
    int known = events.roundTasks().size();
    clear(Hindered.HOLD);
    run.runsUntil("a round on a new one", () -> events.roundTasks().size() > known);
    clear(Hindered.SLOW);
    assertFalse(run.endsWith(0).wasQuiet().err().contains(RESTART), run.err());
    result().assertSameAs(calm);
  }

  @Test
  void aLateDuplicateOfATaskSpoilsNeitherASaveNorATable() throws Exception {
    set(Hindered.DUPLICATE, "");
    set(Hindered.HOLD, "/messages/");
    Child run =
        submit(
            saving("/edges", "1h"),
            "spark.speculation=true",
            "spark.speculation.quantile=0.5",
            "spark.speculation.multiplier=2",
            "spark.speculation.efficiency.enabled=false",
            "spark.locality.wait=500ms");
    awaitHeld(run);
    run.runsUntil("late attempts", () -> openedLate("/saves/") && openedLate("/nodes/"));
    File kept = files.resolve("kept").toFile();
    FileUtils.copyDirectory(files.resolve("saves").toFile(), kept);
    clear(Hindered.DUPLICATE);
    clear(Hindered.HOLD);
    run.endsWith(0).wasQuiet();
    assertTrue(events.speculativeTasks() >= 2);
    result().assertSameAs(calm);

    // The saves that were written twice are whole: a run resumes from them without a round.
    String out = "file:" + files.resolve("again");
    spark
        .submit(List.of(), Sample.saving(hdfs.url("/edges"), out, "file:" + kept, "1h"))
        .endsWith(0)
        .said("Resumed");
    Results again = Results.read(out);
    assertEquals(again.summary().get("rounds"), again.summary().get("rounds_resumed"));
    again.assertCloseTo(calm);
  }

  private boolean openedLate(String folder) throws Exception {
    for (File late : control.toFile().listFiles((in, name) -> name.startsWith(Hindered.LATE))) {
      if (Files.readString(late.toPath()).contains(folder)) {
        return true;
      }
    }
    return false;
  }

  /** Four blocks have written their parts of the first p. Two blocks then write it all again. */
  @Test
  void aRestartWhileWritingOnHalfTheClusterPublishesEveryRow() throws Exception {
    Random random = new Random(1);
    List<String> edges = new ArrayList<>();
    while (edges.size() < 400_000) {
      edges.add(random.nextInt(9000) + " " + random.nextInt(9000));
    }
    String input = Files.write(files.resolve("edges"), edges).toString();
    List<String> job = List.of("analyze", input, "--p", "0.001,0.002", "--nodes", "--runs", "0");
    set(Hindered.HOLD, "part-00004");
    Child run =
        submit(
            Child.join(job, "--out", "hindered:" + files.resolve("result")),
            "spark.cores.max=4",
            "spark.executor.cores=2");
    awaitHeld(run);
    List<ProcessHandle> executors = spark.executors();
    spark.killWorker();
    executors.forEach(ProcessHandle::destroyForcibly);
    clear(Hindered.HOLD);
    run.endsWith(0).said(RESTART).wasQuiet();
    assertEquals(
        Set.of("part-00000.csv", "part-00001.csv", "part-00002.csv", "part-00003.csv"),
        Set.of(files.resolve("result/nodes").toFile().list()));
    result().assertCloseTo(Sample.runInMemory(job));
  }
}
