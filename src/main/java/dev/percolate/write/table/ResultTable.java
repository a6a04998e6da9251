package dev.percolate.write.table;

import static dev.percolate.write.table.Column.LABEL;
import static dev.percolate.write.table.Column.OUTBREAK;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Every table that a result can have. The writer takes its columns from here, an output folder
 * knows its own files by it, and the report reads by it.
 *
 * <p>A name that ends in {@code .csv} is one file, written by the driver. Any other is a folder of
 * parts, written by the blocks. A column holds numbers unless it names another {@link Column.Type}.
 * Optional columns follow, and a new column always goes last.
 */
public enum ResultTable {
  CURVE(
      "curve.csv",
      "p giant_fraction mean_small_size node_averaged_size rounds:integer converged:flag",
      OUTBREAK),
  EXPOSED("exposed.csv", "id:text label:text p giant_probability mean_small_size"),
  CUT_OFF("cut_off.csv", "id:text label:text p giant_probability mean_small_size"),
  SIZES("sizes.csv", "p size:integer probability"),
  NODES("nodes", "id:text p giant_probability mean_small_size", LABEL, OUTBREAK),
  NODE_SIZES("node_sizes", "id:text p size:integer probability", LABEL),
  MESSAGES("messages", "src:text dst:text p h h_prime"),
  CENTRALITY("centrality", "id:text centrality", LABEL),

  SIMULATION(
      "simulation.csv",
      "p giant_fraction giant_fraction_stderr mean_small_size second_largest",
      OUTBREAK),
  SIMULATED_SIZES("simulated_sizes.csv", "p size:integer probability probability_stderr"),
  SIMULATED_NODES(
      "simulated_nodes",
      "id:text p giant_probability giant_probability_stderr mean_small_size",
      LABEL,
      OUTBREAK),

  SIMULATED_EXPOSED(
      "simulated_exposed.csv",
      "id:text label:text p giant_probability giant_probability_stderr mean_small_size"),
  SIMULATED_CUT_OFF(
      "simulated_cut_off.csv",
      "id:text label:text p giant_probability giant_probability_stderr mean_small_size"),
  PROTECT("protect.csv", "rank:integer id:text lambda_after"),
  PROTECT_BATCHES("protect_batches.csv", "removed:integer lambda lambda_degree"),
  PROTECT_GIANT("protect_giant.csv", "removed:integer giant_fraction giant_fraction_degree"),
  REMOVAL("removal.csv", "removed:integer giant_fraction"),

  SPREAD("spread.csv", "p predicted_reached reached reached_stderr reached_median reached_p95"),
  MOST_REACHED(
      "most_reached.csv",
      "id:text label:text p predicted_probability probability probability_stderr"),
  LEAST_REACHED(
      "least_reached.csv",
      "id:text label:text p predicted_probability probability probability_stderr"),
  REACHED("reached", "id:text p predicted_probability probability probability_stderr", LABEL);

  private final String path;

  @SuppressWarnings("ImmutableEnumChecker") // Stream.toList is immutable.
  private final List<Column> columns;

  ResultTable(String path, String always, Column... optional) {
    this.path = path;
    this.columns =
        Stream.concat(Arrays.stream(always.split(" ")).map(Column::parse), Arrays.stream(optional))
            .toList();
  }

  /** The table whose file or folder has this name. */
  public static Optional<ResultTable> at(String path) {
    return Arrays.stream(values()).filter(table -> table.path.equals(path)).findFirst();
  }

  /** The name of the file or folder in a result. */
  public String path() {
    return path;
  }

  /** Whether it is a folder of parts. */
  public boolean inParts() {
    return !path.endsWith(".csv");
  }

  /** All columns, the optional ones included. */
  public List<Column> columns() {
    return columns;
  }

  /** How every CSV file of this table starts: the header without its optional columns. */
  public String header() {
    return columns.stream()
        .filter(column -> !column.optional())
        .map(Column::name)
        .collect(Collectors.joining(","));
  }
}
