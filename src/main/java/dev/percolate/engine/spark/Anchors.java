package dev.percolate.engine.spark;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.SparkEnv;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/**
 * The RDDs that no longer depend on their sources, and where they lie. An anchored RDD is cached at
 * its blocks' {@link Homes}, and its lineage is nothing but a copy on the partners' disks:
 *
 * <pre>
 * copy (partner, on disk, no lineage) → anchored RDD (home, in memory) → whatever a run derives
 * </pre>
 *
 * So Spark mends a lost executor by itself, from the copy and never from the input. When executors
 * have left or joined, the blocks get new homes and new copies before the next job.
 *
 * <p>Moving changes lineages, so no job may run meanwhile. All of this holds the cluster's lock.
 */
final class Anchors {
  /** While executors come and go, moving blocks takes at most one part in this many of the time. */
  private static final int WORK_PER_MOVE = 4;

  /** An RDD and its copy, which it lacks while there is only one executor. */
  private final class Anchor<R> {
    private final BlockRdd<R> rdd;
    private @Nullable BlockRdd<R> copy;

    Anchor(BlockRdd<R> rdd) {
      this.rdd = rdd;
    }

    /** Makes a new copy, and returns the executor that holds each block of it. */
    List<String> copy(StorageLevel level) {
      BlockRdd<R> source = rdd;
      BlockRdd<R> fresh =
          cluster.rdd(rdd.blocks(), List.of(rdd), task -> task.read(source), homes::ofCopy);
      cluster.persist(fresh, level);
      List<String> holders = compute(", copy", fresh, homes::ofCopy);
      fresh.cutLineage();
      rdd.restOn(fresh);
      dropCopy();
      copy = fresh;
      return holders;
    }

    void dropCopy() {
      if (copy != null) {
        cluster.unpersist(copy);
      }
    }

    /** The copy is doubled, since it is all there is while the blocks are on their way. */
    void moveHome() {
      copy(StorageLevel.DISK_ONLY_2());
      cluster.evict(rdd, true);
      compute(", move", rdd, homes::ofBlock);
    }
  }

  private final Cluster cluster;
  private final Map<BlockRdd<?>, Anchor<?>> anchors = new HashMap<>();
  private volatile Homes homes = new Homes(List.of());
  private long nextMove = System.nanoTime();
  private boolean tasksStray;

  Anchors(Cluster cluster) {
    this.cluster = cluster;
  }

  Cluster cluster() {
    return cluster;
  }

  /** Where a block's tasks should run now. */
  @Nullable String home(int block) {
    return homes.ofBlock(block);
  }

  /** Runs a job, once the blocks lie where the present executors want them. */
  <T> List<T> collect(String detail, BlockRdd<Box<T>> rdd) {
    synchronized (cluster) {
      followExecutors();
      return cluster.collect(detail, rdd);
    }
  }

  /** Computes a persisted RDD, copies it, and cuts it off from its sources. */
  <R> void anchor(BlockRdd<R> rdd) {
    synchronized (cluster) {
      followExecutors();
      Anchor<R> anchor = new Anchor<>(rdd);
      List<String> holders = compute("", rdd, homes::ofBlock);
      rdd.cutLineage();
      if (homes.allowCopies()) {
        // A home is only a wish: an idle executor may take a busy one's task. If that puts a copy
        // beside its original, Spark is asked to keep each copy on two executors.
        if (!tasksStray) {
          List<String> partners = anchor.copy(StorageLevel.DISK_ONLY());
          tasksStray =
              IntStream.range(0, rdd.blocks())
                  .anyMatch(b -> partners.get(b).equals(holders.get(b)));
        }
        if (tasksStray) {
          anchor.copy(StorageLevel.DISK_ONLY_2());
        }
      }
      anchors.put(rdd, anchor);
    }
  }

  /** Frees a persisted RDD for good, with its copy if it has one. */
  void release(BlockRdd<?> rdd) {
    synchronized (cluster) {
      Anchor<?> anchor = anchors.remove(rdd);
      if (anchor != null) {
        anchor.dropCopy();
      }
      rdd.cutLineage();
      cluster.unpersist(rdd);
    }
  }

  private void followExecutors() {
    if (cluster.spark().isLocal() || System.nanoTime() - nextMove < 0) {
      return;
    }
    Homes now = cluster.homes();
    if (!now.equals(homes)) {
      long start = System.nanoTime();
      homes = now;
      tasksStray = false;
      if (homes.allowCopies()) {
        anchors.values().forEach(Anchor::moveHome);
      }
      nextMove = start + WORK_PER_MOVE * (System.nanoTime() - start);
    }
  }

  /** Computes a persisted RDD, and returns the executor that did each block. */
  private List<String> compute(
      String detail, BlockRdd<?> rdd, IntFunction<@Nullable String> place) {
    BlockRdd.Recipe<List<Box<String>>> touch =
        task -> {
          task.read(rdd);
          return List.of(new Box<>(SparkEnv.get().executorId()));
        };
    return cluster.collect(detail, cluster.rdd(rdd.blocks(), List.of(rdd), touch, place));
  }
}
