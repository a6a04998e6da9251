package dev.percolate.cluster;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A Spark installation made of Maven artifacts, with no settings of its own. */
enum SparkHome {
  SPARK_3("3.5.10", "2.12"),
  SPARK_4("4.3.0", "2.13");

  static final Path PROJECTS = Path.of("src", "cluster-test", "projects");

  static final Path TEST_CLASSES = Child.HOME.resolve("classes");

  final String version;
  final String scala;

  SparkHome(String version, String scala) {
    this.version = version;
    this.scala = scala;
  }

  /** The folder, which is filled on first use. */
  Path folder() throws Exception {
    Path home = Child.HOME.resolve("spark-" + version);
    if (!Files.exists(home.resolve("RELEASE"))) {
      Child.maven(
          PROJECTS.resolve("spark-home"),
          "dependency:copy-dependencies",
          "-DincludeScope=runtime",
          "-Dspark.version=" + version,
          "-Dscala.binary=" + scala,
          "-DoutputDirectory=" + home.resolve("jars"));
      Files.createFile(home.resolve("RELEASE"));
    }
    return home;
  }

  /** Runs a class of {@code org.apache.spark.deploy}, as Spark's scripts do. */
  Child run(String main, Map<String, String> more, List<String> arguments) throws Exception {
    Map<String, String> environment = new HashMap<>(more);
    environment.put("SPARK_HOME", folder().toString());
    environment.put("SPARK_SCALA_VERSION", scala);
    environment.put("SPARK_LOCAL_IP", "127.0.0.1");
    environment.put("SPARK_LOCAL_HOSTNAME", "127.0.0.1");
    Path temporary = Child.scratch("tmp");
    environment.put("SPARK_LOCAL_DIRS", temporary.toString());
    String classPath = folder().resolve("jars") + "/*" + File.pathSeparator + TEST_CLASSES;
    if (more.containsKey("HADOOP_CONF_DIR")) {
      classPath += File.pathSeparator + more.get("HADOOP_CONF_DIR");
    }
    List<String> java =
        List.of(
            "-Djava.io.tmpdir=" + temporary,
            "-Dspark.master.rest.enabled=false",
            "-cp",
            classPath,
            "org.apache.spark.deploy." + main);
    return Child.java(main, environment, Child.join(java, arguments));
  }

  /** Starts spark-submit for two small executors. Later settings replace earlier ones. */
  Child submit(
      Map<String, String> environment, List<String> settings, Path jar, List<String> arguments)
      throws Exception {
    String options = String.join(" ", Child.JVM_OPTIONS);
    List<String> defaults =
        List.of(
            "spark.ui.enabled=false",
            "spark.cores.max=2",
            "spark.executor.cores=1",
            "spark.executor.memory=512m",
            "spark.driver.memory=512m",
            "spark.executor.extraJavaOptions=" + options,
            "spark.driver.extraJavaOptions=" + options,
            "spark.scheduler.minRegisteredResourcesRatio=1",
            "spark.scheduler.maxRegisteredResourcesWaitingTime=300s",
            "spark.hadoop.dfs.replication=1",
            "spark.hadoop.dfs.blocksize=" + Hdfs.BLOCK);
    List<String> command = new ArrayList<>();
    for (String setting : Child.join(defaults, settings)) {
      command.addAll(List.of("--conf", setting));
    }
    command.add(jar.toString());
    return run("SparkSubmit", environment, Child.join(command, arguments));
  }
}
