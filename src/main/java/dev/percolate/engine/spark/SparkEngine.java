package dev.percolate.engine.spark;

import dev.percolate.engine.Engine;
import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.engine.Workspace;
import dev.percolate.engine.memory.MemoryEngine;
import dev.percolate.graph.ChunkSink;
import dev.percolate.read.EdgeSink;
import dev.percolate.read.Split;
import dev.percolate.store.HadoopStorage;
import dev.percolate.store.Storage;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/** Runs blocks as the partitions of RDDs. */
public final class SparkEngine implements Engine {
  /** The heap that a task needs per edge of its block, with room for what is cached beside it. */
  private static final int TASK_BYTES_PER_EDGE = 400;

  private static final int LEAST_BLOCK_EDGES = 100_000;
  private static final int MOST_BLOCK_EDGES = 16_000_000;
  private static final int MOST_LANES = 32;

  /** Sends one record of a caller's RDD to a sink. */
  public interface Emitter<T> extends Serializable {
    void emit(T record, EdgeSink sink);
  }

  private final JavaSparkContext spark;
  private final boolean owned;
  private final Cluster cluster;
  private Rounds rounds;

  SparkEngine(JavaSparkContext spark, boolean owned) {
    this.spark = spark;
    this.owned = owned;
    cluster = new Cluster(spark);
    rounds = new Rounds(cluster);
  }

  /** An engine on a caller's context, which it neither stops nor configures. */
  public static Engine on(JavaSparkContext spark) {
    return new SparkEngine(spark, false);
  }

  /** The file systems as a Spark engine's context is configured for them. */
  public static Storage storage(Engine engine) {
    return new HadoopStorage(((SparkEngine) engine).spark.hadoopConfiguration());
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
    Cluster cluster = ((SparkEngine) engine).cluster;
    cluster.neverRebuild();
    return new SparkEdges(
        cluster, records.mapPartitions(some -> chunks(some, emitter, weighted)), true);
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
  public String name() {
    return "spark";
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
    if (spark.isLocal()) {
      return Runtime.getRuntime().maxMemory() / parallelism();
    }
    SparkConf conf = spark.getConf();
    int executors = Math.max(1, spark.sc().statusTracker().getExecutorInfos().length - 1);
    int cores = conf.getInt("spark.executor.cores", Math.max(1, parallelism() / executors));
    int tasks = Math.max(1, cores / conf.getInt("spark.task.cpus", 1));
    return (conf.getSizeAsMb("spark.executor.memory", "1g") << 20) / tasks;
  }

  @Override
  public long splitBytes() {
    return 32 << 20;
  }

  @Override
  public int blocksFor(long edges) {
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
    try {
      spark.sc().listenerBus().waitUntilEmpty(2000);
    } catch (TimeoutException busy) {
      // Other listeners are behind, so the last few stages may be missing from the counts.
      return cluster.traffic().counters();
    }
    return cluster.traffic().counters();
  }

  @Override
  public <T> Shards<T> shards(int count, Maker<T> maker) {
    return SparkShards.make(cluster, count, maker);
  }

  @Override
  public Reading read(List<Split> splits, boolean weighted) {
    int tasks = Math.min(splits.size(), Math.max(8 * parallelism(), splits.size() / 8));
    JavaRDD<Box<Serializable>> items =
        spark
            .parallelize(splits.stream().map(Box::new).toList(), tasks)
            .glom()
            .flatMap(some -> SplitStream.start(some.stream().map(Box::get).toList(), weighted));
    SparkEdges edges = new SparkEdges(cluster, items, false);
    return new Reading(edges, edges.notes());
  }

  @Override
  public Workspace open(Network network) {
    return rounds.open(network);
  }

  /** During a round a solve's old and new state are both cached; they get 40% of the heap. */
  @Override
  public <T> List<T> together(List<Supplier<T>> solves, long bytesEach) {
    double fitting = 0.2 * (double) taskMemory() * parallelism() / (double) (bytesEach + 1);
    return rounds.together(solves, (int) Math.max(1, Math.min(MOST_LANES, fitting)));
  }

  @Override
  public Factory inTask() {
    return () -> new MemoryEngine(1);
  }

  @Override
  public void clear() {
    cluster.clear();
    rounds = new Rounds(cluster);
  }

  @Override
  public void close() {
    if (owned) {
      spark.stop();
    } else {
      cluster.clear();
      spark.sc().removeSparkListener(cluster.traffic());
    }
  }

  @Override
  public void abort() {
    if (owned) {
      spark.sc().stop(1);
    }
    close();
  }
}
