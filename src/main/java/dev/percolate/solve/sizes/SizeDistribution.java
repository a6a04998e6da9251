package dev.percolate.solve.sizes;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.engine.Workspace.State;
import dev.percolate.graph.Counts;
import dev.percolate.graph.Model;
import dev.percolate.solve.Context;
import dev.percolate.solve.Footprint;
import dev.percolate.solve.Occupation;
import dev.percolate.solve.Solve;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The chance that a node is in a small cluster of exactly s nodes: the coefficient of z^s in G(z),
 * times the chance that the node is present. With direction it is the chance of reaching s nodes.
 *
 * <p>G is evaluated on a {@link Circle} inside the unit disc and transformed back, which is stable
 * where power series of log H are not. For N sizes that costs at most 1.5 N² complex passes.
 *
 * @param probabilities the mean over the nodes, for s = 1 to N; NaN if the rounds ran out
 * @param vectors with each node's chances, size s in node slot s − 1, if they were asked for
 */
public record SizeDistribution(
    double p, double[] probabilities, boolean converged, @Nullable Shards<State> vectors) {
  /** The largest N. */
  public static final int LIMIT = 1000;

  /** Points that share a round, times the edges of a block: enough to hide a round's overhead. */
  private static final long ROUND_WORK = 1 << 20;

  /** Solves each p, for sizes 1 to {@code most}. */
  public static List<SizeDistribution> of(
      Context context, Network network, Model model, double[] grid, int most, boolean keepNodes) {
    Counts counts = network.counts();
    int width = (int) Math.min(Circle.half(most), 1 + ROUND_WORK / (1L + counts.mostBlockEdges()));
    List<Supplier<SizeDistribution>> solves = new ArrayList<>();
    for (double p : grid) {
      Circle circle = new Circle(Occupation.of(model, p, counts).reverse(), most, keepNodes);
      solves.add(
          () -> {
            try (Solve solve = new Solve(context, network, "sizes at p = " + p)) {
              return new Coefficients(solve, circle, width).solve();
            }
          });
    }
    long perNode = keepNodes ? counts.nodes() * Double.BYTES * most : 0;
    network.engine().describe("cluster sizes");
    return network
        .engine()
        .together(network, solves, width * Footprint.circlePoint(counts) + perNode);
  }
}
