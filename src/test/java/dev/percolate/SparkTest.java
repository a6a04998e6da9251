package dev.percolate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.percolate.graph.Model.Weighting;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.spark.MapOutputTrackerMaster;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.SparkPlugin;
import org.apache.spark.graphx.Graph;
import org.apache.spark.graphx.GraphLoader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.TaskCompletionListener;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import scala.Tuple2;

/** The Spark engine and the Spark inputs, on one context that uses Kryo and retries tasks. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SparkTest {
  private static final Net NET =
      Net.poisson(40, 7, new Random(1)).beside(Net.clique(4)).beside(Net.chain(3));
  private static final AtomicInteger FAILURES = new AtomicInteger();
  private static final AtomicBoolean FAILING = new AtomicBoolean();

  private final SparkSession session =
      SparkSession.builder()
          .master("local[2,3]")
          .appName("test")
          .config("spark.log.level", "OFF")
          .config("spark.ui.enabled", false)
          .config("spark.driver.host", "127.0.0.1")
          .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
          .config("spark.plugins", Faults.class.getName())
          .getOrCreate();
  private final JavaSparkContext spark = JavaSparkContext.fromSparkContext(session.sparkContext());

  /** While switched on, fails the first attempt of every fifth task. */
  public static final class Faults implements SparkPlugin, ExecutorPlugin {
    @Override
    public DriverPlugin driverPlugin() {
      return new DriverPlugin() {};
    }

    @Override
    public ExecutorPlugin executorPlugin() {
      return this;
    }

    @Override
    public void onTaskStart() {
      TaskContext task = TaskContext.get();
      if (FAILING.get() && task.attemptNumber() == 0 && task.taskAttemptId() % 5 == 0) {
        task.addTaskCompletionListener(
            (TaskCompletionListener)
                done -> {
                  FAILURES.incrementAndGet();
                  throw new IllegalStateException("This task fails after doing its work.");
                });
      }
    }
  }

  @AfterEach
  void theContextIsAsItWas() {
    assertFalse(spark.sc().isStopped());
    assertEquals(Map.of(), Map.copyOf(spark.getPersistentRDDs()));
    assertEquals(Map.of(), spark.sc().getLocalProperties());
    assertTrue(spark.getCheckpointDir().orNull() == null);
  }

  @AfterAll
  void stop() {
    session.stop();
  }

  private Percolate<Long> onSpark(Percolate<Long> run) {
    return run.engine("spark").sparkContext(spark);
  }

  @ParameterizedTest
  @CsvSource({"NONE,3", "EXPOSURE,2"})
  void theEnginesAgree(Weighting kind, int partitions) {
    Random random = new Random(partitions);
    Net net =
        Net.poisson(40, 8, random)
            .beside(Net.awkward(random))
            .weighted(kind, () -> kind == Weighting.NONE ? 1 : 1 + random.nextInt(3));
    Supplier<Percolate<Long>> run =
        () -> net.run(partitions).p(0.02, 0.9, 1).nodes(true).sizes(3).centrality(true).runs(4, 7);
    Result<Long> inMemory = run.get().analyze();
    Result<Long> distributed = onSpark(run.get()).analyze();
    for (int k = 0; k < 3; k++) {
      assertEquals(
          inMemory.simulation().get(k).giantFraction(),
          distributed.simulation().get(k).giantFraction());
      assertEquals(
          inMemory.simulation().get(k).meanSmallSize(),
          distributed.simulation().get(k).meanSmallSize());
    }
    Checks.close(Checks.numbers(inMemory, true), Checks.numbers(distributed, true));
  }

  @Test
  void retriedTasksAndAResumedRunGiveTheSameBits(@TempDir Path folder) {
    Supplier<Percolate<Long>> run = () -> onSpark(NET.run(2)).p(0.8).nodes(true);
    List<Double> expected = Checks.numbers(run.get().analyze(), true);
    FAILING.set(true);
    try {
      assertEquals(expected, Checks.numbers(run.get().analyze(), true));
    } finally {
      FAILING.set(false);
    }
    assertTrue(FAILURES.get() > 5);

    Percolate<Long> saving = run.get().checkpoint(folder.toString(), Duration.ZERO);
    assertThrows(Stopper.Stopped.class, () -> saving.listener(new Stopper(8)).analyze());
    theContextIsAsItWas();
    List<String> notes = new ArrayList<>();
    saving.listener(
        new Listener() {
          @Override
          public void note(String line) {
            notes.add(line);
          }
        });
    Checks.close(expected, Checks.numbers(saving.analyze(), true));
    assertTrue(notes.toString().contains("Resumed"), notes.toString());
  }

  @Test
  void aLongSolveHoldsABoundedNumberOfRddsAndShuffles() {
    List<Integer> cached = new ArrayList<>();
    List<Integer> shuffles = new ArrayList<>();
    Listener watcher =
        new Listener() {
          @Override
          public void round(String solve, long round, double error) {
            cached.add(spark.getPersistentRDDs().size());
            shuffles.add(
                ((MapOutputTrackerMaster) SparkEnv.get().mapOutputTracker())
                    .shuffleStatuses()
                    .size());
          }
        };
    Net slow = Net.ring(200, 1).link(0, 77).link(5, 140);
    onSpark(slow.run(2)).powerMethod(true).accuracy(1e-8, 40).listener(watcher).threshold().close();
    assertTrue(cached.size() >= 40);
    // The driver's books change before a round returns, whenever the executors get to deleting.
    for (List<Integer> counts : List.of(cached, shuffles)) {
      assertTrue(
          Collections.max(counts.subList(20, 40)) <= Collections.max(counts.subList(0, 20)),
          counts.toString());
    }
  }

  @Test
  void aGraphKeepsItsVerticesAndHasGraphxComponents(@TempDir Path folder) throws IOException {
    Random random = new Random(3);
    Net forest =
        Net.tree(12, random)
            .beside(Net.ring(5, 1))
            .beside(Net.chain(2))
            .beside(Net.tree(7, random));
    Path file =
        Files.writeString(
            folder.resolve("edges"),
            forest.edges().stream().map(e -> e + "\n").collect(Collectors.joining()) + "99 99\n");
    Graph<Object, Object> graph =
        GraphLoader.edgeListFile(
            spark.sc(),
            file.toString(),
            false,
            2,
            StorageLevel.MEMORY_ONLY(),
            StorageLevel.MEMORY_ONLY());
    Map<Object, Object> labels =
        graph.ops().connectedComponents().vertices().toJavaRDD().collect().stream()
            .collect(Collectors.toMap(Tuple2::_1, Tuple2::_2));
    Set<Integer> graphsOwn = Set.copyOf(spark.getPersistentRDDs().keySet());
    try (Result<Long> result =
        Percolate.fromGraph(graph).partitions(3).p(1).nodes(true).analyze()) {
      List<NodeResult<Long>> nodes = result.nodeRdd().collect();
      assertEquals(27, nodes.size());
      for (NodeResult<Long> node : nodes) {
        assertEquals(
            Collections.frequency(labels.values(), labels.get(node.id())), node.meanSmallSize(0));
      }
      assertFalse(graphsOwn.containsAll(spark.getPersistentRDDs().keySet()));
    } finally {
      Set<Integer> left = Set.copyOf(spark.getPersistentRDDs().keySet());
      List.copyOf(spark.getPersistentRDDs().values()).forEach(rdd -> rdd.unpersist(true));
      assertTrue(graphsOwn.containsAll(left), left + " beyond " + graphsOwn);
    }
  }

  @Test
  void pairsKeepTheirIdsAndTheCallerItsSettings() {
    JavaRDD<Tuple2<String, String>> pairs =
        spark.parallelize(List.of(new Tuple2<>("7", "007"), new Tuple2<>("007", " é,\"x\"")), 2);
    String settings = spark.getConf().toDebugString();
    spark.setJobGroup("mine", "the caller's work");
    Map<Object, Object> properties = Map.copyOf(spark.sc().getLocalProperties());
    try (Result<String> result =
        Percolate.fromPairs(pairs, String.class).partitions(5).p(0.5).nodes(true).analyze()) {
      Map<String, Long> sizes = new HashMap<>();
      result.forEachNode(node -> sizes.put(node.id(), Math.round(100 * node.meanSmallSize(0))));
      assertEquals(Map.of("7", 175L, "007", 200L, " é,\"x\"", 175L), sizes);
      assertEquals(properties, spark.sc().getLocalProperties());
      assertEquals(settings, spark.getConf().toDebugString());
    } finally {
      spark.clearJobGroup();
    }
  }

  @Test
  void aDataFrameGivesAFrameWithItsOwnIdType() {
    SparkSession own = session.newSession();
    Dataset<Row> edges =
        own.sql("select * from values (-5, 2, 0.5d), (2, -5, 0.25d) as t(src, dst, w)");
    try (Result<Object> result =
        Percolate.fromDataFrame(edges)
            .edgeProbability("w")
            .sumDuplicates(true)
            .p(1)
            .nodes(true)
            .analyze()) {
      assertSame(own, result.nodeFrame().sparkSession());
      List<Row> rows = result.nodeFrame().collectAsList();
      assertEquals(Set.of(-5, 2), rows.stream().map(row -> row.get(0)).collect(Collectors.toSet()));
      rows.forEach(row -> assertEquals(1.75, row.getDouble(3), 1e-6));
    }
  }

  @Test
  void aNullIdIsBadInputAndLeavesNothingCached() {
    Dataset<Row> edges = session.sql("select * from values ('a', 'b'), ('b', null) as t(src, dst)");
    PercolateException failure =
        assertThrows(PercolateException.class, () -> Percolate.fromDataFrame(edges).threshold());
    assertEquals(PercolateException.Kind.INPUT, failure.kind());
  }

  @Test
  void messagesAreAnRddByDirectedEdgeAndAgreeWithTheTable(@TempDir Path out) throws IOException {
    try (Result<Long> result =
        onSpark(NET.run(3))
            .p(0.05, 0.8)
            .runs(0, 1)
            .messages(true)
            .out(out.toString(), false)
            .analyze()) {
      Map<String, List<Double>> table = new HashMap<>();
      for (File part : out.resolve("messages").toFile().listFiles()) {
        for (String line : Files.readString(part.toPath()).lines().skip(1).toList()) {
          List<String> cells = List.of(line.split(",", -1));
          table.put(
              String.join(",", cells.subList(0, 3)),
              List.of(Double.valueOf(cells.get(3)), Double.valueOf(cells.get(4))));
        }
      }
      assertEquals(4 * result.edgeCount(), table.size());
      Map<String, List<Double>> rdd = new HashMap<>();
      for (Tuple2<Tuple2<Long, Long>, EdgeMessages> edge : result.messageRdd().collect()) {
        for (int k = 0; k < 2; k++) {
          String key = edge._1()._1() + "," + edge._1()._2() + "," + result.curve().get(k).p();
          rdd.put(key, List.of(edge._2().h(k), edge._2().hPrime(k)));
        }
      }
      assertEquals(table, rdd);
      Map<String, List<Double>> frame = new HashMap<>();
      for (Row row :
          result.messageFrame().select("src", "dst", "p", "h", "h_prime").collectAsList()) {
        frame.put(
            row.getLong(0) + "," + row.getLong(1) + "," + row.getDouble(2),
            List.of(row.getDouble(3), row.getDouble(4)));
      }
      assertEquals(table, frame);
    }
  }

  /**
   * The leaves hang on a corner of a 4-clique, and a leaf's message is 1, so H = 1/3 at p = 3/4.
   */
  @Test
  void aHubOfManyNeighboursHasItsExactMessages() {
    int leaves = 100_000;
    long[] src =
        LongStream.concat(LongStream.of(1, 1, 2), LongStream.generate(() -> 0).limit(leaves + 3))
            .toArray();
    long[] dst =
        LongStream.concat(LongStream.of(2, 3, 3), LongStream.rangeClosed(1, leaves + 3)).toArray();
    try (Result<Long> result =
        onSpark(Percolate.fromArrays(src, dst))
            .partitions(4)
            .accuracy(1e-8, 200)
            .p(0.75)
            .runs(0, 1)
            .messages(true)
            .analyze()) {
      Map<Tuple2<Long, Long>, EdgeMessages> some =
          result.messageRdd().filter(edge -> edge._1()._1() + edge._1()._2() <= 4).collectAsMap();
      assertEquals(1 / 3.0, some.get(new Tuple2<>(0L, 1L)).h(0), 1e-7);
      assertEquals(1, some.get(new Tuple2<>(4L, 0L)).h(0), 1e-7);
      assertEquals(0.25 + 0.75 / 27, some.get(new Tuple2<>(0L, 4L)).h(0), 1e-7);
    }
  }

  @Test
  void aSmallNetworkPaysNoJobPerRoundUnlessItIsGivenBlocks() {
    for (int partitions : new int[] {0, 2}) {
      Percolate<Long> run =
          onSpark(Net.ring(200, 1).link(0, 77).link(5, 140).run(partitions)).powerMethod(true);
      List<Long> stages = new ArrayList<>();
      for (int rounds : new int[] {5, 10}) {
        try (Result<Long> result = run.accuracy(1e-8, rounds).threshold()) {
          stages.add(
              Long.valueOf(result.summaryJson().replaceAll("(?s).*\"stages\": (\\d+).*", "$1")));
        }
      }
      assertEquals(partitions == 0, stages.get(0).equals(stages.get(1)), stages.toString());
    }
  }

  /** Interrupts that go on coming also hit every call by which the run tidies up. */
  @ParameterizedTest
  @CsvSource({
    "memory,1,false",
    "memory,2,false",
    "spark,1,false",
    "spark,2,false",
    "memory,2,true",
    "spark,1,true",
    "spark,2,true"
  })
  void anInterruptEndsTheRunAndLeavesNothing(
      String engine, int partitions, boolean repeated, @TempDir Path folder) {
    Thread caller = Thread.currentThread();
    AtomicBoolean ended = new AtomicBoolean();
    CompletableFuture<Void> begun = new CompletableFuture<>();
    CompletableFuture<Void> repeats =
        begun.thenRunAsync(
            () -> {
              while (repeated && !ended.get()) {
                caller.interrupt();
                LockSupport.parkNanos(100_000);
              }
            });
    Listener interrupter =
        new Listener() {
          @Override
          public void round(String solve, long round, double error) {
            if (round == 2) {
              caller.interrupt();
              begun.complete(null);
            }
          }
        };
    Percolate<Long> run =
        onSpark(NET.run(partitions))
            .engine(engine)
            .listener(interrupter)
            .out(folder + "/out", false);
    PercolateException failure;
    boolean interrupted;
    try {
      failure = assertThrows(PercolateException.class, run::analyze);
    } finally {
      ended.set(true);
      begun.complete(null);
      repeats.join();
      interrupted = Thread.interrupted();
    }
    assertTrue(interrupted);
    assertEquals("The run was interrupted.", failure.getMessage());
    assertFalse(Files.exists(folder.resolve("out")));
  }
}
