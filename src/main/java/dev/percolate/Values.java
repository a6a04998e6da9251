package dev.percolate;

import dev.percolate.job.Findings;
import dev.percolate.job.Thresholds;
import dev.percolate.job.measure.MeasuredNodes;
import dev.percolate.job.measure.PredictedReach;
import dev.percolate.job.measure.Simulated;
import dev.percolate.job.measure.Spread;
import dev.percolate.simulate.Estimate;
import dev.percolate.simulate.MeasuredSpread;
import dev.percolate.solve.messages.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The API's plain values, made from a run's findings. */
final class Values {
  private record Bounds(
      double value,
      double lambdaNonBacktracking,
      double lambdaAdjacency,
      double adjacencyBound,
      double degreeMomentEstimate)
      implements Threshold {}

  private record Predicted(
      double p,
      double giantFraction,
      double outbreakProbability,
      double meanSmallSize,
      double nodeAveragedSize,
      double[] chances,
      long rounds,
      boolean converged)
      implements CurvePoint {
    @Override
    public double sizeProbability(int size) {
      return chances[size - 1];
    }

    @Override
    public int sizes() {
      return chances.length;
    }
  }

  private record Measurement(
      double p,
      double giantFraction,
      double giantFractionError,
      double outbreakProbability,
      double meanSmallSize,
      double secondLargest,
      List<Estimate> shares)
      implements SimulatedPoint {
    @Override
    public int sizes() {
      return shares.size();
    }

    @Override
    public double sizeProbability(int size) {
      return shares.get(size - 1).value();
    }

    @Override
    public double sizeProbabilityError(int size) {
      return shares.get(size - 1).error();
    }
  }

  private record Judgement(
      int runs,
      double giantGap,
      double atP,
      boolean reliable,
      boolean settled,
      boolean thresholdRefuted)
      implements Check {}

  private record Outbreak(
      double p,
      double predictedReached,
      double reached,
      double reachedError,
      double reachedMedian,
      double reachedP95)
      implements SpreadPoint {}

  record NodeShares(
      double giantProbability,
      double giantProbabilityError,
      double outbreakProbability,
      double meanSmallSize)
      implements SimulatedNode {}

  record NodeRisk(double predictedProbability, double probability, double probabilityError)
      implements ReachedNode {}

  private Values() {}

  static Threshold threshold(Thresholds found) {
    return new Bounds(
        found.critical(),
        found.spectrum().lambda(),
        found.spectrum().adjacency().value(),
        found.adjacencyBound(),
        found.degreeMoments());
  }

  static List<CurvePoint> curve(Findings findings) {
    List<CurvePoint> curve = new ArrayList<>();
    for (Point point : findings.curve()) {
      curve.add(
          new Predicted(
              point.p(),
              point.giantFraction(),
              point.outbreakProbability(),
              point.meanSmallSize(),
              point.nodeAveragedSize(),
              findings.sizes().isEmpty()
                  ? new double[0]
                  : findings.sizes().get(curve.size()).probabilities(),
              point.rounds(),
              point.converged()));
    }
    return List.copyOf(curve);
  }

  /** For each p, the values of a {@link NodeShares}. Kryo 4 refuses records, but not arrays. */
  static double[][] simulated(MeasuredNodes block, int node) {
    int runs = block.runs();
    return block.clusters().stream()
        .map(
            own ->
                new double[] {
                  own.probability(node, runs),
                  own.probabilityError(node, runs),
                  own.outbreakProbability(node, runs),
                  own.meanSmallSize(node)
                })
        .toArray(double[][]::new);
  }

  /** The same for a {@link NodeRisk}. */
  static double[][] reached(MeasuredNodes block, int node) {
    return block.spread().stream()
        .map(
            own ->
                new double[] {
                  own.predicted()[node], own.probability(node), own.probabilityError(node)
                })
        .toArray(double[][]::new);
  }

  static List<SimulatedPoint> simulation(@Nullable Simulated simulated) {
    return simulated == null
        ? List.of()
        : simulated.measured().points().stream()
            .<SimulatedPoint>map(
                point ->
                    new Measurement(
                        point.p(),
                        point.giantFraction(),
                        point.giantFractionError(),
                        point.outbreakProbability(),
                        point.meanSmallSize(),
                        point.secondLargest(),
                        point.sizes()))
            .toList();
  }

  static Estimate measuredThreshold(@Nullable Simulated simulated) {
    return simulated == null ? Estimate.NONE : simulated.measured().thresholdEstimate();
  }

  static Optional<Check> check(Findings findings) {
    boolean refuted = findings.simulated() != null && findings.simulated().thresholdRefuted();
    return Optional.ofNullable(findings.verdict())
        .map(v -> new Judgement(v.runs(), v.gap(), v.atP(), v.reliable(), v.settled(), refuted));
  }

  static List<SpreadPoint> spread(@Nullable Spread spread) {
    if (spread == null) {
      return List.of();
    }
    List<SpreadPoint> points = new ArrayList<>();
    for (PredictedReach predicted : spread.predicted()) {
      MeasuredSpread.Reached found =
          spread.measured() == null ? null : spread.measured().points().get(points.size());
      Estimate mean = found == null ? Estimate.NONE : found.mean();
      points.add(
          new Outbreak(
              predicted.p(),
              predicted.reached(),
              mean.value(),
              mean.error(),
              found == null ? Double.NaN : (double) found.median(),
              found == null ? Double.NaN : (double) found.p95()));
    }
    return List.copyOf(points);
  }
}
