package dev.percolate.job;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.engine.Workspace.State;
import dev.percolate.graph.Names;
import dev.percolate.job.measure.MeasuredNodes;
import dev.percolate.solve.messages.Point;
import dev.percolate.solve.sizes.SizeDistribution;
import dev.percolate.solve.threshold.Centrality;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * All that was found for one block's nodes, for the library's callers.
 *
 * @param curve the vectors of each p
 * @param sizes the vectors of each p's size distribution
 * @param centrality empty if it was not asked for
 */
public record NodeValues(
    Names names, List<State> curve, List<State> sizes, double[] centrality, MeasuredNodes measured)
    implements Serializable {

  /** Joins the vectors of all solves, block by block. */
  public static Shards<NodeValues> of(Findings findings, boolean perNode) {
    Network network = findings.network();
    Shards<MeasuredNodes> counts =
        MeasuredNodes.of(network, findings.simulated(), perNode ? findings.spread() : null);
    Shards<NodeValues> values =
        network
            .names()
            .zip(
                counts,
                (b, names, measured) ->
                    new NodeValues(names, List.of(), List.of(), new double[0], measured));
    for (Point point : perNode ? findings.curve() : List.<Point>of()) {
      values =
          values.zip(
              Objects.requireNonNull(point.vectors()),
              (b, v, state) ->
                  new NodeValues(v.names, plus(v.curve, state), v.sizes, v.centrality, v.measured));
    }
    for (SizeDistribution sizes : perNode ? findings.sizes() : List.<SizeDistribution>of()) {
      values =
          values.zip(
              Objects.requireNonNull(sizes.vectors()),
              (b, v, state) ->
                  new NodeValues(v.names, v.curve, plus(v.sizes, state), v.centrality, v.measured));
    }
    Centrality centrality = findings.centrality();
    return centrality == null
        ? values
        : values.zip(
            centrality.values(),
            (b, v, own) -> new NodeValues(v.names, v.curve, v.sizes, own, v.measured));
  }

  /** The states, and one more. */
  static List<State> plus(List<State> states, State state) {
    List<State> more = new ArrayList<>(states);
    more.add(state);
    return more;
  }
}
