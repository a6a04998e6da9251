package dev.percolate;

import dev.percolate.engine.spark.SparkEngine;
import dev.percolate.job.request.NetworkSource;
import dev.percolate.job.request.Records;
import dev.percolate.read.EdgeSink;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.graphx.Edge;
import org.apache.spark.graphx.Graph;
import scala.Tuple2;

/** Reads a GraphX graph through its two RDDs alone, which link under Scala 2.12 and 2.13. */
final class GraphBridge {
  private GraphBridge() {}

  static SparkContext context(Graph<?, ?> graph) {
    return graph.edges().context();
  }

  static NetworkSource source(Graph<?, ?> graph) {
    return new SparkBridge.SparkSource(
        "a GraphX graph",
        (engine, options) -> {
          boolean weighted = options.weight() != null;
          double most = options.maxWeight();
          JavaRDD<Object> edges = graph.edges().toJavaRDD().map(edge -> edge);
          JavaRDD<Object> vertices = graph.vertices().toJavaRDD().map(vertex -> vertex);
          return SparkEngine.read(
              engine,
              edges.union(vertices),
              (item, sink) -> emit(item, sink, weighted, most),
              weighted);
        });
  }

  private static void emit(Object item, EdgeSink sink, boolean weighted, double most) {
    if (item instanceof Edge<?> edge) {
      double weight = weighted ? Records.weight(edge.attr(), most, edge.srcId(), edge.dstId()) : 1;
      Records.edge(sink, edge.srcId(), edge.dstId(), weight);
    } else {
      sink.node(String.valueOf(((Tuple2<?, ?>) item)._1()), null);
    }
  }
}
