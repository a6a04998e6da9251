package dev.percolate.engine.spark;

import dev.percolate.PercolateException;
import dev.percolate.engine.StateLostException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.spark.ContextCleaner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import scala.Option;

/** One run's use of a Spark context: its jobs, and what it has cached and shuffled. */
final class Cluster {
  private static final String DESCRIPTION = "spark.job.description";

  private final JavaSparkContext spark;
  private final Traffic traffic = new Traffic();
  private final Set<JavaRDD<?>> cached = ConcurrentHashMap.newKeySet();
  private final Set<Integer> shuffles = ConcurrentHashMap.newKeySet();
  private volatile String work = "start";
  private volatile boolean rebuildable;

  Cluster(JavaSparkContext spark) {
    this.spark = spark;
    // In one process no executor can be lost, and every ancestor of an RDD slows its jobs.
    this.rebuildable = !spark.isLocal();
    spark.sc().addSparkListener(traffic);
  }

  JavaSparkContext spark() {
    return spark;
  }

  Traffic traffic() {
    return traffic;
  }

  void describe(String next) {
    work = next;
  }

  /** Whether blocks keep their lineage back to the input, in place of a replica. */
  boolean rebuildable() {
    return rebuildable;
  }

  /** For input that may come back in another order, and so would give other blocks. */
  void neverRebuild() {
    rebuildable = false;
  }

  /**
   * Marks an RDD to be held, spilling to disk.
   *
   * @param cut whether to cut its lineage, in which case a second executor holds a copy
   */
  void persist(JavaRDD<?> rdd, boolean cut) {
    rdd.setName("Percolate: " + work);
    rdd.persist(
        cut && !spark.isLocal()
            ? StorageLevel.MEMORY_AND_DISK_2()
            : StorageLevel.MEMORY_AND_DISK());
    if (cut) {
      rdd.rdd().localCheckpoint();
    }
    cached.add(rdd);
  }

  void unpersist(JavaRDD<?> rdd) {
    if (cached.remove(rdd)) {
      rdd.unpersist(false);
    }
  }

  void shuffled(int id) {
    shuffles.add(id);
  }

  /** Deletes a shuffle's files now, where Spark would wait for the driver's garbage collector. */
  void clean(int id) {
    Option<ContextCleaner> cleaner = spark.sc().cleaner();
    if (shuffles.remove(id) && cleaner.isDefined()) {
      cleaner.get().doCleanupShuffle(id, false);
    }
  }

  /** Runs an action under a readable name, and leaves the thread's properties as they were. */
  <T> T run(String detail, Supplier<T> action) {
    String before = spark.getLocalProperty(DESCRIPTION);
    spark.setLocalProperty(DESCRIPTION, "Percolate: " + work + detail);
    spark.setLocalProperty(Traffic.PROPERTY, traffic.id());
    try {
      return action.get();
    } catch (Exception failure) { // Scala throws checked exceptions undeclared.
      throw explain(failure);
    } finally {
      spark.setLocalProperty(DESCRIPTION, before);
      spark.setLocalProperty(Traffic.PROPERTY, null);
    }
  }

  private static RuntimeException explain(Exception failure) {
    Throwable root = failure;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      String message = String.valueOf(cause.getMessage());
      if (cause instanceof PercolateException known) {
        return known;
      }
      if (message.contains("Checkpoint block") && message.contains("not found")) {
        return new StateLostException("Executors were lost with both copies of a block.", failure);
      }
      if (cause instanceof OutOfMemoryError || message.contains("OutOfMemoryError")) {
        return new PercolateException(
            PercolateException.Kind.FAILURE,
            "A Spark task ran out of memory. Give a larger --partitions, or more memory with"
                + " --executor-memory (--driver-memory on one machine).",
            failure);
      }
      root = cause;
    }
    return new PercolateException(
        PercolateException.Kind.FAILURE,
        "Spark failed: " + root.toString().lines().findFirst().orElse(""),
        failure);
  }

  /** Frees all that the run still holds. */
  void clear() {
    if (!spark.sc().isStopped()) {
      cached.forEach(this::unpersist);
      shuffles.forEach(this::clean);
    }
  }
}
