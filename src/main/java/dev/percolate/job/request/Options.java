package dev.percolate.job.request;

import static dev.percolate.job.request.Command.ANALYZE;
import static dev.percolate.job.request.Command.PROTECT;
import static dev.percolate.job.request.Command.SIMULATE;
import static dev.percolate.job.request.Command.SPREAD;
import static dev.percolate.job.request.Option.Trait.ALWAYS_RECORDED;
import static dev.percolate.job.request.Option.Trait.FOR_FILES;
import static dev.percolate.job.request.Option.Trait.LONG_TABLE;
import static dev.percolate.job.request.Option.Trait.NO_FLAG;
import static dev.percolate.job.request.Option.Trait.PATH;
import static dev.percolate.job.request.Option.Trait.REQUIRED;
import static dev.percolate.job.request.Option.Trait.UNRECORDED;

import dev.percolate.engine.Engine;
import dev.percolate.solve.sizes.SizeDistribution;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Every option, in the order of the help. A declaration here gives the flag, its help, its check
 * and its entry in the {@code settings} of {@code summary.json}.
 */
public final class Options {
  private static final List<Option<?>> ALL = new ArrayList<>();

  // What is asked.

  public static final Option<Budget> BUDGET =
      of("budget", "N|N%", Budget::parse, "How many nodes, or what share of them.")
          .allow(Budget::possible, "a count from 1, such as 50, or a share up to 100%, such as 1%")
          .only(PROTECT)
          .with(REQUIRED);
  public static final Option<String> MINIMIZE =
      choice(
              "minimize",
              "lambda|giant",
              "The eigenvalue, or the giant cluster at one --p (default 1).")
          .only(PROTECT)
          .with(ALWAYS_RECORDED);
  public static final Option<String> ORDER =
      text("order", "degree|FILE", "Take nodes out by degree or as listed, at one --p (default 1).")
          .only(SIMULATE)
          .with(PATH);
  public static final Option<List<String>> ORDER_NAMES =
      Options.<List<String>>object("order-names").only(SIMULATE);
  public static final Option<String> SOURCES =
      text("sources", "FILE", "Where the spread starts: a name a line.")
          .only(SPREAD)
          .with(PATH, REQUIRED);
  public static final Option<List<String>> SOURCE_NAMES =
      Options.<List<String>>object("source-names").only(SPREAD);
  public static final Option<List<Double>> P =
      of(
              "p",
              "LIST",
              Parsing::grid,
              "0.1,0.2 or from:to:step. Without it the grid follows the threshold.")
          .byDefault(List.of())
          .allow(
              grid -> grid.stream().allMatch(p -> p >= 0 && p <= 1),
              "probabilities from 0 to 1, such as 0.1,0.2, or a rising range from:to:step")
          .only(ANALYZE, SIMULATE, PROTECT, SPREAD);
  public static final Option<Boolean> NODES =
      toggle("nodes", "Write each node's results.")
          .only(ANALYZE, SIMULATE, SPREAD)
          .with(LONG_TABLE);
  public static final Option<Boolean> MESSAGES =
      toggle("messages", "Write each edge's messages.").only(ANALYZE).with(LONG_TABLE);
  public static final Option<Integer> SIZES =
      of("sizes", "N", Parsing::positive, "Cluster size probabilities up to N, at most 1000.")
          .byDefault(0)
          .allow(
              most -> most >= 0 && most <= SizeDistribution.LIMIT,
              "1 to " + SizeDistribution.LIMIT + ", since its cost grows with the square")
          .only(ANALYZE, SIMULATE);
  public static final Option<Boolean> CENTRALITY =
      toggle("centrality", "Write each node's non-backtracking centrality.").with(LONG_TABLE);
  public static final Option<Integer> RUNS =
      of(
              "runs",
              "N",
              Integer::valueOf,
              "Simulated runs; chosen if absent. 0 for the prediction alone.")
          .allow(runs -> runs >= 0, "a count")
          .only(ANALYZE, SIMULATE, PROTECT, SPREAD);
  public static final Option<Long> SEED =
      of("seed", "N", Long::valueOf, "The simulation's seed (default {}).")
          .byDefault(1L)
          .allow(seed -> true, "a whole number")
          .only(ANALYZE, SIMULATE, PROTECT, SPREAD);

  // Where the results go.

  public static final Option<String> OUT =
      text("out", "DIR", "The result folder, on any Hadoop file system.").with(PATH, UNRECORDED);
  public static final Option<Boolean> OVERWRITE =
      toggle("overwrite", "Replace a complete result there.").with(UNRECORDED);
  public static final Option<String> TABLE_FORMAT =
      choice("table-format", "csv|parquet", "For the per-node and per-edge tables.");
  public static final Option<Boolean> RAW_IDS =
      toggle("raw-ids", "Put no apostrophe before ids that look like formulas.");

  // Which network, and what may fail in it.

