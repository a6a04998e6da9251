package dev.percolate.job.measure;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.engine.Workspace.State;
import dev.percolate.graph.Model;
import dev.percolate.solve.Context;
import dev.percolate.solve.messages.Reach;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/**
 * How far message passing expects the sources to reach at one p.
 *
 * @param reached the number of nodes, the sources included
 * @param nodes each node's probability, if it was kept at this p
 */
public record PredictedReach(
    double p, double reached, boolean converged, @Nullable Shards<double[]> nodes) {

  /** Solves each p. */
  public static List<PredictedReach> of(
      Context context, Network network, Model model, double[] grid, DoublePredicate keepNodes) {
    List<PredictedReach> points = new ArrayList<>();
    for (Reach reach : Reach.of(context, network, model, grid, keepNodes)) {
      Shards<State> vectors = reach.vectors();
      points.add(
          new PredictedReach(
              reach.p(),
              reach.reached(),
              reach.converged(),
              vectors == null ? null : vectors.map((block, state) -> Reach.probability(state))));
    }
    return points;
  }
}
