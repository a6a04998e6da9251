package dev.percolate.solve.messages;

import dev.percolate.engine.Shards;
import dev.percolate.engine.Workspace.State;
import dev.percolate.solve.Slot;
import org.jspecify.annotations.Nullable;

/**
 * The answer at one p. NaN stands for a value that does not exist.
 *
 * @param outbreakProbability the chance that a node starts a large outbreak; without direction, the
 *     giant fraction
 * @param critical whether some mean size is infinite because p is at a component's own threshold
 * @param rough whether p is so little above a threshold that rounding limits the mean sizes
 * @param vectors the values by node and by arc, if they were asked for; the caller releases them
 */
public record Point(
    double p,
    double giantFraction,
    double outbreakProbability,
    double meanSmallSize,
    double nodeAveragedSize,
    long rounds,
    boolean converged,
    boolean critical,
    boolean rough,
    @Nullable Shards<State> vectors) {

  /** The larger of the two mean sizes; 0 where a critical point makes them infinite. */
  public double largestSize() {
    return critical ? 0 : Math.max(meanSmallSize, nodeAveragedSize);
  }

  /** Each node's chance to be in the giant cluster. */
  public static double[] giantProbability(State state) {
    return state.nodes()[Slot.G];
  }

  /**
   * Each node's chance to start a large outbreak. Without direction it is the giant probability.
   */
  public static double[] outbreakProbability(State state) {
    return state.nodes().length > Slot.REVERSED
        ? state.nodes()[Slot.REVERSED]
        : giantProbability(state);
  }

  /** Each node's mean small-cluster size. */
  public static double[] meanSize(State state) {
    return state.nodes()[Slot.X];
  }

  /** For each edge, H to its {@code from} end and then H to its {@code to} end. */
  public static double[] messages(State state) {
    return state.edges()[Slot.H];
  }

  /** H′, in the order of {@link #messages}. */
  public static double[] derivatives(State state) {
    return state.edges()[Slot.Y];
  }
}
