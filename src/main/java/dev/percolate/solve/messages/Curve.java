package dev.percolate.solve.messages;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.engine.Workspace.State;
import dev.percolate.graph.Model;
import dev.percolate.solve.Context;
import dev.percolate.solve.Footprint;
import dev.percolate.solve.Occupation;
import dev.percolate.solve.Slot;
import dev.percolate.solve.Solve;
import dev.percolate.solve.messages.Goal.Need;
import dev.percolate.solve.sweep.MessageEquation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;

/**
 * The giant fraction and the mean small-cluster sizes over a grid of p. Each p is one solve of the
 * {@link MessageEquation}. With direction it is two: messages along the arcs tell whom a large
 * outbreak reaches, and messages against them who starts one, and how many the others reach.
 */
public final class Curve {
  /** Within this relative distance above a threshold, mean sizes lose their fifth digit. */
  private static final double ROUGH = 3e-5;

  private Curve() {}

  /**
   * Solves each p.
   *
   * @param network a network whose membership holds each component's strength
   * @param keepNodes at which p the per-node values are kept
   * @param keepArcs whether the per-arc values are kept
   */
  public static List<Point> of(
      Context context,
      Network network,
      Model model,
      double[] grid,
      DoublePredicate keepNodes,
      boolean keepArcs) {
    network.engine().describe("message passing");
    boolean directed = network.counts().directed();
    List<Occupation> occupations =
        Arrays.stream(grid).mapToObj(p -> Occupation.of(model, p, network.counts())).toList();
    List<Regime> regimes = Regime.of(network, occupations);
    List<Supplier<Solution>> solves = new ArrayList<>();
    List<Shards<State>> scratch = new ArrayList<>();
    for (int k = 0; k < grid.length; k++) {
      Occupation along = occupations.get(k);
      Regime regime = regimes.get(k);
      boolean perNode = keepArcs || keepNodes.test(grid[k]);
      for (Occupation occupation : directed ? List.of(along, along.reverse()) : List.of(along)) {
        Need need =
            occupation.reversed()
                ? Need.SIZES
                : keepArcs ? Need.ARCS : directed ? Need.NOTHING : Need.SIZES;
        String name = "p = " + grid[k] + (occupation.reversed() ? ", against the arcs" : "");
        Shards<State> apart = regime.infiniteSizes(network, occupation.reversed());
        if (apart != null) {
          scratch.add(apart);
        }
        solves.add(
            () -> {
              try (Solve solve = new Solve(context, network, name)) {
                return Solution.of(solve, occupation, regime, need, perNode, apart);
              }
            });
      }
    }
    List<Solution> solved = network.engine().together(network, solves, Footprint.messages(network));
    scratch.forEach(Shards::release);
    List<Point> points = new ArrayList<>();
    for (int k = 0; k < grid.length; k++) {
      Solution along = solved.get(directed ? 2 * k : k);
      points.add(
          point(
              network,
              occupations.get(k),
              regimes.get(k),
              along,
              directed ? solved.get(2 * k + 1) : along));
    }
    return points;
  }

  private static Point point(
      Network network, Occupation occupation, Regime regime, Solution along, Solution against) {
    boolean directed = network.counts().directed();
    double nodes = (double) network.counts().nodes();
    Shards<State> vectors = along.vectors();
    Shards<State> reversed = against.vectors();
    if (directed && vectors != null && reversed != null) {
      Shards<State> both =
          vectors
              .zip(
                  reversed,
                  (block, own, other) ->
                      own.with(false, Slot.X, other.nodes()[Slot.X])
                          .with(false, Slot.REVERSED, other.nodes()[Slot.G]))
              .anchor();
      vectors.release();
      reversed.release();
      vectors = both;
    }
    return new Point(
        occupation.p(),
        along.reached() / nodes,
        against.reached() / nodes,
        against.meanSmallSize(),
        against.nodeAveragedSize(),
        along.rounds() + (directed ? against.rounds() : 0),
        along.converged() && against.converged(),
        regime.critical() && Double.isInfinite(against.nodeAveragedSize()),
        regime.gap() < ROUGH && !occupation.allCertain(),
        vectors);
  }
}
