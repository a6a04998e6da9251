package dev.percolate;

import dev.percolate.engine.Engine;
import dev.percolate.engine.Shards;
import dev.percolate.engine.spark.SparkEngine;
import dev.percolate.engine.spark.SparkEngine.Emitter;
import dev.percolate.job.ArcValues;
import dev.percolate.job.NodeValues;
import dev.percolate.job.request.NetworkSource;
import dev.percolate.job.request.Records;
import dev.percolate.job.request.Request;
import dev.percolate.read.ReadOptions;
import dev.percolate.store.Storage;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Tuple2;

/** Between the API and RDDs. Kept apart, so that a run in memory loads no Spark class. */
final class SparkBridge {
  private SparkBridge() {}

  static Supplier<Engine> engine(SparkContext context) {
    return () -> SparkEngine.on(JavaSparkContext.fromSparkContext(context));
  }

  /** A source that a Spark engine reads with this function. */
  record SparkSource(String name, BiFunction<Engine, ReadOptions, Engine.RawEdges> reader)
      implements NetworkSource {
    @Override
    public Opened open(Storage storage, ReadOptions options) {
      return new Opened(
          0,
          engine -> {
            Request.require(
                !engine.inMemory(),
                "The memory engine cannot read " + name + ". Leave the engine at auto.");
            return new Read(reader.apply(engine, options), "edges from Spark", List.of());
          });
    }
  }

  static <K> NetworkSource pairs(JavaRDD<Tuple2<K, K>> pairs, Class<K> type) {
    Emitter<Tuple2<K, K>> emitter =
        (pair, sink) -> Records.edge(sink, type, pair._1(), pair._2(), 1);
    return new SparkSource(
        "an RDD of pairs",
        (engine, options) -> {
          Request.require(
              options.weight() == null, "Pairs carry no weights. Pass a DataFrame or a Graph.");
          return SparkEngine.read(engine, pairs, emitter, false);
        });
  }

  static <K> JavaRDD<NodeResult<K>> rdd(Shards<NodeValues> values, Ids<K> ids) {
    return SparkEngine.values(values).flatMap(block -> ids.results(block));
  }

  static <K> JavaPairRDD<Tuple2<K, K>, EdgeMessages> messages(
      Shards<ArcValues> values, Ids<K> ids) {
    return SparkEngine.values(values)
        .flatMapToPair(block -> block.arcs().mapToObj(arc -> message(block, arc, ids)).iterator());
  }

  private static <K> Tuple2<Tuple2<K, K>, EdgeMessages> message(
      ArcValues block, int arc, Ids<K> ids) {
    Tuple2<K, K> edge = new Tuple2<>(ids.parse(block.source(arc)), ids.parse(block.target(arc)));
    return new Tuple2<>(edge, new EdgeMessages(block, arc));
  }

  static <K> void forEach(
      Shards<NodeValues> values, Ids<K> ids, Consumer<? super NodeResult<K>> action) {
    SparkEngine.forEach(values, block -> ids.results(block).forEachRemaining(action));
  }
}
