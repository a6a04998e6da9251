package dev.percolate.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A process that a test started, with its output in two files under {@code target/cluster}. */
record Child(Process process, Path outFile, Path errFile) {
  static final Path HOME = Path.of("target", "cluster").toAbsolutePath();
  static final Path JAR = HOME.resolveSibling("percolate.jar");
  private static final Path RUN = folder(HOME.resolve("run-" + System.currentTimeMillis()));
  private static final AtomicInteger SERIAL = new AtomicInteger();
  private static final long PATIENCE_SECONDS = 300;

  /** Short-lived JVMs start sooner with these. Spark needs the opened packages. */
  static final List<String> JVM_OPTIONS =
      Stream.concat(
              Stream.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"),
              ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                  .filter(option -> option.startsWith("--add-opens")))
          .toList();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> killTree(ProcessHandle.current())));
  }

  /** A new, empty folder. */
  static Path scratch(String name) {
    return folder(RUN.resolve(SERIAL.incrementAndGet() + "-" + name));
  }

  private static Path folder(Path path) {
    try {
      return Files.createDirectories(path);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Starts a command that sees none of this machine's Spark or Hadoop settings. */
  static Child start(String name, Map<String, String> environment, List<String> command)
      throws IOException {
    Path folder = scratch(name);
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().keySet().removeIf(key -> key.matches("(SPARK|HADOOP|YARN)_.*"));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().putAll(environment);
    return new Child(
        builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start(), out, err);
  }

  static Child java(String name, Map<String, String> environment, List<String> arguments)
      throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return start(name, environment, join(join(List.of(java, "-Xmx768m"), JVM_OPTIONS), arguments));
  }

  static void maven(Path project, String... arguments) throws Exception {
    List<String> command =
        List.of(
            Path.of(System.getProperty("maven.home"), "bin", "mvn").toString(),
            "-B",
            "-q",
            "-Dmaven.repo.local=" + System.getProperty("maven.repository"),
            "-f",
            project.resolve("pom.xml").toAbsolutePath().toString());
    start("maven", Map.of("MAVEN_OPTS", "-XX:TieredStopAtLevel=1"), join(command, arguments))
        .endsWith(0);
  }

  static List<String> join(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  static List<String> join(List<String> first, String... second) {
    return join(first, List.of(second));
  }

  static void await(String what, Callable<Boolean> condition) throws Exception {
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (!condition.call()) {
      assertTrue(System.nanoTime() < end, "Gave up waiting for " + what);
      Thread.sleep(25);
    }
  }

  /** Waits for something that this process must live to bring about. */
  void runsUntil(String what, Callable<Boolean> condition) throws Exception {
    await(what, () -> condition.call() || !process.isAlive());
    assertTrue(process.isAlive(), "Ended before " + what + ":\n" + err());
  }

  Child endsWith(int status) throws Exception {
    try {
      await("the end of " + errFile.getParent(), () -> !process.isAlive());
    } finally {
      stop();
    }
    assertEquals(status, process.exitValue(), out() + err());
    return this;
  }

  /** No line of standard error is a log record or part of a stack trace. */
  Child wasQuiet() throws IOException {
    Pattern noise = Pattern.compile("\\b(INFO|WARN|ERROR)\\b|log4j|^\\s+at ");
    // spark-submit prints these before it loads the jar.
    Pattern early = Pattern.compile("NativeCodeLoader");
    assertEquals(
        List.of(),
        err().lines().filter(noise.asPredicate().and(early.asPredicate().negate())).toList());
    return this;
  }

  Child said(String words) throws IOException {
    assertTrue(err().contains(words), "No '" + words + "' in:\n" + err());
    return this;
  }

  String out() throws IOException {
    return Files.readString(outFile);
  }

  String err() throws IOException {
    return new String(Files.readAllBytes(errFile), UTF_8);
  }

  /** Sends SIGKILL to the process and all that it started. */
  void stop() {
    List<ProcessHandle> below = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    below.forEach(ProcessHandle::destroyForcibly);
  }

  private static void killTree(ProcessHandle root) {
    root.descendants().toList().forEach(ProcessHandle::destroyForcibly);
  }
}
