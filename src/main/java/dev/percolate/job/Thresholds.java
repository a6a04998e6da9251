package dev.percolate.job;

import dev.percolate.engine.Network;
import dev.percolate.graph.Counts;
import dev.percolate.graph.load.NeighbourSums;
import dev.percolate.job.request.Command;
import dev.percolate.job.request.Options;
import dev.percolate.job.request.Request;
import dev.percolate.solve.Context;
import dev.percolate.solve.threshold.ComponentThresholds;
import dev.percolate.solve.threshold.Spectrum;
import dev.percolate.solve.threshold.Spectrum.Extra;
import dev.percolate.solve.threshold.WeightedThresholds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A network's threshold, and the two rougher estimates. NaN stands for one that does not exist.
 *
 * @param components each component's one over threshold under the run's model
 */
public record Thresholds(Spectrum spectrum, ComponentThresholds components, double degreeMoments) {
  /** A curve needs thresholds this good to tell which side of them a p is on. */
  private static final double FOR_A_CURVE = 1e-8;

  static Thresholds of(Request request, Prepared prepared, Context given) {
    Context context = request.command() == Command.ANALYZE ? given.within(FOR_A_CURVE) : given;
    List<Extra> extras = new ArrayList<>(List.of(Extra.ADJACENCY));
    if (request.get(Options.CENTRALITY)) {
      extras.add(Extra.EXACT_VECTOR);
    }
    if (request.command() == Command.PROTECT) {
      extras.add(Extra.VECTOR);
    }
    Spectrum spectrum = Spectrum.of(context, prepared.components(), "threshold", extras, null);
    Counts counts = prepared.network().counts();
    ComponentThresholds components =
        request.model().weighted() || counts.unequal()
            ? WeightedThresholds.of(context, prepared.components(), request.model())
            : spectrum.components();
    return new Thresholds(
        spectrum, components, ratio((double) counts.arcs(), twoStepWalks(prepared.network())));
  }

  /** The walks of two arcs that do not turn back: Σ k (k − 1), or its like with direction. */
  private static double twoStepWalks(Network network) {
    Counts counts = network.counts();
    double walks =
        !counts.directed()
            ? counts.degreeSquares()
            : NeighbourSums.degreeProducts(network)
                .map((block, products) -> Arrays.stream(products).sum())
                .reduce(Double::sum);
    return walks - 2.0 * (double) (counts.arcs() - counts.edges());
  }

  /** The p at which a giant cluster appears. */
  public double critical() {
    double strength = components.best().value();
    return strength >= 1 - 1e-9 ? Math.min(1, 1 / strength) : Double.NaN;
  }

  /** One over the adjacency matrix's leading eigenvalue. */
  public double adjacencyBound() {
    return ratio(1, spectrum.adjacency().value());
  }

  /** The larger relative error of the bare and the weighted solve. */
  public double error() {
    return Math.max(components.best().error(), spectrum.components().best().error());
  }

  /** Whether all eigenvalues did. */
  public boolean converged() {
    return components.best().converged()
        && spectrum.components().best().converged()
        && spectrum.adjacency().converged();
  }

  private static double ratio(double numerator, double denominator) {
    return denominator > 0 ? numerator / denominator : Double.NaN;
  }
}
