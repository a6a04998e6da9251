package dev.percolate.engine.spark;

import dev.percolate.PercolateException;
import dev.percolate.engine.Interrupts;
import dev.percolate.engine.StateLostException;
import dev.percolate.engine.spark.BlockRdd.Recipe;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import scala.collection.Iterator;
import scala.runtime.AbstractFunction2;

/** One run's use of a Spark context: its jobs, and what it has cached and shuffled. */
final class Cluster {
  private static final String DESCRIPTION = "spark.job.description";

  private final JavaSparkContext spark;
  private final RDD<?> empty;
  private final RunListener listener = new RunListener();
  private final Set<RDD<?>> cached = ConcurrentHashMap.newKeySet();
  private final Set<RDD<?>> shuffles = ConcurrentHashMap.newKeySet();
  private volatile String work = "start";
  private long jobs;

  Cluster(JavaSparkContext spark) {
    this.spark = spark;
    empty = spark.emptyRDD().rdd();
    spark.sc().addSparkListener(listener);
  }

  JavaSparkContext spark() {
    return spark;
  }

  void describe(String next) {
    work = next;
  }

  /** The listener, once it has heard of all jobs so far. */
  synchronized RunListener heard() {
    listener.catchUp(jobs, job -> {});
    return listener;
  }

  /** The homes that the executors known at this moment would give. */
  Homes homes() {
    return listener.homes();
  }

  <R> BlockRdd<R> rdd(
      int blocks,
      List<? extends RDD<?>> parents,
      Recipe<List<R>> recipe,
      IntFunction<@Nullable String> place) {
    return new BlockRdd<>(empty, blocks, parents, recipe, place);
  }

  /** Marks an RDD to be cached by the job that computes it. */
  void persist(RDD<?> rdd, StorageLevel level) {
    rdd.setName("Percolate: " + work);
    rdd.persist(level);
    cached.add(rdd);
  }

  /** Drops what is cached of an RDD, but lets Spark cache it again if it has to be recomputed. */
  void evict(RDD<?> rdd, boolean wait) {
    StorageLevel level = rdd.getStorageLevel();
    try {
      Interrupts.sheltered(() -> rdd.unpersist(wait));
    } catch (RuntimeException executorLost) {
      // Partitions that stay behind hold the right values, and go when the RDD is released.
    }
    rdd.persist(level);
  }

  void unpersist(RDD<?> rdd) {
    if (cached.remove(rdd)) {
      Interrupts.sheltered(() -> rdd.unpersist(false));
    }
  }

  void shuffled(RDD<?> shuffle) {
    shuffles.add(shuffle);
  }

  /**
   * Deletes a shuffle's files now, where Spark would wait for the driver's garbage collector. Spark
   * goes on to the shuffles behind it, as far as the nearest RDDs that are persisted.
   */
  void clean(RDD<?> shuffle) {
    if (shuffles.remove(shuffle)) {
      Interrupts.sheltered(() -> shuffle.cleanShuffleDependencies(false));
    }
  }

  /** Runs a job on an RDD with one record per partition, and returns the values. */
  <T> List<T> collect(String detail, BlockRdd<Box<T>> rdd) {
    Object boxes = run(detail, () -> spark.sc().runJob(rdd, new OnlyRecord<>(), BlockRdd.tag()));
    List<T> values = new ArrayList<>();
    for (Object box : (Object[]) boxes) {
      @SuppressWarnings("unchecked") // Each task returns its record.
      T value = ((Box<T>) box).get();
      values.add(value);
    }
    return values;
  }

  /** A named class, since Spark would parse the class file of a lambda at every job. */
  private static final class OnlyRecord<R> extends AbstractFunction2<TaskContext, Iterator<R>, R>
      implements Serializable {
    private static final long serialVersionUID = 1L;

    @Override
    public R apply(TaskContext context, Iterator<R> records) {
      return records.next();
    }
  }

  /** Runs an action under a readable name, and leaves the thread's properties as they were. */
  synchronized <T> T run(String detail, Supplier<T> action) {
    Interrupts.check();
    String before = spark.getLocalProperty(DESCRIPTION);
    spark.setLocalProperty(DESCRIPTION, "Percolate: " + work + detail);
    spark.setLocalProperty(RunListener.PROPERTY, listener.id());
    jobs++;
    try {
      return action.get();
    } catch (Exception failure) { // Scala throws checked exceptions undeclared.
      if (failure instanceof InterruptedException) {
        // The job must end before its shuffles are deleted, and may not have been heard of yet.
        long begun = jobs;
        Interrupts.sheltered(() -> listener.catchUp(begun, job -> spark.sc().cancelJob(job)));
        throw Interrupts.failure();
      }
      throw explain(failure);
    } finally {
      spark.setLocalProperty(DESCRIPTION, before);
      spark.setLocalProperty(RunListener.PROPERTY, null);
    }
  }

  private static RuntimeException explain(Exception failure) {
    Throwable root = failure;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      String message = String.valueOf(cause.getMessage());
      if (cause instanceof PercolateException known) {
        return known;
      }
      if (cause instanceof StateLostException
          || (message.contains("Checkpoint block") && message.contains("not found"))) {
        return new StateLostException("Executors were lost with every copy of a block.", failure);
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

  /** Frees all that the run still holds. Shuffles go first, while persisted RDDs bound the walk. */
  void clear() {
    if (!spark.sc().isStopped()) {
      shuffles.forEach(this::clean);
      cached.forEach(this::unpersist);
    }
  }

  /** Leaves the context as the run found it. */
  void close() {
    clear();
    spark.sc().removeSparkListener(listener);
  }
}
