package dev.percolate.engine.spark;

import dev.percolate.engine.Engine;
import dev.percolate.engine.Interrupts;
import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.engine.Shards.Both;
import dev.percolate.engine.Workspace;
import dev.percolate.engine.memory.MemoryEngine;
import dev.percolate.graph.ChunkSink;
import dev.percolate.graph.Counts;
import dev.percolate.read.EdgeSink;
import dev.percolate.read.Split;
import dev.percolate.store.HadoopStorage;
import dev.percolate.store.Storage;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** Runs blocks as the partitions of RDDs. */
public final class SparkEngine implements Engine {
  /** The heap that a task needs per edge of its block, with room for what is cached beside it. */
  private static final int TASK_BYTES_PER_EDGE = 400;

  private static final int LEAST_BLOCK_EDGES = 100_000;
  private static final int MOST_BLOCK_EDGES = 16_000_000;
  private static final int MOST_SOLVES = 32;

  /** With this much heap per edge, the stages of a round fit in the cache beside the blocks. */
  private static final int CACHED_BYTES_PER_EDGE = 300;

  /** Sends one record of a caller's RDD to a sink. */
  public interface Emitter<T> extends Serializable {
    void emit(T record, EdgeSink sink);
  }

  private final JavaSparkContext spark;
  private final Cluster cluster;
  private int processors;
  private long memory;
  private Anchors anchors;
  private Lockstep lockstep = new Lockstep();

  /** The last small network that was solved, and the driver's copy of it. */
  private @Nullable Both<Network, Network> fetched;

  /** Use {@link Contexts}, which keeps count of a context's users. */
  SparkEngine(JavaSparkContext spark) {
    this.spark = spark;
    cluster = new Cluster(spark);
    anchors = new Anchors(cluster);
  }

  /** Runs a task in every slot, so that executors older than this engine show themselves. */
  void meetExecutors() {
    if (!spark.isLocal()) {
      BlockRdd.Recipe<List<Box<Integer>>> answer =
          task -> List.of(new Box<>(Runtime.getRuntime().availableProcessors()));
      processors =
          Collections.max(
              cluster.collect("", cluster.rdd(parallelism(), List.of(), answer, task -> null)));
      cluster.heard();
    }
  }

  /** An engine on a caller's context, which it neither stops nor configures. */
  public static Engine on(JavaSparkContext spark) {
    return Contexts.borrow(spark);
  }

  /** The file systems as a Spark engine's context is configured for them. */
  public Storage storage() {
    return new HadoopStorage(spark.hadoopConfiguration());
  }

  /** The values of a Spark engine's shards, as an RDD that lives as long as they do. */
  public static <T> JavaRDD<T> values(Shards<T> shards) {
    return SparkShards.cast(shards).values();
  }

  /** Brings a Spark engine's shards to this thread one at a time. */
  public static <T> void forEach(Shards<T> shards, Consumer<T> action) {
    values(shards)
        .map(Box::new)
        .toLocalIterator()
        .forEachRemaining(box -> action.accept(box.get()));
  }

  /** Reads a caller's RDD with a Spark engine. */
  public static <T> RawEdges read(
      Engine engine, JavaRDD<T> records, Emitter<T> emitter, boolean weighted) {
    return new SparkEdges(
        ((SparkEngine) engine).anchors,
        records.mapPartitions(some -> chunks(some, emitter, weighted)));
  }

  private static <T> Iterator<Box<Serializable>> chunks(
      Iterator<T> records, Emitter<T> emitter, boolean weighted) {
    ArrayDeque<Box<Serializable>> ready = new ArrayDeque<>();
    ChunkSink sink = new ChunkSink(weighted, chunk -> ready.add(new Box<>(chunk)));
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        while (ready.isEmpty() && records.hasNext()) {
          emitter.emit(records.next(), sink);
        }
        if (ready.isEmpty()) {
          sink.flush();
        }
        return !ready.isEmpty();
      }

