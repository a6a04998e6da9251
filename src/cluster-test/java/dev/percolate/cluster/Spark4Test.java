package dev.percolate.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The jar on Spark 4 with Scala 2.13, undisturbed and under faults. */
class Spark4Test extends OnStandalone {
  /** Enough jobs into the curve that a round of it has been saved. */
  private static final int MID_SOLVE = 6;

  private Events calmEvents;
  private Child calmRun;
  private Results calm;

  Spark4Test() {
    super(SparkHome.SPARK_4);
  }

  @BeforeAll
  void runUndisturbed() throws Exception {
    calmEvents = Calm.get().events();
    calmRun = Calm.get().run();
    calm = Calm.get().results();
  }

  private Child submit(Events events, String folder) throws Exception {
    return spark.submit(
        events.settings(),
        Sample.saving(
            hdfs.url("/edges"), hdfs.url(folder + "/result"), hdfs.url(folder + "/saves"), "1ms"));
  }

  private Child submitUntilMidSolve(Events events, String folder) throws Exception {
    Child run = submit(events, folder);
    run.runsUntil("mid-solve", () -> events.jobs(Events.SOLVE).size() >= MID_SOLVE);
    return run;
  }

  private Results assertAsUndisturbed(String folder) throws Exception {
    Results results = Results.read(hdfs.url(folder + "/result"));
    results.assertCloseTo(calm);
    spark.awaitIdle();
    assertEquals(hdfs.tree("/calm"), hdfs.tree(folder));
    return results;
  }

  @Test
  void clientModeMatchesTheMemoryEngine() throws Exception {
    calm.assertCloseTo(Sample.inMemory(Sample.QUESTIONS));
    assertRanOnTwoExecutors(calmEvents, calm);
    assertEquals(Set.of(), hdfs.tree("/calm/saves"));
    assertEquals(
        List.of(), hdfs.tree("/calm").stream().filter(name -> name.contains("/.")).toList());
    calmRun.wasQuiet();
  }

  @Test
  void losingBothExecutorsStartsTheJobAgain() throws Exception {
    Child run = submitUntilMidSolve(new Events(), "/both");
    List<ProcessHandle> executors = spark.executors();
    assertEquals(2, executors.size());
    executors.forEach(ProcessHandle::destroyForcibly);
    run.endsWith(0).said("Starting again").wasQuiet();
    assertAsUndisturbed("/both");
  }

  @Test
  void driverKilledInMidSolveResumes() throws Exception {
    submitUntilMidSolve(new Events(), "/solve").stop();
    spark.awaitIdle();
    assertFalse(hdfs.exists("/solve/result/_SUCCESS"));

    submit(new Events(), "/solve").endsWith(0).said("Resumed");
    JsonNode summary = assertAsUndisturbed("/solve").summary();
    assertTrue(summary.get("rounds_resumed").asLong() > summary.at("/threshold/rounds").asLong());
  }

  @Test
  void driverKilledInMidWriteRepeatsNoRound() throws Exception {
    Events first = new Events();
    Child run = submit(first, "/write");
    run.runsUntil("the second table", () -> !first.jobs("Percolate: write messages").isEmpty());
    run.stop();
    spark.awaitIdle();
    assertFalse(hdfs.exists("/write/result/_SUCCESS"));
    assertTrue(hdfs.tree("/write/result").stream().anyMatch(name -> name.contains("nodes/part-")));

    submit(new Events(), "/write").endsWith(0).said("Resumed");
    JsonNode summary = assertAsUndisturbed("/write").summary();
    assertEquals(summary.get("rounds"), summary.get("rounds_resumed"));
  }

  @Test
  void quotaGivesAClearMessageAndSparesTheEarlierResult() throws Exception {
    List<String> analyze = analyze("/edges", "/quota");
    spark.submit(List.of(), Child.join(analyze, "--engine", "memory")).endsWith(0).wasQuiet();
    Results earlier = Results.read(hdfs.url("/quota"));
    earlier.assertCloseTo(calm);
    assertEquals("memory", earlier.summary().at("/settings/engine").asText());
    Set<String> files = hdfs.tree("/quota");

    hdfs.limit("/quota", Hdfs.BLOCK + 10_000);
    spark
        .submit(List.of(), Child.join(analyze, "--overwrite"))
        .endsWith(1)
        .said("DiskSpace quota")
        .said("Free some space")
        .wasQuiet();
    assertEquals(earlier, Results.read(hdfs.url("/quota")));
    assertEquals(files, hdfs.tree("/quota"));
  }

  @Test
  void aDirectedSpreadGoesFromHdfsToHdfs() throws Exception {
    String sources = "1\n2\n";
    hdfs.write("/sources.txt", sources);
    Path local = Files.writeString(Child.scratch("sources").resolve("sources.txt"), sources);
    List<String> questions =
        List.of("--directed", "--p", "0.03,0.1", "--nodes", "--runs", "8", "--seed", "1");
    List<String> paths =
        List.of(
            "spread",
            hdfs.url("/edges"),
            "--sources",
            hdfs.url("/sources.txt"),
            "--out",
            hdfs.url("/spread"),
            "--partitions",
            "2");
    spark.submit(List.of(), Child.join(paths, questions)).endsWith(0).wasQuiet();
    Results results = Results.read(hdfs.url("/spread"));
    assertEquals("1.0", results.cells().get("reached 1 0.1 predicted_probability"));
    List<String> inMemory = List.of("spread", Sample.file(), "--sources", local.toString());
    results.assertCloseTo(Sample.runInMemory(Child.join(inMemory, questions)));
  }

  @Test
  void safeModeIsAFailureThatASchedulerRetries() throws Exception {
    hdfs.safeMode(true);
    try {
      List<String> job = Child.join(analyze("/edges", "/safe"), "--engine", "memory");
      spark.submit(List.of(), job).endsWith(1).said("HDFS is in safe mode").wasQuiet();
    } finally {
      hdfs.safeMode(false);
    }
  }

  @Test
  void reportAndHelpWorkUnderSparkSubmit() throws Exception {
    List<String> report =
        List.of("report", hdfs.url("/calm/result"), "--out", hdfs.url("/page.html"));
    spark.submit(List.of(), report).endsWith(0).wasQuiet();
    assertTrue(hdfs.exists("/page.html"));
    Child help = spark.submit(List.of(), List.of("--help")).endsWith(0).wasQuiet();
    assertTrue(help.out().contains("Exit status"), help.out());
  }
}
