package dev.percolate;

import dev.percolate.engine.spark.SparkEngine;
import dev.percolate.job.request.NetworkSource;
import dev.percolate.job.request.Records;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Between the API and DataFrames. */
final class FrameBridge {
  private static final Map<Class<?>, DataType> TYPES =
      Map.of(
          String.class, DataTypes.StringType,
          Long.class, DataTypes.LongType,
          Integer.class, DataTypes.IntegerType,
          Short.class, DataTypes.ShortType);

  private FrameBridge() {}

  static SparkContext context(Dataset<Row> edges) {
    return edges.sparkSession().sparkContext();
  }

  static Ids<Object> ids(Dataset<Row> edges) {
    DataType source = edges.schema().fields()[column(edges, "src")].dataType();
    DataType target = edges.schema().fields()[column(edges, "dst")].dataType();
    for (Map.Entry<Class<?>, DataType> type : TYPES.entrySet()) {
      if (type.getValue().equals(source) && source.equals(target)) {
        return new Ids<>(type.getKey());
      }
    }
    throw new PercolateException(
        PercolateException.Kind.INPUT,
        "src is "
            + source.simpleString()
            + " and dst is "
            + target.simpleString()
            + ". Cast both to string or to one integer type.");
  }

  static NetworkSource source(Dataset<Row> edges, Class<?> type) {
    return SparkBridge.source(
        "a DataFrame",
        (engine, options) -> {
          String weight = options.weight();
          double most = options.maxWeight();
          Dataset<Row> columns =
              weight == null
                  ? edges.select(quoted(edges, "src"), quoted(edges, "dst"))
                  : edges.select(quoted(edges, "src"), quoted(edges, "dst"), quoted(edges, weight));
          return SparkEngine.read(
              engine,
              columns.javaRDD(),
              (row, sink) ->
                  Records.edge(
                      sink,
                      type,
                      row.get(0),
                      row.get(1),
                      weight == null
                          ? 1
                          : Records.weight(row.get(2), most, row.get(0), row.get(1))),
              weight != null);
        });
  }

  static <K> Dataset<Row> nodes(JavaRDD<NodeResult<K>> nodes, Ids<K> ids, double[] grid) {
    StructType schema =
        new StructType()
            .add("id", TYPES.get(ids.type()))
            .add("p", DataTypes.DoubleType)
            .add("giant_probability", DataTypes.DoubleType)
            .add("mean_small_size", DataTypes.DoubleType);
    JavaRDD<Row> rows =
        nodes.flatMap(
            node ->
                IntStream.range(0, grid.length).mapToObj(k -> row(node, k, grid[k])).iterator());
    return SparkSession.builder().getOrCreate().createDataFrame(rows, schema);
  }

  private static Row row(NodeResult<?> node, int point, double p) {
    double size = node.meanSmallSize(point);
    return RowFactory.create(
        node.id(), p, node.giantProbability(point), Double.isNaN(size) ? null : size);
  }

  private static String quoted(Dataset<Row> edges, String name) {
    return "`" + edges.columns()[column(edges, name)].replace("`", "``") + "`";
  }

  private static int column(Dataset<Row> edges, String name) {
    StructField[] fields = edges.schema().fields();
    for (int k = 0; k < fields.length; k++) {
      if (fields[k].name().equalsIgnoreCase(name)) {
        return k;
      }
    }
    throw new PercolateException(
        PercolateException.Kind.INPUT,
        "The DataFrame has no column "
            + name
            + ", only "
            + Arrays.toString(edges.columns())
            + ". Rename one.");
  }
}
