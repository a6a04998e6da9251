package dev.percolate.job;

import dev.percolate.graph.Counts;
import dev.percolate.graph.Model;
import dev.percolate.job.request.Command;
import dev.percolate.job.request.Options;
import dev.percolate.job.request.Request;
import dev.percolate.solve.Context;
import dev.percolate.solve.threshold.ComponentThresholds;
import dev.percolate.solve.threshold.Spectrum;
import dev.percolate.solve.threshold.Spectrum.Extra;
import dev.percolate.solve.threshold.WeightedThresholds;
import java.util.ArrayList;
import java.util.List;

/**
 * A network's threshold, and the two rougher estimates. NaN stands for one that does not exist.
 *
 * @param ratings each component's one over threshold under the run's model
 */
public record Thresholds(Spectrum spectrum, ComponentThresholds ratings, double degreeMoments) {
  /** A curve needs thresholds this good to tell which side of them a p is on. */
  private static final double FOR_A_CURVE = 1e-8;

  static Thresholds of(Request request, Prepared prepared, Context given) {
    Context context = request.command() == Command.ANALYZE ? given.within(FOR_A_CURVE) : given;
    List<Extra> extras = new ArrayList<>(List.of(Extra.ADJACENCY));
    if (request.get(Options.CENTRALITY)) {
      extras.add(Extra.EXACT_VECTOR);
    } else if (request.command() == Command.PROTECT) {
      extras.add(Extra.VECTOR);
    }
    Spectrum spectrum = Spectrum.of(context, prepared.components(), "threshold", extras, null);
    Model model = request.model();
    ComponentThresholds ratings =
        model.weighted()
            ? WeightedThresholds.of(context, prepared.components(), model)
            : spectrum.ratings();
    Counts counts = prepared.network().counts();
    double ends = 2.0 * (double) counts.edges();
    return new Thresholds(spectrum, ratings, ratio(ends, counts.degreeSquares() - ends));
  }

  /** The p at which a giant cluster appears. */
  public double critical() {
    double strength = ratings.best().value();
    return strength >= 1 - 1e-9 ? Math.min(1, 1 / strength) : Double.NaN;
  }

  /** One over the adjacency matrix's leading eigenvalue. */
  public double adjacencyBound() {
    return ratio(1, spectrum.adjacency().value());
  }

  /** The larger relative error of the bare and the weighted solve. */
  public double error() {
    return Math.max(ratings.best().error(), spectrum.ratings().best().error());
  }

  /** Whether all eigenvalues did. */
  public boolean converged() {
    return ratings.best().converged()
        && spectrum.ratings().best().converged()
        && spectrum.adjacency().converged();
  }

  private static double ratio(double numerator, double denominator) {
    return denominator > 0 ? numerator / denominator : Double.NaN;
  }
}
