package dev.percolate.solve.messages;

import dev.percolate.checkpoint.Save;
import dev.percolate.engine.Shards;
import dev.percolate.engine.Workspace.State;
import dev.percolate.solve.Occupation;
import dev.percolate.solve.Slot;
import dev.percolate.solve.Solve;
import dev.percolate.solve.Stored;
import dev.percolate.solve.messages.Goal.Need;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one solve of the messages gives. NaN stands for a value that does not exist.
 *
 * @param reached the expected number of nodes that the giant cluster, or the spread, gets to
 * @param vectors the values by node and by arc, if they were asked for
 */
record Solution(
    double reached,
    double meanSmallSize,
    double nodeAveragedSize,
    long rounds,
    boolean converged,
    @Nullable Shards<State> vectors) {
  private static final String REACHED = "reached";
  private static final String MEAN = "mean small size";
  private static final String AVERAGED = "node-averaged size";

  /**
   * Solves, or takes over what a checkpoint has.
   *
   * @param apart {@link Slot#APART}, where the regime needs it
   */
  static Solution of(
      Solve solve,
      Occupation occupation,
      Regime regime,
      Need need,
      boolean keepNodes,
      @Nullable Shards<State> apart) {
    List<Stored> results = results(keepNodes, need);
    Save saved = solve.saved();
    if (solve.takeOver(results)) {
      return finish(
          solve, saved.number(REACHED), saved.number(MEAN), saved.number(AVERAGED), true, results);
    }
    // Where every edge is open the components answer, in Totals.
    boolean counted = occupation.allCertain() && need != Need.ARCS;
    Goal goal = Goal.of(need, keepNodes, occupation, solve.tolerance());
    boolean converged = counted || Messages.solve(solve, occupation, regime, goal, apart);
    solve.keep(Map.of(), List.of());
    // A node that is never present belongs to no component, but has the size of those beside it.
    boolean treesMatter = need == Need.ARCS || solve.network().counts().leastPresence() == 0;
    if (converged
        && !counted
        && need != Need.NOTHING
        && (regime.looped() || (regime.critical() && treesMatter))) {
      converged =
          DanglingTrees.solve(solve, occupation, regime, DanglingTrees.Mode.START)
              && (!regime.looped() || SingleCycles.solve(solve, occupation, regime));
      solve.run(new DanglingTrees.Sizes());
    }
    if (need == Need.ARCS) {
      solve.run(new Derivatives(occupation, converged));
    }
    Totals.Sums sums = solve.run(new Totals(occupation, regime, converged && need != Need.NOTHING));
    return finish(
        solve,
        sums.reached(),
        sums.weightedSizes() / sums.weights(),
        sums.sizes() / (double) sums.count(),
        converged,
        results);
  }

  private static List<Stored> results(boolean keepNodes, Need need) {
    List<Stored> results = new ArrayList<>();
    if (keepNodes || need == Need.ARCS) {
      results.add(Stored.node("probability", Slot.G));
      results.add(Stored.node("mean size", Slot.X));
    }
    if (need == Need.ARCS) {
      results.add(Stored.edge("h", Slot.H));
      results.add(Stored.edge("h_prime", Slot.Y));
    }
    return results;
  }

  private static Solution finish(
      Solve solve,
      double reached,
      double mean,
      double averaged,
      boolean converged,
      List<Stored> results) {
    Shards<State> vectors =
        solve.finish(converged, Map.of(REACHED, reached, MEAN, mean, AVERAGED, averaged), results);
    return new Solution(reached, mean, averaged, solve.rounds(), converged, vectors);
  }
}
