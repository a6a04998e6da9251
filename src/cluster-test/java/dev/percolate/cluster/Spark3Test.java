package dev.percolate.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

/** The jar on Spark 3.5 with Scala 2.12. */
class Spark3Test extends OnStandalone {
  private static final String KRYO = "spark.serializer=org.apache.spark.serializer.KryoSerializer";

  Spark3Test() {
    super(SparkHome.SPARK_3);
  }

  @Test
  void strictKryoWritesEveryTableAsParquetToAnotherFileSystem() throws Exception {
    List<String> questions =
        List.of(
            "--p", "0.06", "--nodes", "--messages", "--sizes", "3", "--runs", "2", "--seed", "1");
    String out = "file:" + Child.scratch("result");
    Events events = new Events();
    spark
        .submit(
            Child.join(events.settings(), KRYO, "spark.kryo.registrationRequired=true"),
            Sample.analyze(
                hdfs.url("/edges/*"), out, Child.join(questions, "--table-format", "parquet")))
        .endsWith(0)
        .wasQuiet();
    Results results = Results.read(out);
    results.assertCloseTo(Sample.inMemory(questions));
    assertRanOnTwoExecutors(events, results);
  }

  @Test
  void clusterModeMatchesTheMemoryEngine() throws Exception {
    Events events = new Events();
    assertEquals(
        "FINISHED",
        spark.submitInClusterMode(events.settings(), analyze("/edges", "/result")).state());
    Results results = Results.read(hdfs.url("/result"));
    results.assertCloseTo(Sample.inMemory(Sample.QUESTIONS));
    assertRanOnTwoExecutors(events, results);
  }

  @Test
  void masterSeesAFailedDriverAsFailed() throws Exception {
    Standalone.Driver driver = spark.submitInClusterMode(List.of(), analyze("/absent", "/none"));
    assertEquals("FAILED", driver.state());
    assertTrue(
        driver.err().lines().anyMatch(line -> line.matches("percolate: .*/absent.*")),
        driver.err());
    assertFalse(hdfs.exists("/none"));
  }
}
