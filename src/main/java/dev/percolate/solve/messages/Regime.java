package dev.percolate.solve.messages;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.engine.Step.Nodes;
import dev.percolate.engine.Workspace.State;
import dev.percolate.graph.Membership;
import dev.percolate.graph.components.Flood;
import dev.percolate.solve.Occupation;
import dev.percolate.solve.Slot;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where one p stands among the components' own thresholds, which with direction are those of the
 * strongly connected components. That decides where messages start, and which mean sizes no
 * iteration could find.
 *
 * @param gap the least relative excess of p over a threshold; infinite if p is above none
 * @param critical whether p is at some component's threshold
 * @param looped whether some component is left to {@link SingleCycles}
 * @param spread whether messages come from sources, so that some differ from 1 at any p
 */
record Regime(double p, double gap, boolean critical, boolean looped, boolean spread)
    implements Serializable {
  /** A component is critical where p over its threshold is this close to 1. */
  private static final double CRITICAL = 1e-9;

  /** Below this q, iteration on a single cycle would take too many laps. */
  private static final double LEAST_CLOSED_FOR_LAPS = 1e-4;

  /** The regime at each p, from a network whose membership holds each component's strength. */
  static List<Regime> of(Network network, List<Occupation> grid) {
    boolean directed = network.counts().directed();
    List<Occupation> all = List.copyOf(grid);
    return network
        .membership()
        .map((block, part) -> all.stream().map(one -> survey(part, one, directed)).toList())
        .reduce(
            (some, others) ->
                IntStream.range(0, some.size())
                    .mapToObj(k -> some.get(k).and(others.get(k)))
                    .toList());
  }

  /** The regime of a spread, whose solves must be given {@link #unreached}. */
  static Regime ofSpread(double p) {
    return new Regime(p, 1, false, false, true);
  }

  private static Regime survey(Membership part, Occupation occupation, boolean directed) {
    double gap = Double.POSITIVE_INFINITY;
    boolean critical = false;
    boolean cycle = false;
    for (int row = 0; row < part.strength().length; row++) {
      double excess = excess(occupation.p(), part, row);
      gap = excess >= CRITICAL ? Math.min(gap, excess) : gap;
      critical |= Math.abs(excess) < CRITICAL;
      cycle |= excess <= -CRITICAL && part.edges()[row] == part.nodes()[row];
    }
    boolean looped = cycle && !directed && occupation.leastClosed() < LEAST_CLOSED_FOR_LAPS;
    return new Regime(occupation.p(), gap, critical, looped, false);
  }

  private Regime and(Regime other) {
    return new Regime(
        p, Math.min(gap, other.gap), critical || other.critical, looped || other.looped, spread);
  }

  /** How far p is above a component's threshold, relative to that threshold. */
  private static double excess(double p, Membership part, int row) {
    return p == 0 ? -1 : Math.min(p * part.strength()[row] - 1, Double.MAX_VALUE);
  }

  /** Whether any message differs from 1. A threshold that did not converge counts as passed. */
  boolean supercritical() {
    return gap < Double.POSITIVE_INFINITY;
  }

  /**
   * Whether the messages out of a node start at q, from where iteration rises to the smallest
   * solution. All others start at 1, and stay there unless those pull them down.
   */
  boolean startsLow(Nodes nodes, int i) {
    Membership part = nodes.membership();
    return spread ? !apart(nodes, i) && (above(part, i) || at(part, i)) : above(part, i);
  }

  /** Whether the iteration for the mean sizes leaves a node out. */
  boolean apart(Nodes nodes, int i) {
    return infinite(nodes, i) || looped(nodes.membership(), i);
  }

  /** Whether a node's mean size is infinite. In a spread, whether it is out of reach. */
  boolean infinite(Nodes nodes, int i) {
    return nodes.slots().has(Slot.APART)
        ? nodes.slots().read(Slot.APART)[i] != 0
        : critical && at(nodes.membership(), i);
  }

  /** Whether a node is in a component that {@link SingleCycles} solves. */
  boolean looped(Membership part, int i) {
    return looped && part.edges()[part.of()[i]] == part.nodes()[part.of()[i]] && !at(part, i);
  }

  private boolean above(Membership part, int i) {
    return excess(p, part, part.of()[i]) >= CRITICAL;
  }

  private boolean at(Membership part, int i) {
    return Math.abs(excess(p, part, part.of()[i])) < CRITICAL;
  }

  /**
   * With direction, {@link Slot#APART} for the nodes that a critical component's messages get to.
   * One that a supercritical component feeds is no longer critical. Null if there is no need.
   */
  @Nullable Shards<State> infiniteSizes(Network network, boolean reversed) {
    if (!critical || !network.counts().directed()) {
      return null;
    }
    Shards<double[]> fed =
        Flood.from(
            network,
            network.membership().map((block, part) -> marks(part.of().length, i -> above(part, i))),
            reversed);
    Shards<double[]> seeds =
        network
            .membership()
            .zip(
                fed,
                (block, part, marks) -> marks(part.of().length, i -> at(part, i) && marks[i] == 0));
    Shards<double[]> infinite = Flood.from(network, seeds, reversed);
    fed.release();
    return apart(infinite, 1);
  }

  /** {@link Slot#APART} for the nodes that no source can reach, whatever p is. */
  static Shards<State> unreached(Network network) {
    Shards<double[]> sources =
        network.nodes().map((block, nodes) -> marks(nodes.count(), nodes::isSource));
    return apart(Flood.from(network, sources, false), 0);
  }

  private static Shards<State> apart(Shards<double[]> flooded, double mark) {
    Shards<State> state =
        flooded
            .map(
                (block, marks) ->
                    State.empty()
                        .with(false, Slot.APART, marks(marks.length, i -> marks[i] == mark)))
            .anchor();
    flooded.release();
    return state;
  }

  private static double[] marks(int count, IntPredicate marked) {
    double[] marks = new double[count];
    Arrays.setAll(marks, i -> marked.test(i) ? 1 : 0);
    return marks;
  }
}
