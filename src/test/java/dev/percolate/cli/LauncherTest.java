package dev.percolate.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs a copy of submit/percolate against stand-ins for java, mvn and spark-submit. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String PRINT_ARGUMENTS = "printf '%s\\n' \"$@\"";

  @TempDir Path folder;
  private Path home;
  private String javaOptions = "";

  private record Outcome(int status, List<String> out, String err) {}

  @BeforeEach
  void install() throws IOException {
    home = folder.toRealPath().resolve("my project");
    for (String script : List.of("submit/percolate", "submit/prepare.sh", "conf/jvm.options")) {
      write(home.resolve(script), Files.readString(Path.of(script)));
    }
    write(home.resolve("pom.xml"), "");
    write(home.resolve("src/main/java/A.java"), "");
    script("bin/java", PRINT_ARGUMENTS);
    script(
        "bin/mvn",
        "echo built >>builds; sleep 0.2; : >target/percolate.jar; echo \"$PWD/pom.xml\""
            + " >target/classpath.txt");
    Files.createSymbolicLink(folder.resolve("bin/link"), Path.of("../my project/submit/percolate"));
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    assertTrue(Files.writeString(file, text).toFile().setExecutable(true));
  }

  private void script(String name, String body) throws IOException {
    write(folder.resolve(name), "#!/bin/sh\n" + body + "\n");
  }

  private Process start(String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(folder + "/bin/link"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().clear();
    builder.environment().put("PATH", folder + "/bin:/usr/bin:/bin");
    builder.environment().put("SPARK_HOME", folder + "/spark");
    builder.environment().put("PERCOLATE_JAVA_OPTS", javaOptions);
    return builder.start();
  }

  private static Outcome finish(Process process) throws IOException, InterruptedException {
    List<String> out = process.inputReader().lines().toList();
    String err = String.join("\n", process.errorReader().lines().toList());
    return new Outcome(process.waitFor(), out, err);
  }

  private int builds() throws IOException {
    return Files.readAllLines(home.resolve("builds")).size();
  }

  @Test
  void buildsOnceForTwoLaunchersAndAgainAfterAnEdit() throws Exception {
    Process first = start("a");
    Outcome second = finish(start("b"));
    assertTrue((finish(first).err() + second.err()).contains("Building"));
    assertEquals(1, builds());
    assertEquals("", finish(start("c")).err());
    Files.setLastModifiedTime(
        home.resolve("src/main/java/A.java"),
        FileTime.fromMillis(System.currentTimeMillis() + 5000));
    assertEquals(0, finish(start("d")).status());
    assertEquals(2, builds());
  }

  @Test
  void passesEveryArgumentOnAndSetsTheHeap() throws Exception {
    String[] arguments = {"analyze", "a b*", "", "--master", "local[2]", "--driver-memory=3gb"};
    List<String> out = finish(start(arguments)).out();
    int main = out.indexOf("dev.percolate.cli.Main");
    assertEquals(List.of(arguments), out.subList(main + 1, out.size()));
    assertTrue(out.containsAll(List.of("-Xmx3g", "-Dpercolate.conf=" + home + "/conf")));
    assertTrue(finish(start("--driver-memory", "512m")).out().contains("-Xmx512m"));
    assertEquals(2, finish(start("--driver-memory", "plenty")).status());
  }

  @Test
  void handsOverToSparkSubmitWithSparksFlagsFirst() throws Exception {
    script("spark/bin/spark-submit", PRINT_ARGUMENTS + "; exit 7");
    Outcome outcome = finish(start("analyze", "in", "--master=yarn", "--conf", "a=b c", "--nodes"));
    assertEquals(7, outcome.status());
    assertEquals(
        "--class|dev.percolate.cli.Main|--master|yarn|--conf|a=b c|"
            + home
            + "/target/percolate.jar|analyze|in|--nodes",
        String.join("|", outcome.out()));
  }

  @Test
  void aFailedBuildRunsNothing() throws Exception {
    script("bin/mvn", "echo no compiler; exit 1");
    Outcome outcome = finish(start("analyze"));
    assertEquals(new Outcome(1, List.of(), outcome.err()), outcome);
    assertTrue(outcome.err().contains("no compiler"));
    assertFalse(Files.exists(home.resolve("target/launcher/ready")));
  }

  /** A real JVM refuses to start with two collectors, so the launcher must hold its own back. */
  @Test
  void aRealJvmTakesTheOptionsAndTheUsersCollectorWins() throws Exception {
    write(folder.resolve("edges"), "1 2");
    for (String engine : List.of("memory", "spark")) {
      for (String collector : List.of("", "-XX:+UseParallelGC")) {
        javaOptions = collector;
        List<String> given = finish(start("threshold", "edges", "--engine", engine)).out();
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(given.subList(0, given.indexOf("-cp")));
        command.addAll(List.of("-XX:+PrintCommandLineFlags", "-version"));
        Outcome jvm = finish(new ProcessBuilder(command).start());
        assertEquals(new Outcome(0, List.of(), jvm.err()), jvm);
        assertTrue(jvm.err().contains(collector), jvm.err());
      }
    }
  }

  @Test
  void aLongBuildSaysHowFarItIs() throws Exception {
    script(
        "bin/mvn",
        "echo '[INFO] Downloaded from a'; echo '[INFO] --- compiler:3:compile';"
            + " echo '[INFO] Downloaded from b'; until [ -e go ]; do sleep 0.1; done; exit 1");
    Process launcher = start("analyze");
    try {
      assertTrue(
          launcher
              .errorReader()
              .lines()
              .limit(4)
              .anyMatch(line -> line.endsWith(" s: step 2 of 3, compiling, 2 files downloaded.")));
    } finally {
      write(home.resolve("go"), "");
    }
    assertEquals(1, finish(launcher).status());
  }
}
