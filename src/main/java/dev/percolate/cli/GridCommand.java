package dev.percolate.cli;

import dev.percolate.Percolate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of the commands that give values over a grid of p. */
abstract class GridCommand extends NetworkCommand {
  @Option(
      names = "--p",
      order = 0,
      paramLabel = "LIST",
      description = "0.1,0.2 or from:to:step. Without it the grid follows the threshold.")
  @Nullable String p;

  @Option(
      names = "--runs",
      order = 5,
      paramLabel = "N",
      description = "Simulated runs (in simulate, 100 by default).")
  @Nullable Integer runs;

  @Option(
      names = "--seed",
      order = 6,
      paramLabel = "N",
      description = "The simulation's seed (default 1).")
  long seed = 1;

  Percolate<String> withGrid(Percolate<String> run) {
    return run.p(p == null ? new double[0] : Parsing.grid(p)).runs(runs == null ? 0 : runs, seed);
  }
}
