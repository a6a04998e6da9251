package dev.percolate.engine.spark;

import dev.percolate.engine.Engine;
import dev.percolate.engine.Shards;
import dev.percolate.engine.spark.BlockRdd.Recipe;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.RDD;
import org.apache.spark.rdd.ShuffledRDD;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Shards on Spark: a recipe that computes each block's value from that block of some RDDs. Maps and
 * zips only compose recipes. An RDD is made where values are held, shuffled or collected.
 */
final class SparkShards<T> implements Shards<T> {
  /** How many values one task merges in {@link #reduce}. */
  private static final int FAN_IN = 16;

  private final Cluster cluster;
  private final Anchors anchors;
  private final int count;
  private final Recipe<T> recipe;

  /** The RDDs that the recipe reads. */
  private final List<RDD<?>> sources;

  /** The shuffles between these values and the nearest held ones. */
  private List<RDD<?>> shuffles;

  /** The persisted RDD of these very values, if they are held. */
  private @Nullable BlockRdd<Box<T>> held;

  private SparkShards(
      Anchors anchors, int count, Recipe<T> recipe, List<RDD<?>> sources, List<RDD<?>> shuffles) {
    this.cluster = anchors.cluster();
    this.anchors = anchors;
    this.count = count;
    this.recipe = recipe;
    this.sources = sources;
    this.shuffles = shuffles;
  }

  static <T> SparkShards<T> make(Anchors anchors, int count, Engine.Maker<T> maker) {
    return new SparkShards<>(
        anchors, count, task -> maker.make(task.block()), List.of(), List.of());
  }

  static <T> SparkShards<T> cast(Shards<T> shards) {
    return (SparkShards<T>) shards;
  }

  /** Sends each parcel to the shard that its key names, which gets them in their order. */
  static <P> SparkShards<List<P>> deliver(
      Anchors anchors, RDD<Tuple2<Integer, Parcel<P>>> parcels, int targets, List<RDD<?>> behind) {
    ShuffledRDD<Integer, Parcel<P>, Parcel<P>> moved =
        new ShuffledRDD<>(
            parcels, new HashPartitioner(targets), BlockRdd.tag(), BlockRdd.tag(), BlockRdd.tag());
    moved.setSerializer(new PacketSerializer());
    List<RDD<?>> shuffles = union(behind, List.of(moved));
    shuffles.forEach(anchors.cluster()::shuffled);
    return new SparkShards<>(
        anchors, targets, task -> inOrder(task.read(moved)), List.of(moved), shuffles);
  }

  private static <P> List<P> inOrder(List<Tuple2<Integer, Parcel<P>>> arrived) {
    arrived.sort(Comparator.comparingLong(pair -> pair._2().order()));
    List<P> values = new ArrayList<>(arrived.size());
    arrived.forEach(pair -> values.add(pair._2().value()));
    return values;
  }

  /** The values as a plain RDD, for a caller to go on from. */
  JavaRDD<T> values() {
    Recipe<T> value = recipe;
    return rdd(task -> List.of(value.apply(task))).toJavaRDD();
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public <R> SparkShards<R> map(Mapper<T, R> function) {
    Recipe<T> value = recipe;
    Recipe<R> mapped = task -> function.apply(task.block(), value.apply(task));
    return new SparkShards<>(anchors, count, mapped, sources, pending());
  }

  @Override
  public <U, R> SparkShards<R> zip(Shards<U> other, Zipper<T, U, R> function) {
    SparkShards<U> partner = cast(other);
    if (partner.count != count) {
      throw new IllegalArgumentException(count + " shards beside " + partner.count);
    }
    Recipe<T> left = recipe;
    Recipe<U> right = partner.recipe;
    return new SparkShards<>(
        anchors,
        count,
        task -> function.apply(task.block(), left.apply(task), right.apply(task)),
        union(sources, partner.sources),
        union(pending(), partner.pending()));
  }

  @Override
  public <P> SparkShards<List<P>> exchange(int targets, Mapper<T, List<P>> packets) {
    Recipe<T> value = recipe;
    return send(
        targets,
        task -> {
          List<Tuple2<Integer, Parcel<P>>> parcels = new ArrayList<>();
          for (P packet : packets.apply(task.block(), value.apply(task))) {
            parcels.add(new Tuple2<>(parcels.size(), new Parcel<>(task.block(), packet)));
          }
          return parcels;
        });
  }

  private <P> SparkShards<List<P>> send(
      int targets, Recipe<List<Tuple2<Integer, Parcel<P>>>> parcels) {
    return deliver(anchors, rdd(parcels), targets, pending());
  }

  /** Every task reads the one cached value. One that is still to be shuffled is sent to each. */
  @Override
  public Shards<T> repeat(int copies) {
    if (!pending().isEmpty()) {
      return exchange(copies, (block, only) -> Collections.nCopies(copies, only))
          .map((block, arrived) -> arrived.get(0));
    }
    Recipe<T> value = recipe;
    return new SparkShards<>(
        anchors, copies, task -> value.apply(task.atFirstBlock()), List.of(), List.of());
  }

  @Override
  public SparkShards<T> anchor() {
    SparkShards<T> anchored = hold();
    anchors.anchor(anchored.heldRdd());
    anchored.cleanShuffles();
    return anchored;
  }

  /** The same values, cached by the first job that computes them, and with their lineage. */
  SparkShards<T> hold() {
    BlockRdd<Box<T>> rdd = boxed();
    cluster.persist(rdd, StorageLevel.MEMORY_AND_DISK());
    SparkShards<T> cached =
        new SparkShards<>(
            anchors, count, task -> task.read(rdd).get(0).get(), List.of(rdd), pending());
    cached.held = rdd;
    return cached;
  }

  /** Anchors held values that a job has computed, with no job and no copy. For local mode. */
  void cutLineage() {
    heldRdd().cutLineage();
    cleanShuffles();
  }

  /** Frees held values, but not the lineage and the shuffles that could rebuild them. */
  void evict() {
    cluster.evict(heldRdd(), false);
  }

  @Override
  public List<T> collect() {
    return collect("");
  }

  List<T> collect(String detail) {
    return anchors.collect(detail, boxed());
  }

  /** Merges in a tree of tasks, so that the driver gets one value however many shards there are. */
  @Override
  public T reduce(Merger<T> merger) {
    if (count == 1) {
      return collect().get(0);
    }
    Recipe<T> value = recipe;
    SparkShards<List<T>> groups =
        send(
            (count - 1) / FAN_IN + 1,
            task ->
                List.of(
                    new Tuple2<>(
                        task.block() / FAN_IN, new Parcel<>(task.block(), value.apply(task)))));
    return groups
        .map((group, values) -> values.stream().reduce(merger::apply).orElseThrow())
        .reduce(merger);
  }

  @Override
  public void release() {
    if (held != null) {
      cleanShuffles();
      anchors.release(held);
    }
  }

  private void cleanShuffles() {
    shuffles.forEach(cluster::clean);
    shuffles = List.of();
  }

  private List<RDD<?>> pending() {
    return held == null ? shuffles : List.of();
  }

  private BlockRdd<Box<T>> heldRdd() {
    return Objects.requireNonNull(held);
  }

  private BlockRdd<Box<T>> boxed() {
    Recipe<T> value = recipe;
    return rdd(task -> List.of(new Box<>(value.apply(task))));
  }

  private <R> BlockRdd<R> rdd(Recipe<List<R>> records) {
    return cluster.rdd(count, sources, records, anchors::home);
  }

  private static List<RDD<?>> union(List<RDD<?>> first, List<RDD<?>> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().toList();
  }
}
