package dev.percolate.solve.threshold;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.engine.Workspace.State;
import dev.percolate.solve.Slot;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Non-backtracking centrality: each node's sum of B's leading eigenvector over its incoming arcs,
 * which is the first half of the Ihara–Bass eigenvector. All zero where λ ≤ 1.
 *
 * @param values each block's nodes, with length 1 over all; the caller releases them
 * @param spread one over the sum of fourth powers: about how many nodes share the centrality
 */
public record Centrality(Shards<double[]> values, double spread) {
  /** From a spectrum that was asked for its vector. */
  public static Centrality of(Network network, Spectrum spectrum) {
    return of(network, spectrum.vector());
  }

  /** The same from the left eigenvector: the centrality once all arcs are turned round. */
  public static Centrality reversed(Network network, Spectrum spectrum) {
    return of(network, network.counts().directed() ? spectrum.leftVector() : spectrum.vector());
  }

  private static Centrality of(Network network, @Nullable Shards<State> vector) {
    if (vector == null) {
      return new Centrality(
          network.nodes().map((block, nodes) -> new double[nodes.count()]).anchor(), Double.NaN);
    }
    Shards<double[]> raw =
        vector.zip(
            network.nodes(),
            (block, state, nodes) -> Arrays.copyOf(state.nodes()[Slot.X], nodes.count()));
    double squares = 0;
    double fourths = 0;
    for (double[] sums : raw.map((block, x) -> moments(x)).collect()) {
      squares += sums[0];
      fourths += sums[1];
    }
    double length = Math.sqrt(squares);
    Shards<double[]> values =
        raw.map((block, x) -> Arrays.stream(x).map(v -> Math.abs(v) / length).toArray());
    return new Centrality(values.anchor(), squares * squares / fourths);
  }

  private static double[] moments(double[] x) {
    double[] sums = new double[2];
    for (double value : x) {
      sums[0] += value * value;
      sums[1] += value * value * value * value;
    }
    return sums;
  }
}
