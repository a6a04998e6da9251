package dev.percolate.engine.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where blocks go, and what the executors are taken to have. */
class HomesTest {
  @ParameterizedTest
  @CsvSource({"2,2", "10,40", "4,10", "5,5"})
  void blocksAreEvenAndEachExecutorHasOnePartnerOnAnotherHost(int hosts, int executors) {
    Homes homes =
        Homes.on(
            IntStream.range(0, executors)
                .mapToObj(id -> new Homes.Executor("host" + id % hosts, "" + id))
                .toList());
    Map<String, Integer> load = new HashMap<>();
    Set<List<String>> pairs = new HashSet<>();
    for (int block = 0; block < 640; block++) {
      load.merge(homes.ofBlock(block), 1, Integer::sum);
      pairs.add(List.of(homes.ofBlock(block), homes.ofCopy(block)));
      assertNotEquals(homes.ofBlock(block).split("_")[1], homes.ofCopy(block).split("_")[1]);
    }
    assertEquals(Set.of(640 / executors), Set.copyOf(load.values()));
    assertEquals(executors, pairs.size());
  }

  @Test
  void theDefaultParallelismSaysNothingAboutMemory() {
    SparkConf conf =
        new SparkConf(false)
            .setMaster("spark://master")
            .set("spark.executor.memory", "8g")
            .set("spark.default.parallelism", "2000");
    assertEquals(new Resources(3, 8L << 30, 16), Resources.of(conf, 3, 2000, 16));
    assertEquals(1, Resources.of(conf.setMaster("yarn"), 3, 2000, 16).slots());
    Resources four = Resources.of(conf.set("spark.executor.cores", "4"), 3, 2000, 16);
    assertEquals(List.of(2L << 30, 24L << 30), List.of(four.heapPerTask(), four.totalHeap()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"local;1", "local[12];12", "local[2,3];2", "local[3 , 4];3"})
  void aLocalMasterNamesItsSlots(String master, int slots) {
    assertEquals(slots, Resources.local(master).slots());
  }
}
