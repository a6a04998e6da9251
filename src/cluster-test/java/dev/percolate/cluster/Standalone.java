package dev.percolate.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A Spark master and two workers, each a process on loopback. The workers have addresses of their
 * own, since Spark runs a speculative task only on another host.
 */
final class Standalone {
  private static final Map<SparkHome, Standalone> SHARED = new EnumMap<>(SparkHome.class);
  private static final List<String> ANY_PORTS = List.of("--port", "0", "--webui-port", "0");

  private final SparkHome home;
  private final Child master;
  private final Child[] workers = new Child[2];
  private final List<Child> clients = new ArrayList<>();
  private final Path workFolder = Child.scratch("work");
  private final String url;
  private final URI status;

  /** One for all tests on this version. Its processes end with this JVM. */
  static synchronized Standalone shared(SparkHome home) throws Exception {
    if (!SHARED.containsKey(home)) {
      SHARED.put(home, new Standalone(home));
    }
    return SHARED.get(home);
  }

  private Standalone(SparkHome home) throws Exception {
    this.home = home;
    master = home.run("master.Master", Map.of(), Child.join(ANY_PORTS, "--host", "127.0.0.1"));
    url = "spark://127.0.0.1:" + announced(master, "Spark master at spark://127.0.0.1:(\\d+)\\s");
    status =
        URI.create(
            "http://127.0.0.1:"
                + announced(master, "MasterWebUI.*http://\\S+:(\\d+)\\s")
                + "/json/");
    restore();
  }

  /** Ends what a test has left running, and starts the workers that are missing. */
  void restore() throws Exception {
    clients.forEach(Child::stop);
    clients.clear();
    for (int k = 0; k < workers.length; k++) {
      if (workers[k] == null || !workers[k].process().isAlive()) {
        String work = workFolder.resolve("worker-" + k).toString();
        List<String> size = Child.join(ANY_PORTS, "--cores", "2", "--memory", "2g");
        workers[k] =
            home.run(
                "worker.Worker",
                Map.of(),
                Child.join(size, "--host", "127.0.0." + (k + 1), "--work-dir", work, url));
      }
    }
    for (Child worker : workers) {
      worker.runsUntil("its master", () -> worker.err().contains("Successfully registered"));
    }
    awaitIdle();
  }

  void killWorker() {
    workers[1].stop();
  }

  private static String announced(Child master, String pattern) throws Exception {
    Pattern line = Pattern.compile(pattern);
    master.runsUntil(pattern, () -> line.matcher(master.err()).find());
    return line.matcher(master.err()).results().findFirst().orElseThrow().group(1);
  }

  Child submit(Path jar, List<String> settings, List<String> arguments) throws Exception {
    Child client =
        home.submit(Map.of(), Child.join(settings, "spark.master=" + url), jar, arguments);
    clients.add(client);
    return client;
  }

  Child submit(List<String> settings, List<String> arguments) throws Exception {
    return submit(Child.JAR, settings, arguments);
  }

  /** A driver's last state on the master, and its standard error. */
  record Driver(String state, String err) {}

  /** Runs the driver on a worker, to its end. */
  Driver submitInClusterMode(List<String> settings, List<String> arguments) throws Exception {
    List<String> mode =
        Child.join(
            settings,
            "spark.submit.deployMode=cluster",
            "spark.master.rest.enabled=false",
            "spark.standalone.submit.waitAppCompletion=true");
    // Spark's client ends with 0 whatever became of the driver.
    submit(mode, arguments).endsWith(0);
    JsonNode drivers = Results.JSON.readTree(status.toURL()).get("completeddrivers");
    JsonNode driver = drivers.get(drivers.size() - 1);
    Path log = Path.of(driver.get("id").asText(), "stderr");
    try (Stream<Path> files = Files.walk(workFolder)) {
      Path err = files.filter(file -> file.endsWith(log)).findAny().orElseThrow();
      return new Driver(driver.get("state").asText(), Files.readString(err));
    }
  }

  /** The workers' processes: executors, and in cluster mode the driver. */
  List<ProcessHandle> executors() {
    return Stream.of(workers).flatMap(worker -> worker.process().children()).toList();
  }

  void awaitIdle() throws Exception {
    Child.await("the executors to end", () -> executors().isEmpty());
  }
}
