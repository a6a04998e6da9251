package dev.percolate.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;
import org.apache.hadoop.yarn.server.resourcemanager.rmapp.RMApp;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** The jar on Spark 4 under YARN in cluster mode, with the Kryo serializer. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class YarnTest {
  private final Path settings = Child.scratch("hadoop-conf");
  private Hdfs hdfs;
  private MiniYARNCluster yarn;

  @BeforeAll
  void start() throws Exception {
    hdfs = Hdfs.shared();
    Configuration conf = new YarnConfiguration();
    conf.set("fs.defaultFS", hdfs.url(""));
    conf.set("yarn.resourcemanager.hostname", "127.0.0.1");
    conf.set("yarn.nodemanager.hostname", "127.0.0.1");
    conf.set("yarn.nodemanager.disk-health-checker.enable", "false");
    conf.set("yarn.scheduler.capacity.root.queues", "default");
    conf.set("yarn.scheduler.capacity.root.default.capacity", "100");
    conf.set("yarn.scheduler.capacity.maximum-am-resource-percent", "1");
    yarn = new MiniYARNCluster("yarn", 1, 1, 1);
    yarn.init(conf);
    yarn.start();
    assertTrue(yarn.waitForNodeManagersToConnect(60_000));
    try (OutputStream out = Files.newOutputStream(settings.resolve("yarn-site.xml"))) {
      yarn.getConfig().writeXml(out);
    }
    Files.copy(settings.resolve("yarn-site.xml"), settings.resolve("core-site.xml"));
  }

  @AfterAll
  void stop() {
    if (yarn != null) {
      yarn.stop();
    }
  }

  private Child submit(String input, String out, String... more) throws Exception {
    List<String> spark =
        new ArrayList<>(
            List.of(
                "spark.master=yarn",
                "spark.submit.deployMode=cluster",
                "spark.executor.instances=2",
                "spark.serializer=org.apache.spark.serializer.KryoSerializer",
                "spark.yarn.jars=local:" + SparkHome.SPARK_4.folder().resolve("jars") + "/*"));
    for (String process : List.of("spark.yarn.appMasterEnv.", "spark.executorEnv.")) {
      spark.add(process + "JAVA_HOME=" + System.getProperty("java.home"));
      spark.add(process + "SPARK_LOCAL_IP=127.0.0.1");
    }
    return SparkHome.SPARK_4.submit(
        Map.of("HADOOP_CONF_DIR", settings.toString()),
        spark,
        Child.JAR,
        Sample.analyze(input, out, Child.join(Sample.QUESTIONS, more)));
  }

  @Test
  void pathsWithoutASchemeAreOnHdfsAndMatchTheMemoryEngine() throws Exception {
    submit("/edges", "/yarn").endsWith(0);
    Results.read(hdfs.url("/yarn")).assertCloseTo(Sample.inMemory(Sample.QUESTIONS));
  }

  @Test
  void badInputFailsSparkSubmitAndIsNotAttemptedAgain() throws Exception {
    Child run = submit("/absent", "/none").endsWith(1).said("finished with failed status");
    assertFalse(hdfs.exists("/none"));
    RMApp latest =
        Collections.max(
            yarn.getResourceManager().getRMContext().getRMApps().values(),
            Comparator.comparing(RMApp::getApplicationId));
    assertEquals(2, latest.getMaxAppAttempts());
    assertEquals(1, latest.getAppAttempts().size());
    run.said("Percolate ended with status 3");
  }

  @Test
  void theMemoryEngineRunsInTheApplicationMaster() throws Exception {
    submit("/edges", "/yarn-memory", "--engine", "memory").endsWith(0);
    Results results = Results.read(hdfs.url("/yarn-memory"));
    assertEquals("memory", results.summary().at("/settings/engine").asText());
  }
}
