package dev.percolate.cluster;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Spark's event log of one run, which is what its UI shows. It can be read while the run lasts. */
final class Events {
  static final String SOLVE = "Percolate: message passing, round ";

  /** A Spark job's name, and when it began in milliseconds. */
  record Job(String name, long start) {}

  private final Path folder = Child.scratch("events");
  private final List<Job> jobs = new ArrayList<>();
  private final Set<Integer> roundStages = new HashSet<>();
  private final Map<String, Integer> roundTasks = new TreeMap<>();
  private final List<String> removals = new ArrayList<>();
  private int speculativeTasks;
  private boolean moved;
  private long roundsSinceMove;
  private long position;

  List<String> settings() {
    return List.of(
        "spark.eventLog.enabled=true",
        "spark.eventLog.compress=false",
        "spark.eventLog.rolling.enabled=false",
        "spark.eventLog.dir=" + folder.toUri());
  }

  List<Job> jobs(String prefix) throws IOException {
    catchUp();
    return jobs.stream().filter(job -> job.name().startsWith(prefix)).toList();
  }

  /** How many tasks of rounds each executor has started. */
  Map<String, Integer> roundTasks() throws IOException {
    catchUp();
    return roundTasks;
  }

  /** The rounds begun since blocks last moved to an executor that joined after a loss. */
  long roundsSinceMove() throws IOException {
    catchUp();
    return roundsSinceMove;
  }

  /** Why each executor that is gone was removed. */
  List<String> removals() throws IOException {
    catchUp();
    return removals;
  }

  int speculativeTasks() throws IOException {
    catchUp();
    return speculativeTasks;
  }

  private void catchUp() throws IOException {
    for (File log : folder.toFile().listFiles((parent, name) -> !name.startsWith("."))) {
      try (InputStream in = new FileInputStream(log)) {
        in.skipNBytes(position);
        String text = new String(in.readAllBytes(), ISO_8859_1);
        text = text.substring(0, text.lastIndexOf('\n') + 1);
        position += text.length();
        for (String line : text.lines().toList()) {
          add(line);
        }
      }
    }
  }

  private void add(String line) throws IOException {
    if (line.startsWith("{\"Event\":\"SparkListenerJobStart\"")) {
      JsonNode event = Results.JSON.readTree(line);
      String name = event.at("/Properties/spark.job.description").asText();
      jobs.add(new Job(name, event.get("Submission Time").asLong()));
      if (name.contains(", round ")) {
        event.get("Stage IDs").forEach(stage -> roundStages.add(stage.asInt()));
        roundsSinceMove += moved ? 1 : 0;
      }
      moved |= name.endsWith(", move") && !removals.isEmpty();
    } else if (line.startsWith("{\"Event\":\"SparkListenerExecutorRemoved\"")) {
      removals.add(Results.JSON.readTree(line).get("Removed Reason").asText());
    } else if (line.startsWith("{\"Event\":\"SparkListenerTaskStart\"")) {
      JsonNode event = Results.JSON.readTree(line);
      speculativeTasks += event.at("/Task Info/Speculative").asBoolean() ? 1 : 0;
      if (roundStages.contains(event.get("Stage ID").asInt())) {
        roundTasks.merge(event.at("/Task Info/Executor ID").asText(), 1, Integer::sum);
      }
    }
  }
}
