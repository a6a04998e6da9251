package dev.percolate.engine.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.percolate.NodeResult;
import dev.percolate.Percolate;
import dev.percolate.Result;
import dev.percolate.engine.Engine;
import dev.percolate.engine.Shards;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.junit.jupiter.api.Test;

/** Contexts that the engine starts itself. */
class SparkEngineTest {
  static final Map<String, String> LOCAL =
      Map.of(
          "spark.master", "local[2]",
          "spark.log.level", "OFF",
          "spark.ui.enabled", "false",
          "spark.driver.host", "127.0.0.1",
          "spark.driver.maxResultSize", "1m");

  private static Percolate<Long> triangle() {
    Percolate<Long> run = Percolate.fromArrays(new long[] {1, 2, 3}, new long[] {2, 3, 1});
    LOCAL.forEach(run::sparkSetting);
    return run.engine("spark");
  }

  @Test
  void aContextStopsWithTheLastResultThatUsesIt() {
    Result<Long> first = triangle().threshold();
    SparkContext context;
    try (Result<Long> second = triangle().threshold()) {
      first.close();
      first.close();
      JavaRDD<NodeResult<Long>> nodes = second.nodeRdd();
      assertEquals(3, nodes.count());
      context = nodes.context();
      assertFalse(context.isStopped());
    }
    assertTrue(context.isStopped());
  }

  /** One value of 600 KB is within the driver's limit of 1 MB, and two are not. */
  @Test
  void reduceSendsTheDriverOneValueAndKeepsTheOrder() {
    try (Engine engine = Contexts.engine(LOCAL)) {
      Shards<long[]> large = engine.shards(20, block -> new long[75_000]);
      assertEquals(75_000, large.reduce((left, right) -> left).length);
      List<Integer> all =
          engine
              .shards(20, block -> List.of(block))
              .reduce(
                  (left, right) -> {
                    List<Integer> both = new ArrayList<>(left);
                    both.addAll(right);
                    return both;
                  });
      assertEquals(IntStream.range(0, 20).boxed().toList(), all);
    }
  }
}
