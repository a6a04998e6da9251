package dev.percolate.job.request;

import static dev.percolate.job.request.Options.EDGE_EXPOSURE;
import static dev.percolate.job.request.Options.EDGE_PROBABILITY;

import dev.percolate.engine.Engine;
import dev.percolate.graph.Model;
import dev.percolate.graph.Model.Weighting;
import dev.percolate.job.request.Option.Trait;
import dev.percolate.read.ReadOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a run was asked to do, checked already.
 *
 * @param given the values of those {@link Options} that were set and belong to the command
 */
public record Request(Command command, NetworkSource source, Map<Option<?>, Object> given) {
  private static final int DEFAULT_POINTS = 30;

  /**
   * Where the work runs.
   *
   * @param engine auto, memory or spark
   * @param context makes an engine on the caller's Spark context, if there is one
   */
  public record Placement(
      String engine, @Nullable Supplier<Engine> context, Map<String, String> sparkSettings) {}

  /** Refuses options that make no sense together. */
  static Request of(Command command, NetworkSource source, Map<Option<?>, Object> given) {
    Request request = new Request(command, source, Map.copyOf(given));
    require(
        !request.has(EDGE_PROBABILITY) || !request.has(EDGE_EXPOSURE),
        "Give --edge-probability or --edge-exposure, not both.");
    require(
        !request.model().site() || !request.has(EDGE_EXPOSURE),
        "--edge-exposure is for bond percolation. Leave out --model site.");
    require(
        !request.has(Options.CHECKPOINT_EVERY) || request.has(Options.CHECKPOINT_DIR),
        "--checkpoint-every needs --checkpoint-dir.");
    require(
        !request.has(Options.NODE_PROBABILITY) || !request.has(Options.NODE_PROBABILITIES),
        "Give node probabilities as a file or as a map, not both.");
    require(
        command != Command.SPREAD
            || request.has(Options.SOURCES)
            || request.has(Options.SOURCE_NAMES),
        "A spread needs its sources. Name them with --sources.");
    require(
        request.grid().length <= 1
            || (request.is(Options.MINIMIZE, "lambda") && !request.ordered()),
        (request.ordered() ? "--order" : "--minimize giant")
            + " works at one p. Give --p a single value.");
    require(
        !request.ordered() || (!request.get(Options.NODES) && request.get(Options.SIZES) == 0),
        "--order gives one curve. For --nodes or --sizes without some nodes, use --remove.");
    for (Option<?> option : given.keySet()) {
      if (option.is(Trait.FOR_FILES) && !(source instanceof PathSource)) {
        throw Option.wrong("The read option " + option.name() + " is for files only.");
      }
    }
    return request;
  }

  /** Refuses a wrong call. */
  public static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw Option.wrong(otherwise);
    }
  }

  /** Whether an option was set. */
  public boolean has(Option<?> option) {
    return given.containsKey(option);
  }

  /** An option's value or else its default; null if there is neither. */
  @SuppressWarnings("unchecked") // Settings pairs each option with a value of its type.
  public <T> @Nullable T find(Option<T> option) {
    return has(option) ? (T) given.get(option) : option.fallback();
  }

  /** The value of an option that was set or has a default. */
  public <T> T get(Option<T> option) {
    return Objects.requireNonNull(find(option), option.name());
  }

  /** Whether a choice fell on this word. */
  public boolean is(Option<String> choice, String word) {
    return get(choice).equals(word);
  }

  /** The values of p: rising, without repeats, and with no negative zero. Empty if none is set. */
  public double[] grid() {
    return get(Options.P).stream().mapToDouble(Math::abs).sorted().distinct().toArray();
  }

  /** The number of p, or the most that a default grid has. */
  int points() {
    return grid().length > 0 ? grid().length : DEFAULT_POINTS;
  }

  /** About how many independent solves take most of the time. */
  public int solves() {
    return command == Command.ANALYZE || command == Command.SPREAD ? points() : 1;
  }

  /** Whether the command measures what it predicts, as all with a curve do unless told not to. */
  public boolean simulates() {
    return command == Command.SIMULATE
        || ((command == Command.ANALYZE || command == Command.SPREAD) && runs().orElse(1) > 0);
  }

  /** The number of simulated runs; empty if the run is to choose it. In simulate, 0 means 100. */
  public OptionalInt runs() {
    if (!has(Options.RUNS)) {
      return OptionalInt.empty();
    }
    int runs = get(Options.RUNS);
    return OptionalInt.of(runs == 0 && command == Command.SIMULATE ? 100 : runs);
  }

  /** Whether a simulation takes nodes out in an order, in place of going over a grid. */
  public boolean ordered() {
    return has(Options.ORDER) || has(Options.ORDER_NAMES);
  }

  public Model model() {
    return new Model(
        is(Options.MODEL, "site"),
        has(EDGE_PROBABILITY)
            ? Weighting.PROBABILITY
            : has(EDGE_EXPOSURE) ? Weighting.EXPOSURE : Weighting.NONE);
  }

  public ReadOptions readOptions() {
    return new ReadOptions(
        find(Options.FORMAT),
        find(Options.SRC),
        find(Options.DST),
        find(Options.HEADER),
        find(Options.DELIMITER),
        find(Options.ENCODING),
        find(has(EDGE_EXPOSURE) ? EDGE_EXPOSURE : EDGE_PROBABILITY),
        has(EDGE_EXPOSURE) ? Double.POSITIVE_INFINITY : 1,
        find(Options.VERTICES),
        get(Options.DIRECTED),
        find(Options.SKIP_ZEROS));
  }

  public Placement placement() {
    return new Placement(get(Options.ENGINE), find(Options.CONTEXT), get(Options.SPARK_SETTINGS));
  }

  /** All paths that the run reads or writes. */
  public List<@Nullable String> paths() {
    List<@Nullable String> paths = new ArrayList<>(List.of(source.name()));
    given.forEach((option, value) -> paths.add(option.is(Trait.PATH) ? value.toString() : null));
    return paths;
  }

  /** The options as {@code summary.json} records them. */
  public Map<String, Object> recorded() {
    Map<String, Object> settings = new LinkedHashMap<>();
    for (Option<?> option : Options.all()) {
      Object value =
          option.equals(Options.P) ? Arrays.stream(grid()).boxed().toList() : find(option);
      boolean telling =
          option.is(Trait.ALWAYS_RECORDED) || !Objects.equals(value, option.fallback());
      if (value != null && option.belongsTo(command) && telling && !option.is(Trait.UNRECORDED)) {
        settings.put(
            option.name().replace('-', '_'), value instanceof Budget ? value.toString() : value);
      }
    }
    return settings;
  }
}
