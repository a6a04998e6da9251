package dev.percolate.job.measure;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.graph.Counts;
import dev.percolate.job.request.Options;
import dev.percolate.job.request.Request;
import dev.percolate.simulate.Estimate;
import dev.percolate.simulate.MeasuredSpread;
import dev.percolate.simulate.SpreadSimulation;
import dev.percolate.simulate.Verdict;
import dev.percolate.simulate.run.NodeCounts;
import dev.percolate.solve.Grid;
import dev.percolate.write.Digits;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/**
 * The answers of {@code spread}.
 *
 * @param measured null, like the verdict, if no runs were wanted
 * @param listedAt the p at which nodes are ranked for the report, or NaN
 */
public record Spread(
    List<PredictedReach> predicted,
    @Nullable MeasuredSpread measured,
    @Nullable Verdict verdict,
    double listedAt) {

  /** The runs are enough once the standard error of every mean is this share of it. */
  private static final double MEAN_ERROR = 0.01;

  /** Fewer runs than this say little about a single node, or about the 95th percentile. */
  private static final int ENOUGH_RUNS = 1000;

  /** A small outbreak is far less than 2% of the nodes, so it is held to this share of itself. */
  private static final double ALLOWED_SHARE = 0.1;

  /** Solves each p of a grid, and keeps each node's probability at those that pass a test. */
  public interface Predictor {
    List<PredictedReach> predict(double[] grid, DoublePredicate keepNodes);
  }

  /** Predicts and measures the spread on a rising grid, given the predicted threshold. */
  public static Spread of(
      Request request, Network network, double[] grid, double threshold, Predictor predictor) {
    double listedAt = request.has(Options.OUT) ? Grid.telling(grid, threshold) : Double.NaN;
    DoublePredicate keepNodes = p -> request.get(Options.NODES) || p == listedAt;
    List<PredictedReach> predicted = predictor.predict(grid, keepNodes);
    if (!request.simulates()) {
      return new Spread(predicted, null, null, listedAt);
    }
    Counts counts = network.counts();
    double[] nodesAt = Arrays.stream(grid).filter(keepNodes).toArray();
    try (SpreadSimulation simulation =
        new SpreadSimulation(network, request.model(), request.get(Options.SEED), grid, nodesAt)) {
      MeasuredSpread measured =
          simulation.after(request.runs().orElse(RunCounts.firstSpreads(counts)));
      while (request.runs().isEmpty() && !enough(measured, verdict(predicted, measured, counts))) {
        double reached = measured.points().get(grid.length - 1).mean().value();
        int runs = Math.min(2 * measured.runs(), RunCounts.mostSpreads(counts, reached));
        // A few more runs would not change the answer.
        if (runs < 1.2 * measured.runs()) {
          break;
        }
        measured = simulation.after(runs);
      }
      return new Spread(predicted, measured, verdict(predicted, measured, counts), listedAt);
    }
  }

  private static boolean enough(MeasuredSpread measured, Verdict verdict) {
    return measured.runs() >= ENOUGH_RUNS
        && verdict.settled()
        && measured.points().stream()
            .allMatch(point -> point.mean().error() <= MEAN_ERROR * point.mean().value());
  }

  private static Verdict verdict(
      List<PredictedReach> predicted, MeasuredSpread measured, Counts counts) {
    double nodes = (double) counts.nodes();
    List<Verdict.Comparison> comparisons = new ArrayList<>();
    for (PredictedReach point : predicted) {
      Estimate mean = measured.points().get(comparisons.size()).mean();
      comparisons.add(
          new Verdict.Comparison(
              point.p(),
              point.reached() / nodes,
              new Estimate(mean.value() / nodes, mean.error() / nodes),
              Math.min(Verdict.ALLOWANCE, ALLOWED_SHARE * mean.value() / nodes)));
    }
    return Verdict.of(comparisons, measured.runs());
  }

  public boolean converged() {
    return predicted.stream().allMatch(PredictedReach::converged);
  }

  /** What the user must know before trusting the prediction. Empty if it holds. */
  public List<String> warnings() {
    if (verdict == null || measured == null) {
      return List.of(
          "Without runs the numbers reached are upper bounds. They are close only below the"
              + " threshold or from many sources, and where there are few short loops.");
    }
    return verdict.reliable()
        ? List.of()
        : List.of(
            "The predicted spread fails its check by simulation, most at p = "
                + Digits.of(verdict.atP(), 10)
                + ". Use the measured values.");
  }

  /** All that is known of one block's nodes at one p. */
  public record NodeReach(double[] predicted, @Nullable NodeCounts counts, int runs)
      implements Serializable {
    /** The share of the runs that reach a node; NaN without runs. */
    public double probability(int node) {
      return counts == null ? Double.NaN : counts.probability(node, runs);
    }

    public double probabilityError(int node) {
      return counts == null ? Double.NaN : counts.probabilityError(node, runs);
    }
  }

  /** The nodes at one point of the grid, at which they were kept. */
  public Shards<NodeReach> nodes(int point) {
    Shards<double[]> chances = Objects.requireNonNull(predicted.get(point).nodes());
    if (measured == null) {
      return chances.map((block, own) -> new NodeReach(own, null, 0));
    }
    int runs = measured.runs();
    return chances.zip(
        Objects.requireNonNull(measured.points().get(point).nodes()),
        (block, own, counts) -> new NodeReach(own, counts, runs));
  }
}
