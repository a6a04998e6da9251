package dev.percolate;

import dev.percolate.engine.spark.SparkEngine;
import dev.percolate.job.request.NetworkSource;
import dev.percolate.job.request.Records;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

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
    return new SparkBridge.SparkSource(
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

  /** The numbers of one node at one point of the grid. */
  interface Cells extends Serializable {
    double[] of(NodeResult<?> node, int point);
  }

  /**
   * A row per node and p: the id, p, and as many of the cells as there are columns. NaN is null.
   */
  static <K> Dataset<Row> nodes(
      @Nullable SparkSession session,
      JavaRDD<NodeResult<K>> nodes,
      Ids<K> ids,
      double[] grid,
      List<String> columns,
      Cells cells) {
    int width = columns.size();
    JavaRDD<Row> rows =
        nodes.flatMap(
            node ->
                IntStream.range(0, grid.length)
                    .mapToObj(
                        k ->
                            row(
                                List.of(node.id(), grid[k]),
                                Arrays.copyOf(cells.of(node, k), width)))
                    .iterator());
    return frame(session, rows, ids, List.of("id"), columns);
  }

  /** A row per directed edge and p. */
  static <K> Dataset<Row> messages(
      @Nullable SparkSession session,
      JavaPairRDD<Tuple2<K, K>, EdgeMessages> messages,
      Ids<K> ids,
      double[] grid) {
    JavaRDD<Row> rows =
        messages.flatMap(
            edge ->
                IntStream.range(0, grid.length)
                    .mapToObj(
                        k ->
                            row(
                                List.of(edge._1()._1(), edge._1()._2(), grid[k]),
                                edge._2().h(k),
                                edge._2().hPrime(k)))
                    .iterator());
    return frame(session, rows, ids, List.of("src", "dst"), List.of("h", "h_prime"));
  }

  /** A frame of id columns, p and numbers: in the input's session, or else in the active one. */
  private static Dataset<Row> frame(
      @Nullable SparkSession session,
      JavaRDD<Row> rows,
      Ids<?> ids,
      List<String> idColumns,
      List<String> numbers) {
    StructType schema = new StructType();
    for (String column : idColumns) {
      schema = schema.add(column, TYPES.get(ids.type()));
    }
    schema = schema.add("p", DataTypes.DoubleType);
    for (String column : numbers) {
      schema = schema.add(column, DataTypes.DoubleType);
    }
    return (session != null ? session : SparkSession.builder().getOrCreate())
        .createDataFrame(rows, schema);
  }

  private static Row row(List<Object> key, double... cells) {
    List<@Nullable Object> row = new ArrayList<>(key);
    Arrays.stream(cells).forEach(cell -> row.add(Double.isNaN(cell) ? null : cell));
    return RowFactory.create(row.toArray());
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
