package dev.percolate.cli;

import dev.percolate.Listener;
import dev.percolate.Percolate;
import dev.percolate.Result;
import picocli.CommandLine.Command;

/** {@code percolate simulate}. */
@Command(
    name = "simulate",
    description = "The curve and the threshold as simulation measures them.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {"  percolate simulate edges.txt --runs 1000 --seed 7 --out measured"})
final class SimulateCommand extends GridCommand {
  @Override
  Result<String> execute(Percolate<String> run, Listener listener) {
    positive(runs, "--runs");
    return withGrid(run).simulate();
  }
}
