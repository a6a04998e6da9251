package dev.percolate.cli;

import static dev.percolate.job.request.Option.wrong;

import dev.percolate.job.Platform;
import dev.percolate.job.request.Request;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every command that say where it runs. */
class EngineFlags {
  /** The values of {@code --engine}. */
  enum Choice {
    auto,
    memory,
    spark
  }

  @Option(
      names = "--engine",
      order = 60,
      paramLabel = "auto|memory|spark",
      description = "auto takes memory if the job fits and no cluster is named.")
  Choice engine = Choice.auto;

  @Option(names = "--master", order = 61, paramLabel = "URL", description = "As for spark-submit.")
  @Nullable String master;

  @Option(
      names = "--deploy-mode",
      order = 62,
      paramLabel = "MODE",
      description = "As for spark-submit.")
  @Nullable String deployMode;

  @Option(
      names = "--conf",
      order = 63,
      paramLabel = "KEY=VALUE",
      description = "As for spark-submit.")
  Map<String, String> conf = new LinkedHashMap<>();

  @Option(
      names = "--driver-memory",
      order = 64,
      paramLabel = "SIZE",
      description = "As for spark-submit; on one machine, the heap.")
  @Nullable String driverMemory;

  @Option(
      names = "--executor-memory",
      order = 65,
      paramLabel = "SIZE",
      description = "As for spark-submit.")
  @Nullable String executorMemory;

  @Option(names = "--verbose", order = 90, description = "Show Spark's log and stack traces.")
  boolean verbose;

  @Option(
      names = {"-h", "--help"},
      order = 91,
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  /** Spark's flags as settings. The launcher has acted on the driver's memory already. */
  Map<String, String> sparkSettings() {
    if (deployMode != null && !deployMode.toLowerCase(Locale.ROOT).equals("client")) {
      throw wrong(
          "--deploy-mode " + deployMode + " needs a cluster. Give submit/percolate its --master.");
    }
    if (driverMemory != null && System.getProperty("SPARK_SUBMIT") != null) {
      throw wrong("Give --driver-memory to spark-submit, before the jar.");
    }
    Map<String, String> settings = new LinkedHashMap<>(conf);
    if (master != null) {
      settings.put("spark.master", master);
    }
    if (executorMemory != null) {
      settings.put("spark.executor.memory", executorMemory);
    }
    return settings;
  }

  /** The storage and engine, for a command that does not go through the API. */
  Platform platform(PrintWriter err) {
    return new Platform(new Request.Placement(engine.name(), null, sparkSettings()), err::println);
  }
}