      @Override
      public Box<Serializable> next() {
        return hasNext() ? ready.remove() : ready.element();
      }
    };
  }

  @Override
  public boolean oneProcess() {
    return spark.isLocal();
  }

  @Override
  public int parallelism() {
    return Math.max(1, spark.defaultParallelism());
  }

  @Override
  public long taskMemory() {
    return resources().heapPerTask();
  }

  /**
   * As it was when first asked. Solvers plan by it, and a lost executor must not change a result.
   */
  @Override
  public synchronized long memory() {
    if (memory == 0) {
      memory = resources().totalHeap();
    }
    return memory;
  }

  private Resources resources() {
    return spark.isLocal()
        ? Resources.local(spark.master())
        : Resources.of(
            spark.getConf(), Math.max(1, cluster.homes().ring().size()), parallelism(), processors);
  }

  @Override
  public long splitBytes() {
    return 32 << 20;
  }

  @Override
  public int blocksFor(long edges, int solves) {
    long perBlock =
        Math.max(LEAST_BLOCK_EDGES, Math.min(MOST_BLOCK_EDGES, taskMemory() / TASK_BYTES_PER_EDGE));
    long waves = (edges - 1) / (perBlock * parallelism()) + 1;
    return Math.toIntExact(Math.max(1, Math.min(waves * parallelism(), edges / LEAST_BLOCK_EDGES)));
  }

  @Override
  public void describe(String work) {
    cluster.describe(work);
  }

  @Override
  public Map<String, Long> traffic() {
    return cluster.heard().traffic();
  }

  @Override
  public <T> Shards<T> shards(int count, Maker<T> maker) {
    return SparkShards.make(anchors, count, maker);
  }

  @Override
  public Reading read(List<Split> splits, boolean weighted) {
    int tasks = Math.min(splits.size(), Math.max(8 * parallelism(), splits.size() / 8));
    JavaRDD<Box<Serializable>> items =
        spark
            .parallelize(splits.stream().map(Box::new).toList(), tasks)
            .glom()
            .flatMap(some -> SplitStream.start(some.stream().map(Box::get).toList(), weighted));
    SparkEdges edges = new SparkEdges(anchors, items);
    return new Reading(edges, edges.notes());
  }

  @Override
  public Workspace open(Network network) {
    Counts counts = network.counts();
    long size = Math.max(counts.edges(), counts.nodes() / 2);
    if (counts.blocks() == 1 && size < 2 * LEAST_BLOCK_EDGES) {
      Network copy = onDriver(network);
      return new DriverWorkspace(this, new MemoryEngine(1).open(copy));
    }
    return lockstep.open(network, size * CACHED_BYTES_PER_EDGE <= resources().totalHeap());
  }

  private synchronized Network onDriver(Network network) {
    if (fetched == null || !fetched.left().equals(network)) {
      fetched = new Both<>(network, DriverWorkspace.fetch(network));
    }
    return fetched.right();
  }

  /** During a round Spark counts a solve's state up to three times; that gets half of the heap. */
  @Override
  public <T> List<T> together(Network network, List<Supplier<T>> solves, long bytesEach) {
    long fitting = resources().totalHeap() / (6 * bytesEach + 1);
    return lockstep.together(solves, (int) Math.max(1, Math.min(MOST_SOLVES, fitting)));
  }

  @Override
  public Factory inTask() {
    return () -> new MemoryEngine(1);
  }

  @Override
  public void clear() {
    cluster.clear();
    anchors = new Anchors(cluster);
    lockstep = new Lockstep();
    fetched = null;
  }

  @Override
  public void close() {
    Interrupts.sheltered(() -> Contexts.giveBack(spark, cluster, 0));
  }

  @Override
  public void abort() {
    Interrupts.sheltered(() -> Contexts.giveBack(spark, cluster, 1));
  }
}
