package dev.percolate.engine.spark;

import dev.percolate.engine.Engine;
import dev.percolate.engine.Shards;
import dev.percolate.engine.spark.SparkShards.Parcel;
import dev.percolate.graph.EdgeChunk;
import dev.percolate.graph.Hashes;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.Spliterators;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** Raw edges as a cached RDD of chunks, with the notes of their splits in between. */
final class SparkEdges implements Engine.RawEdges {
  private record Count(long edges, long entries, long textBytes, List<Serializable> notes)
      implements Serializable {}

  private final Cluster cluster;
  private final JavaRDD<Box<Serializable>> items;
  private final List<Count> counts = new ArrayList<>();

  /** Reads the items, once. */
  SparkEdges(Cluster cluster, JavaRDD<Box<Serializable>> items, boolean cut) {
    this.cluster = cluster;
    this.items = items;
    cluster.persist(items, cut);
    cluster
        .run("", () -> items.mapPartitions(some -> List.of(count(some)).iterator()).collect())
        .forEach(count -> counts.add(count.get()));
  }

  private static Box<Count> count(Iterator<Box<Serializable>> items) {
    long edges = 0;
    long entries = 0;
    long textBytes = 0;
    List<Serializable> notes = new ArrayList<>();
    while (items.hasNext()) {
      Serializable item = items.next().get();
      if (item instanceof EdgeChunk chunk) {
        edges += chunk.ends().size() / 2;
        entries += chunk.entries();
        textBytes += chunk.textBytes();
      } else {
        notes.add(((SplitStream.Note) item).note());
      }
    }
    return new Box<>(new Count(edges, entries, textBytes, notes));
  }

  List<Serializable> notes() {
    return counts.stream().flatMap(count -> count.notes().stream()).toList();
  }

  @Override
  public long edges() {
    return counts.stream().mapToLong(Count::edges).sum();
  }

  @Override
  public long entries() {
    return counts.stream().mapToLong(Count::entries).sum();
  }

  @Override
  public long textBytes() {
    return counts.stream().mapToLong(Count::textBytes).sum();
  }

  /** Round robin, which also spreads out a large file that one task had to read. */
  @Override
  public Shards<List<EdgeChunk>> deal(int shards) {
    JavaRDD<Tuple2<Integer, Box<Parcel<EdgeChunk>>>> addressed =
        items.mapPartitionsWithIndex((index, some) -> address(index, some, shards), false);
    return SparkShards.deliver(cluster, JavaPairRDD.fromJavaRDD(addressed), shards, Set.of());
  }

  private static Iterator<Tuple2<Integer, Box<Parcel<EdgeChunk>>>> address(
      int partition, Iterator<Box<Serializable>> items, int shards) {
    AtomicInteger next = new AtomicInteger();
    int first = Math.floorMod(Hashes.mix(partition), shards);
    return StreamSupport.stream(Spliterators.spliteratorUnknownSize(items, 0), false)
        .map(Box::get)
        .filter(EdgeChunk.class::isInstance)
        .map(
            chunk -> {
              int serial = next.getAndIncrement();
              long order = (long) partition << 32 | serial;
              return new Tuple2<>(
                  (first + serial) % shards, new Box<>(new Parcel<>(order, (EdgeChunk) chunk)));
            })
        .iterator();
  }

  @Override
  public void release() {
    cluster.unpersist(items);
  }
}
