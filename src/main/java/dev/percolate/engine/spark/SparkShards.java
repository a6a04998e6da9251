package dev.percolate.engine.spark;

import dev.percolate.engine.Engine;
import dev.percolate.engine.Shards;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.ShuffleDependency;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.RDD;
import org.apache.spark.rdd.ShuffledRDD;
import scala.Tuple2;

/** Shards as an RDD with one record per partition. It uses no Scala collection. */
final class SparkShards<T> implements Shards<T> {
  /** A value on its way through a shuffle, with its place among those that meet. */
  record Parcel<P>(long order, P value) implements Serializable {}

  /** Spark's task context knows only the last RDD's partition, so a record carries its own. */
  private record Shard<T>(int index, T value) implements Serializable {}

  private final Cluster cluster;
  private final JavaRDD<Box<Shard<T>>> rdd;
  private final int count;

  /** The shuffles between this RDD and its nearest held ancestors. */
  private final Set<Integer> shuffles;

  private boolean held;

  private SparkShards(
      Cluster cluster, JavaRDD<Box<Shard<T>>> rdd, int count, Set<Integer> shuffles) {
    this.cluster = cluster;
    this.rdd = rdd;
    this.count = count;
    this.shuffles = shuffles;
  }

  static <T> SparkShards<T> make(Cluster cluster, int count, Engine.Maker<T> maker) {
    JavaRDD<Box<Shard<T>>> made = Rdds.map(indexes(cluster, count), i -> box(i, maker.make(i)));
    return new SparkShards<>(cluster, made, count, Set.of());
  }

  /** Sends each parcel to the shard that its key names, which gets them in their order. */
  static <P> SparkShards<List<P>> deliver(
      Cluster cluster,
      JavaPairRDD<Integer, Box<Parcel<P>>> parcels,
      int targets,
      Set<Integer> upstream) {
    JavaPairRDD<Integer, Box<Parcel<P>>> moved = parcels.partitionBy(new HashPartitioner(targets));
    ((ShuffledRDD<?, ?, ?>) moved.rdd()).setSerializer(new PacketSerializer());
    Set<Integer> shuffles = new HashSet<>(upstream);
    shuffles.add(shuffleId(moved.rdd()));
    shuffles.forEach(cluster::shuffled);
    JavaRDD<Box<Shard<List<P>>>> inboxes =
        Rdds.fold(moved.rdd(), (index, arrived) -> box(index, inOrder(arrived)));
    return new SparkShards<>(cluster, inboxes, targets, shuffles);
  }

  static <T> SparkShards<T> cast(Shards<T> shards) {
    return (SparkShards<T>) shards;
  }

  /** The values as a plain RDD, for a caller to go on from. */
  JavaRDD<T> values() {
    return rdd.map(shard -> shard.get().value());
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public <R> SparkShards<R> map(Mapper<T, R> function) {
    JavaRDD<Box<Shard<R>>> mapped =
        Rdds.map(
            rdd, in -> box(in.get().index(), function.apply(in.get().index(), in.get().value())));
    return new SparkShards<>(cluster, mapped, count, pending());
  }

  @Override
  public <U, R> SparkShards<R> zip(Shards<U> other, Zipper<T, U, R> function) {
    SparkShards<U> right = cast(other);
    JavaRDD<Box<Shard<R>>> zipped =
        Rdds.zip(
            rdd,
            right.rdd,
            (a, b) ->
                box(
                    a.get().index(),
                    function.apply(a.get().index(), a.get().value(), b.get().value())));
    Set<Integer> both = new HashSet<>(pending());
    both.addAll(right.pending());
    return new SparkShards<>(cluster, zipped, count, both);
  }

  @Override
  public <P> SparkShards<List<P>> exchange(int targets, Mapper<T, List<P>> packets) {
    JavaPairRDD<Integer, Box<Parcel<P>>> parcels =
        Rdds.pairs(
            rdd,
            in -> {
              int sender = in.get().index();
              List<Tuple2<Integer, Box<Parcel<P>>>> out = new ArrayList<>();
              for (P packet : packets.apply(sender, in.get().value())) {
                out.add(new Tuple2<>(out.size(), new Box<>(new Parcel<>(sender, packet))));
              }
              return out;
            });
    return deliver(cluster, parcels, targets, pending());
  }

  @Override
  public Shards<T> repeat(int copies) {
    JavaRDD<Box<Shard<T>>> repeated =
        indexes(cluster, copies).cartesian(rdd).map(in -> box(in._1(), in._2().get().value()));
    return new SparkShards<>(cluster, repeated, copies, pending());
  }

  @Override
  public Shards<T> keep() {
    return cluster.rebuildable() ? copy().hold(false).computed() : anchor();
  }

  @Override
  public SparkShards<T> anchor() {
    SparkShards<T> anchored = copy().hold(true).computed();
    anchored.cleanShuffles();
    return anchored;
  }

  /** Marks this very RDD to be held once some job computes it. */
  SparkShards<T> hold(boolean cut) {
    cluster.persist(rdd, cut);
    held = true;
    return this;
  }

  /** Cuts the lineage of a computed RDD that was marked for it but was not its job's last. */
  void completeCut() {
    cluster.run(
        "",
        () -> {
          rdd.rdd().doCheckpoint();
          return true;
        });
  }

  @Override
  public List<T> collect() {
    return collect("");
  }

  List<T> collect(String detail) {
    List<T> values = new ArrayList<>();
    cluster.run(detail, () -> Rdds.collect(rdd)).forEach(shard -> values.add(shard.get().value()));
    return values;
  }

  @Override
  public T reduce(Merger<T> merger) {
    return cluster
        .run(
            "",
            () -> rdd.treeReduce((a, b) -> box(0, merger.apply(a.get().value(), b.get().value()))))
        .get()
        .value();
  }

  @Override
  public void release() {
    if (held) {
      unpersist();
      cleanShuffles();
    }
  }

  /** Frees the cached values, but not the shuffles that could rebuild them. */
  void unpersist() {
    cluster.unpersist(rdd);
  }

  private void cleanShuffles() {
    shuffles.forEach(cluster::clean);
  }

  private Set<Integer> pending() {
    return held ? Set.of() : shuffles;
  }

  private SparkShards<T> copy() {
    return map((index, value) -> value);
  }

  private SparkShards<T> computed() {
    map((index, value) -> true).collect();
    return this;
  }

  private static JavaRDD<Integer> indexes(Cluster cluster, int count) {
    return cluster.spark().parallelize(IntStream.range(0, count).boxed().toList(), count);
  }

  @SuppressWarnings("unchecked") // A Scala sequence is a function of its indexes.
  private static int shuffleId(RDD<?> shuffled) {
    // The method returns another Scala collection type in 2.12 than in 2.13.
    try {
      Object dependencies = RDD.class.getMethod("dependencies").invoke(shuffled);
      Object first = ((scala.Function1<Object, ?>) dependencies).apply(0);
      return ((ShuffleDependency<?, ?, ?>) first).shuffleId();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("RDD.dependencies", e);
    }
  }

  private static <T> Box<Shard<T>> box(int index, T value) {
    return new Box<>(new Shard<>(index, value));
  }

  private static <P> List<P> inOrder(List<Tuple2<Integer, Box<Parcel<P>>>> arrived) {
    List<Parcel<P>> parcels = new ArrayList<>();
    arrived.forEach(parcel -> parcels.add(parcel._2().get()));
    parcels.sort(Comparator.comparingLong(Parcel::order));
    List<P> values = new ArrayList<>();
    parcels.forEach(parcel -> values.add(parcel.value()));
    return values;
  }
}