  public static final Option<String> MODEL =
      choice("model", "bond|site", "Whether links or nodes fail.").with(ALWAYS_RECORDED);
  public static final Option<Boolean> DIRECTED =
      toggle("directed", "Each edge leads from its first end to its second only.");
  public static final Option<String> NODE_PROBABILITY =
      text("node-probability", "FILE", "Names, and each one's probability of being present.")
          .with(PATH);
  public static final Option<Map<String, Double>> NODE_PROBABILITIES = object("node-probabilities");
  public static final Option<String> EDGE_PROBABILITY =
      text("edge-probability", "COL", "An edge of weight w is open with p w.");
  public static final Option<String> EDGE_EXPOSURE =
      text("edge-exposure", "COL", "An edge of weight w is open with 1 - (1 - p)^w.");
  public static final Option<String> DUPLICATES =
      choice("duplicates", "max|sum", "The weight of a repeated pair.").with(ALWAYS_RECORDED);
  public static final Option<Boolean> LARGEST_COMPONENT =
      toggle("largest-component", "Keep only the largest component.");
  public static final Option<String> REMOVE =
      text("remove", "FILE", "Take out these nodes: a name a line, or a protect.csv.").with(PATH);
  public static final Option<List<String>> REMOVE_NAMES = object("remove-names");

  // How to read it.

  public static final Option<String> VERTICES =
      text("vertices", "FILE", "Further nodes, which may have no edge.").with(FOR_FILES, PATH);
  public static final Option<String> FORMAT =
      text("format", "NAME", "The input's format, if detection errs.").with(FOR_FILES);
  public static final Option<String> SRC =
      text("src", "COL", "The column of one end: a name, or a number from 1.").with(FOR_FILES);
  public static final Option<String> DST =
      text("dst", "COL", "The column of the other end.").with(FOR_FILES);
  public static final Option<Boolean> HEADER =
      of("header", "", Parsing::truth, "The first row names the columns.").with(FOR_FILES);
  public static final Option<String> DELIMITER =
      text("delimiter", "CHAR", "What separates the columns.").with(FOR_FILES);
  public static final Option<String> ENCODING =
      text("encoding", "NAME", "The input's character encoding.").with(FOR_FILES);
  public static final Option<String> SKIP_ZEROS =
      text("skip-zeros", "COL", "Leave out rows with a zero there, as in a table of all pairs.")
          .with(FOR_FILES);

  // How to solve.

  public static final Option<String> METHOD =
      choice("method", "auto|power", "power is the paper's way to the threshold, and slower.")
          .with(ALWAYS_RECORDED);
  public static final Option<Double> TOLERANCE =
      of("tolerance", "X", Double::valueOf, "The target error (default {}).")
          .byDefault(1e-8)
          .allow(error -> error > 0 && error <= 0.01, "a number above 0 and at most 0.01")
          .with(ALWAYS_RECORDED);
  public static final Option<Long> MAX_ROUNDS =
      of("max-rounds", "N", Long::valueOf, "The cap on passes for one solve (default {}).")
          .byDefault(100_000L)
          .allow(rounds -> rounds >= 1, "1 or more")
          .with(ALWAYS_RECORDED);

  // Where to run.

  public static final Option<Integer> PARTITIONS =
      of(
              "partitions",
              "N",
              Parsing::positive,
              "Edge blocks; chosen from size and memory if absent.")
          .byDefault(0)
          .allow(count -> count >= 0 && count <= 100_000, "1 to 100000")
          .with(UNRECORDED);
  public static final Option<String> CHECKPOINT_DIR =
      text("checkpoint-dir", "DIR", "Save progress here, so that a rerun resumes.")
          .with(PATH, UNRECORDED);
  public static final Option<Duration> CHECKPOINT_EVERY =
      of(
              "checkpoint-every",
              "TIME",
              Parsing::duration,
              "How often, such as 30s or 1h (default {}).")
          .byDefault(Duration.ofMinutes(5))
          .allow(time -> !time.isNegative(), "a time such as 30s, 5m or 1h")
          .with(UNRECORDED);
  public static final Option<String> ENGINE =
      choice("engine", "auto|memory|spark", "").with(NO_FLAG, UNRECORDED);

  /** Makes an engine on the caller's Spark context. */
  public static final Option<Supplier<Engine>> CONTEXT = object("spark-context");

  public static final Option<Map<String, String>> SPARK_SETTINGS =
      Options.<Map<String, String>>object("spark-settings").byDefault(Map.of());

  private Options() {}

  public static List<Option<?>> all() {
    return List.copyOf(ALL);
  }

  private static <T> Option<T> of(
      String name, String label, Function<String, T> parser, String help) {
    Option<T> option = new Option<>(name, label, parser, help);
    ALL.add(option);
    return option;
  }

  private static Option<Boolean> toggle(String name, String help) {
    return of(name, "", Parsing::truth, help).byDefault(false);
  }

  private static Option<String> text(String name, String label, String help) {
    return of(name, label, Function.identity(), help);
  }

  /** One of some words between bars, by default the first. */
  private static Option<String> choice(String name, String words, String help) {
    List<String> choices = List.of(words.split("\\|", -1));
    return of(name, words, text -> text.toLowerCase(Locale.ROOT), help)
        .byDefault(choices.get(0))
        .allow(choices::contains, String.join(" or ", choices));
  }

  /** A value that only a program can give. */
  private static <T> Option<T> object(String name) {
    Function<String, T> never =
        text -> {
          throw new IllegalArgumentException();
        };
    return of(name, "no text", never, "").with(NO_FLAG, UNRECORDED);
  }
}
