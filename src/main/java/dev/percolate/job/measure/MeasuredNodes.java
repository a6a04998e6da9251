package dev.percolate.job.measure;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.simulate.Measured;
import dev.percolate.simulate.run.NodeCounts;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What was measured for one block's nodes, for the library's callers.
 *
 * @param clusters the counts at each p; empty if they were not kept
 * @param spread the same for a spread, beside its prediction
 */
public record MeasuredNodes(int runs, List<NodeCounts> clusters, List<Spread.NodeReach> spread)
    implements Serializable {

  /** Joins the counts of all p, block by block. */
  public static Shards<MeasuredNodes> of(
      Network network, @Nullable Simulated simulated, @Nullable Spread spread) {
    int runs = simulated == null ? 0 : simulated.measured().runs();
    Shards<MeasuredNodes> all =
        network.names().map((block, names) -> new MeasuredNodes(runs, List.of(), List.of()));
    if (simulated != null && simulated.perNode()) {
      for (Measured.Point point : simulated.measured().points()) {
        all =
            all.zip(
                Objects.requireNonNull(point.nodes()),
                (block, own, more) ->
                    new MeasuredNodes(runs, plus(own.clusters, more), own.spread));
      }
    }
    for (int k = 0; spread != null && k < spread.predicted().size(); k++) {
      all =
          all.zip(
              spread.nodes(k),
              (block, own, more) -> new MeasuredNodes(runs, own.clusters, plus(own.spread, more)));
    }
    return all;
  }

  private static <T> List<T> plus(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }
}
