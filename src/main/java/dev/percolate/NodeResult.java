package dev.percolate;

import dev.percolate.job.NodeValues;
import dev.percolate.solve.messages.Point;
import java.io.Serializable;
import java.util.Arrays;

/**
 * What was found for one node. A point is an index into {@link Result#curve}; values by point are
 * there if {@link Percolate#nodes} was on.
 *
 * @param <K> the type of the caller's ids
 */
public final class NodeResult<K> implements Serializable {
  private static final long serialVersionUID = 1L;

  private final K id;
  private final double[] giantProbability;
  private final double[] outbreakProbability;
  private final double[] meanSmallSize;
  private final double[][] sizeProbability;
  private final double centrality;
  private final double[][] simulated;
  private final double[][] reached;

  NodeResult(K id, NodeValues values, int node) {
    this.id = id;
    simulated = Values.simulated(values.measured(), node);
    reached = Values.reached(values.measured(), node);
    giantProbability =
        values.curve().stream().mapToDouble(state -> Point.giantProbability(state)[node]).toArray();
    outbreakProbability =
        values.curve().stream()
            .mapToDouble(state -> Point.outbreakProbability(state)[node])
            .toArray();
    meanSmallSize =
        values.curve().stream().mapToDouble(state -> Point.meanSize(state)[node]).toArray();
    sizeProbability =
        values.sizes().stream()
            .map(state -> Arrays.stream(state.nodes()).mapToDouble(s -> s[node]).toArray())
            .toArray(double[][]::new);
    centrality = values.centrality().length == 0 ? Double.NaN : values.centrality()[node];
  }

  /** {@return the caller's own id} */
  public K id() {
    return id;
  }

  /**
   * {@return the chance of being in the giant cluster}
   *
   * @param point which p
   */
  public double giantProbability(int point) {
    return giantProbability[point];
  }

  /**
   * {@return the chance of starting a large outbreak; without direction, the giant probability}
   *
   * @param point which p
   */
  public double outbreakProbability(int point) {
    return outbreakProbability[point];
  }

  /**
   * {@return the mean size of the node's cluster when that is small}
   *
   * @param point which p
   */
  public double meanSmallSize(int point) {
    return meanSmallSize[point];
  }

  /**
   * {@return the chance of being in a small cluster of exactly this size}
   *
   * @param point which p
   * @param size from 1 to what {@link Percolate#sizes} was given
   */
  public double sizeProbability(int point, int size) {
    return sizeProbability[point][size - 1];
  }

  /** {@return the non-backtracking centrality; NaN unless {@link Percolate#centrality} was on} */
  public double centrality() {
    return centrality;
  }

  /**
   * {@return what simulation measures for the node, if {@link Result#hasSimulatedNodes}}
   *
   * @param point an index into {@link Result#simulation}
   */
  public SimulatedNode simulated(int point) {
    double[] values = simulated[point];
    return new Values.NodeShares(values[0], values[1], values[2], values[3]);
  }

  /**
   * {@return how likely the sources of a {@link Percolate#spread} are to reach the node}
   *
   * @param point an index into {@link Result#spread}
   */
  public ReachedNode reached(int point) {
    double[] values = reached[point];
    return new Values.NodeRisk(values[0], values[1], values[2]);
  }
}
