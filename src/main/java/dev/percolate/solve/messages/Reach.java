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
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How far a spread from the network's sources is predicted to get at one p: the largest solution of
 * the {@link MessageEquation}, with G = 0 at the sources.
 *
 * <p>That solution is H = 1 wherever no source can get to. Everywhere else there is only one
 * solution. In a supercritical part it is found from below, like the giant cluster's. From above, a
 * faint trace of a source that enters a supercritical part would look settled long before it has
 * grown.
 *
 * @param reached the expected number of nodes reached, the sources included
 * @param vectors the values by node, if they were asked for; the caller releases them
 */
public record Reach(
    double p, double reached, long rounds, boolean converged, @Nullable Shards<State> vectors) {
  /** Each node's probability of being reached. */
  public static double[] probability(State state) {
    return state.nodes()[Slot.G];
  }

  /**
   * Solves each p on a network whose membership holds each component's strength, and keeps the
   * per-node values at those that pass the test.
   */
  public static List<Reach> of(
      Context context, Network network, Model model, double[] grid, DoublePredicate keepNodes) {
    network.engine().describe("message passing");
    Shards<State> unreached = Regime.unreached(network);
    List<Supplier<Reach>> solves = new ArrayList<>();
    for (double p : grid) {
      Occupation occupation = Occupation.of(model, p, network.counts());
      solves.add(
          () -> {
            try (Solve solve = new Solve(context, network, "spread at p = " + p)) {
              Solution found =
                  Solution.of(
                      solve,
                      occupation,
                      Regime.ofSpread(p),
                      Need.NOTHING,
                      keepNodes.test(p),
                      unreached);
              return new Reach(
                  p, found.reached(), found.rounds(), found.converged(), found.vectors());
            }
          });
    }
    List<Reach> reaches = network.engine().together(network, solves, Footprint.messages(network));
    unreached.release();
    return reaches;
  }
}
