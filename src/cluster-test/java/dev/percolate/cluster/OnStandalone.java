package dev.percolate.cluster;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** What both versions must pass on a standalone cluster with HDFS. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class OnStandalone {
  final SparkHome home;
  Hdfs hdfs;
  Standalone spark;

  OnStandalone(SparkHome home) {
    this.home = home;
  }

  @BeforeAll
  void start() throws Exception {
    hdfs = Hdfs.shared();
    spark = Standalone.shared(home);
  }

  /** A test that fails in mid-run must not leave its driver holding the workers. */
  @AfterEach
  void endDrivers() throws Exception {
    spark.restore();
  }

  List<String> analyze(String input, String out) {
    return Sample.analyze(hdfs.url(input), hdfs.url(out), Sample.QUESTIONS);
  }

  static void assertRanOnTwoExecutors(Events events, Results results) throws IOException {
    Map<String, Integer> tasks = events.roundTasks();
    assertEquals(Set.of("0", "1"), tasks.keySet());
    assertTrue(Collections.max(tasks.values()) < 2 * Collections.min(tasks.values()), "" + tasks);
    assertFalse(events.jobs(Events.SOLVE).isEmpty());
    assertEquals(events.jobs(""), events.jobs("Percolate: "));
    assertEquals("spark", results.summary().at("/settings/engine").asText());
    assertTrue(results.summary().at("/shuffle/bytes_written").asLong() > 0);
    assertTrue(results.summary().at("/shuffle/bytes_read").asLong() > 0);
  }

  @Test
  void badLineEndsTheClientWithStatus3() throws Exception {
    spark
        .submit(List.of(), analyze("/broken", "/refused"))
        .endsWith(3)
        .said("part-1")
        .said("line 5001")
        .wasQuiet();
    assertFalse(hdfs.exists("/refused"));
  }

  @Test
  void dependentProjectGetsThresholdsFromGraphAndFrame(@TempDir Path project) throws Exception {
    FileUtils.copyDirectory(SparkHome.PROJECTS.resolve("dependent").toFile(), project.toFile());
    Child.maven(
        Path.of(""),
        "org.apache.maven.plugins:maven-install-plugin:3.1.4:install-file",
        "-Dfile=" + Child.JAR,
        "-DpomFile=" + Child.JAR.resolveSibling("dependency-reduced-pom.xml"));
    String version = System.getProperty("percolate.version");
    Child.maven(
        project,
        "compile",
        "jar:jar",
        "dependency:copy-dependencies",
        "-DincludeScope=runtime",
        "-Dpercolate.version=" + version,
        "-Dspark.version=" + home.version,
        "-Dscala.binary=" + home.scala);
    Path libraries = project.resolve("target/dependency");
    String library = "percolate-" + version + ".jar";
    assertArrayEquals(new String[] {library}, libraries.toFile().list());

    String out =
        spark
            .submit(
                project.resolve("target/dependent-1.jar"),
                List.of("spark.jars=" + libraries.resolve(library)),
                List.of())
            .endsWith(0)
            .out();
    // Every node has three neighbours, so p_c = 1/2. At p = 3/4, H = 1/3 and S = 1 - 1/27.
    assertEquals(
        List.of(
            "spark " + home.version,
            "graph 0.500000 [10, 20, 30, 40] 0.962963",
            "frame 0.500000 [a, b, c, d] 0.962963",
            "stopped false"),
        out.lines().toList());
  }
}
