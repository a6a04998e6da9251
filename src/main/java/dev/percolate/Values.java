package dev.percolate;

import dev.percolate.job.Findings;
import dev.percolate.job.Thresholds;
import dev.percolate.solve.messages.Point;
import java.util.ArrayList;
import java.util.List;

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
}
