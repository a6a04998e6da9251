package dev.percolate.engine.spark;

import dev.percolate.engine.Engine;
import dev.percolate.engine.Shards;
import dev.percolate.graph.EdgeChunk;
import dev.percolate.graph.EdgeChunk.Size;
import dev.percolate.graph.Hashes;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterators;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/** Raw edges as a cached RDD of chunks, with the notes of their splits in between. */
final class SparkEdges implements Engine.RawEdges {
  private record Count(Size size, List<Serializable> notes) implements Serializable {}

  private final Cluster cluster;
  private final Anchors anchors;
  private final JavaRDD<Box<Serializable>> items;
  private final List<Count> counts = new ArrayList<>();

  /** Reads the items, once: on a cluster a second executor keeps a copy, in place of a lineage. */
  SparkEdges(Anchors anchors, JavaRDD<Box<Serializable>> items) {
    this.cluster = anchors.cluster();
    this.anchors = anchors;
    this.items = items;
    cluster.persist(
        items.rdd(),
        cluster.spark().isLocal()
            ? StorageLevel.MEMORY_AND_DISK()
            : StorageLevel.MEMORY_AND_DISK_2());
    items.rdd().localCheckpoint();
    cluster
        .run("", () -> items.mapPartitions(some -> List.of(count(some)).iterator()).collect())
        .forEach(count -> counts.add(count.get()));
  }

  private static Box<Count> count(Iterator<Box<Serializable>> items) {
    Size size = Size.NONE;
    List<Serializable> notes = new ArrayList<>();
    while (items.hasNext()) {
      Serializable item = items.next().get();
      if (item instanceof EdgeChunk chunk) {
        size = size.plus(chunk.size());
      } else {
        notes.add(((SplitStream.Note) item).note());
      }
    }
    return new Box<>(new Count(size, notes));
  }

  List<Serializable> notes() {
    return counts.stream().flatMap(count -> count.notes().stream()).toList();
  }

  @Override
  public Size size() {
    return counts.stream().map(Count::size).reduce(Size.NONE, Size::plus);
  }

  /** Round robin, which also spreads out a large file that one task had to read. */
  @Override
  public Shards<List<EdgeChunk>> deal(int shards) {
    JavaRDD<Tuple2<Integer, Parcel<EdgeChunk>>> addressed =
        items.mapPartitionsWithIndex((index, some) -> address(index, some, shards), false);
    return SparkShards.deliver(anchors, addressed.rdd(), shards, List.of());
  }

  private static Iterator<Tuple2<Integer, Parcel<EdgeChunk>>> address(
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
                  (first + serial) % shards, new Parcel<>(order, (EdgeChunk) chunk));
            })
        .iterator();
  }

  @Override
  public void release() {
    cluster.unpersist(items.rdd());
  }
}
