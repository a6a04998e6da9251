package dev.percolate.cli;

import dev.percolate.Check;
import dev.percolate.CurvePoint;
import dev.percolate.Result;
import dev.percolate.SimulatedPoint;
import dev.percolate.SpreadPoint;
import dev.percolate.write.Digits;
import java.util.List;
import java.util.stream.IntStream;

/** A result as the terminal shows it. */
final class Terminal {
  private final Result<String> result;
  private final StringBuilder text = new StringBuilder();

  private Terminal(Result<String> result) {
    this.result = result;
  }

  /** Measured columns are left out beside a prediction that holds, unless runs were asked for. */
  static String of(Result<String> result, boolean runsAsked) {
    Terminal table = new Terminal(result);
    table.line(
        result.nodeCount()
            + " nodes, "
            + result.edgeCount()
            + " edges"
            + (result.isDirected() ? ", " + result.arcCount() + " arcs\n" : "\n"));
    result.protection().ifPresent(effect -> table.line(RemovalLines.protection(result, effect)));
    result.removal().ifPresent(curve -> table.line(RemovalLines.removal(curve)));
    if (result.spread().isEmpty()) {
      if (result.protection().isPresent() || result.removal().isPresent()) {
        table.line("With no node removed:");
      }
      table.line(Headline.threshold(result));
      boolean predictionHolds =
          result.check().map(Check::reliable).orElse(!result.curve().isEmpty());
      boolean measured = !result.simulation().isEmpty() && (runsAsked || !predictionHolds);
      table.curve(measured, predictionHolds);
      table.sizes(measured);
    } else {
      table.line(Headline.spread(result));
      table.spread();
    }
    result.inputWarnings().forEach(warning -> table.line("\nCheck the input. " + warning));
    if (!result.converged()) {
      table.line("\nNOT CONVERGED: these numbers are not final.");
    }
    return table.text.toString();
  }

  private void curve(boolean measured, boolean predictionHolds) {
    List<CurvePoint> curve = result.curve();
    List<SimulatedPoint> simulation = result.simulation();
    int points = Math.max(curve.size(), simulation.size());
    if (points == 0) {
      return;
    }
    TextTable<Integer> table = new TextTable<>(IntStream.range(0, points).boxed().toList());
    table.number("p", 10, k -> curve.isEmpty() ? simulation.get(k).p() : curve.get(k).p());
    if (predictionHolds) {
      table.number("giant fraction", 5, k -> curve.get(k).giantFraction());
      if (result.isDirected()) {
        table.number("outbreak", 5, k -> curve.get(k).outbreakProbability());
      }
      table.number("mean small size", 5, k -> curve.get(k).meanSmallSize());
      table.text("rounds", k -> curve.get(k).rounds() + flag(curve.get(k)));
    }
    if (measured) {
      table.number("measured giant", 4, k -> simulation.get(k).giantFraction());
      table.number("+/-", 2, k -> simulation.get(k).giantFractionError());
      if (result.isDirected()) {
        table.number("measured outbreak", 4, k -> simulation.get(k).outbreakProbability());
      } else {
        table.number("measured size", 4, k -> simulation.get(k).meanSmallSize());
      }
    }
    if (!predictionHolds && !curve.isEmpty()) {
      table.text(
          "(predicted giant)",
          k -> Digits.of(curve.get(k).giantFraction(), 5) + flag(curve.get(k)));
      table.number("(predicted size)", 5, k -> curve.get(k).meanSmallSize());
    }
    line(
        table
            + (result.isDirected()
                ? "\nGiant: the share of nodes that a large outbreak reaches. Outbreak: the share that start one.\nSize: how many nodes each of the others reaches."
                : "\nGiant: the share of nodes in the giant cluster. Size: the mean cluster size of the others."));
  }

  private static String flag(CurvePoint point) {
    return point.converged() ? "" : " (not converged)";
  }

  /** With no folder to hold them, the size probabilities are printed. */
  private void sizes(boolean measured) {
    List<CurvePoint> curve = result.curve();
    List<SimulatedPoint> simulation = result.simulation();
    int sizes = !curve.isEmpty() ? curve.get(0).sizes() : measured ? simulation.get(0).sizes() : 0;
    int rows = result.folder().isEmpty() ? sizes * Math.max(curve.size(), simulation.size()) : 0;
    TextTable<Integer> table = new TextTable<>(IntStream.range(0, rows).boxed().toList());
    table.number(
        "p", 10, k -> curve.isEmpty() ? simulation.get(k / sizes).p() : curve.get(k / sizes).p());
    table.number("size", 10, k -> k % sizes + 1);
    if (measured && !result.isDirected()) {
      table.number(
          "measured probability", 4, k -> simulation.get(k / sizes).sizeProbability(k % sizes + 1));
      table.number("+/-", 2, k -> simulation.get(k / sizes).sizeProbabilityError(k % sizes + 1));
    }
    if (!curve.isEmpty()) {
      table.number(
          measured ? "predicted" : "probability",
          6,
          k -> curve.get(k / sizes).sizeProbability(k % sizes + 1));
    }
    text.append(table);
  }

  private void spread() {
    TextTable<SpreadPoint> table = new TextTable<>(result.spread()).number("p", 10, SpreadPoint::p);
    boolean measured = result.simulatedRuns() > 0;
    if (measured) {
      table.number("mean", 5, SpreadPoint::reached).number("+/-", 2, SpreadPoint::reachedError);
      table
          .number("median", 15, SpreadPoint::reachedMedian)
          .number("95th percentile", 15, SpreadPoint::reachedP95);
    }
    table.number("predicted", 5, SpreadPoint::predictedReached);
    line(
        table
            + "\nAll are numbers of nodes, the sources included."
            + (measured ? " One run in 20 passes the 95th percentile." : ""));
  }

  private void line(String line) {
    text.append(line).append('\n');
  }
}
