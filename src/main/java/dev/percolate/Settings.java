package dev.percolate;

import dev.percolate.engine.Engine;
import dev.percolate.graph.Model;
import dev.percolate.graph.Model.Weighting;
import dev.percolate.job.PathSource;
import dev.percolate.job.Request;
import dev.percolate.job.Request.Command;
import dev.percolate.job.Source;
import dev.percolate.read.ReadOptions;
import dev.percolate.solve.sizes.SizeDistribution;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The options of a {@link Percolate} as they were set, and the checks that make a request. */
final class Settings {
  private static final int DEFAULT_RUNS = 100;
  private static final int MOST_PARTITIONS = 100_000;
  private static final List<String> READ_OPTIONS =
      List.of("format", "src", "dst", "header", "delimiter", "encoding", "vertices");

  final Map<String, String> read = new HashMap<>();
  final Map<String, String> spark = new HashMap<>();
  @Nullable String probability;
  @Nullable String exposure;
  boolean site;
  boolean sumDuplicates;
  @Nullable String removeFile;
  List<String> removeNames = List.of();
  boolean largestComponent;
  double[] p = {};
  boolean nodes;
  boolean messages;
  int sizes;
  boolean centrality;
  int runs;
  long seed = 1;
  double tolerance = 1e-8;
  long maxRounds = 100_000;
  boolean power;
  String engine = "auto";
  @Nullable Supplier<Engine> context;
  int partitions;
  @Nullable String checkpointDirectory;
  Duration checkpointInterval = Duration.ofMinutes(5);
  @Nullable String out;
  boolean overwrite;
  boolean parquet;
  boolean rawIds;
  Listener listener = new Listener() {};

  Request request(Source source, Command command, double budget, boolean budgetIsShare) {
    checkRanges();
    require(
        probability == null || exposure == null,
        "Give --edge-probability or --edge-exposure, not both.");
    require(
        !site || exposure == null,
        "--edge-exposure is for bond percolation. Leave out --model site.");
    for (String key : read.keySet()) {
      require(
          READ_OPTIONS.contains(key),
          "Unknown read option " + key + ". Use one of " + READ_OPTIONS + ".");
      require(source instanceof PathSource, "The read option " + key + " is for files only.");
    }
    String header = read.get("header");
    require(
        header == null || header.equals("true") || header.equals("false"),
        "header takes true or false.");
    Weighting weighting =
        probability != null
            ? Weighting.PROBABILITY
            : exposure != null ? Weighting.EXPOSURE : Weighting.NONE;
    ReadOptions options =
        new ReadOptions(
            read.get("format"),
            read.get("src"),
            read.get("dst"),
            header == null ? null : Boolean.valueOf(header),
            read.get("delimiter"),
            read.get("encoding"),
            probability != null ? probability : exposure,
            exposure != null ? Double.POSITIVE_INFINITY : 1,
            read.get("vertices"));
    boolean analyze = command == Command.ANALYZE;
    int simulated = command == Command.SIMULATE && runs == 0 ? DEFAULT_RUNS : runs;
    return new Request(
        command,
        new Request.Intake(
            source,
            options,
            new Model(site, weighting),
            sumDuplicates,
            removeFile,
            removeNames,
            largestComponent),
        new Request.Questions(
            grid(),
            analyze && nodes,
            analyze && messages,
            analyze ? sizes : 0,
            centrality,
            analyze || command == Command.SIMULATE ? simulated : 0,
            seed,
            budget,
            budgetIsShare),
        new Request.Accuracy(tolerance, maxRounds, power),
        new Request.Placement(
            engine.toLowerCase(Locale.ROOT),
            context,
            Map.copyOf(spark),
            partitions,
            checkpointDirectory,
            checkpointInterval),
        new Request.Output(out, overwrite, parquet, rawIds));
  }

  /** Rising, without repeats, and with no negative zero. */
  private double[] grid() {
    double[] sorted = p.clone();
    Arrays.sort(sorted);
    int count = 0;
    for (double value : sorted) {
      if (count == 0 || value != sorted[count - 1]) {
        sorted[count++] = Math.abs(value);
      }
    }
    return Arrays.copyOf(sorted, count);
  }

  private void checkRanges() {
    for (double value : p) {
      require(
          value >= 0 && value <= 1,
          "p is a probability, so it cannot be " + value + ". Give --p from 0 to 1.");
    }
    require(
        sizes >= 0 && sizes <= SizeDistribution.LIMIT,
        "--sizes takes 1 to "
            + SizeDistribution.LIMIT
            + ", not "
            + sizes
            + ": its cost grows with the square.");
    require(runs >= 0, "--runs cannot be negative.");
    require(
        tolerance > 0 && tolerance <= 0.01,
        "--tolerance must be above 0 and at most 0.01, not " + tolerance + ".");
    require(maxRounds >= 1, "--max-rounds must be 1 or more, not " + maxRounds + ".");
    require(
        partitions >= 0 && partitions <= MOST_PARTITIONS,
        "--partitions takes 1 to " + MOST_PARTITIONS + ", not " + partitions + ".");
    require(!checkpointInterval.isNegative(), "--checkpoint-every cannot be negative.");
    require(
        List.of("auto", "memory", "spark").contains(engine.toLowerCase(Locale.ROOT)),
        "--engine takes auto, memory or spark, not " + engine + ".");
  }

  static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new PercolateException(PercolateException.Kind.USAGE, otherwise);
    }
  }
}
