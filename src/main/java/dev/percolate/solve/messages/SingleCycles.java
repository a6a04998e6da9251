package dev.percolate.solve.messages;

import static dev.percolate.solve.Slot.Y;

import dev.percolate.engine.Step;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.solve.Occupation;
import dev.percolate.solve.Slot;
import dev.percolate.solve.Solve;
import dev.percolate.solve.sweep.MessageEquation;

/**
 * Exact mean sizes for components with a single cycle, when edges are nearly certain. The sizes
 * then grow as 1 / q: iteration would take as many rounds, and the linear system would lose twice
 * as many digits. Instead the trees are done first, each arc of the cycle sums one lap and divides
 * by one minus the chance of the lap, and the trees are filled in outwards.
 */
final class SingleCycles {

  /** Node: its number in the network if it is on such a component, else -1. */
  private static final int ID = Slot.SENT;

  /** The first of three node slots, and of three more for the next round; and one edge slot. */
  private static final int LAP = Slot.SPARE;

  private SingleCycles() {}

  /** Goes on from finished {@link DanglingTrees}, and tells whether the rounds were enough. */
  static boolean solve(Solve solve, Occupation occupation, Regime regime) {
    boolean closed = false;
    for (int hops = 1; !closed && solve.allows(2); hops++) {
      closed = solve.run(new Hop(occupation, regime, hops == 1)) == 0;
    }
    return closed && DanglingTrees.solve(solve, occupation, regime, DanglingTrees.Mode.NOTHING);
  }

  /**
   * What an arc has seen of its lap so far.
   *
   * @param logChance the logarithm of the chance that all arcs so far are open
   * @param reached the number of the node that it has got back to
   */
  private record Lap(double sum, double logChance, double reached) {}

  /** Follows each arc of a cycle one node further back, and counts the arcs not yet round. */
  private record Hop(Occupation occupation, Regime regime, boolean first) implements Step.Count {
    @Override
    public int[] sends() {
      return new int[] {LAP, LAP + 1, LAP + 2, DanglingTrees.KNOWN, ID};
    }

    @Override
    public int[] receives() {
      return new int[] {LAP + 3, LAP + 4, LAP + 5, Slot.GOT};
    }

    @Override
    public boolean writesEdges() {
      return true;
    }

    @Override
    public void before(Nodes nodes) {
      double[] id = nodes.slots().replace(ID);
      for (int i = 0; i < nodes.count(); i++) {
        id[i] = regime.looped(nodes.membership(), i) ? (double) nodes.block().id(i) : -1;
      }
      if (first) {
        nodes.slots().drop(LAP, LAP + 1, LAP + 2);
      }
      for (int k = 0; k < 3; k++) {
        nodes.slots().write(LAP + k);
      }
    }

    @Override
    public void pass(Edges edges) {
      EdgeBlock block = edges.block();
      if (first) {
        edges.slots().drop(LAP);
      }
      double[] y = edges.slots().write(Y, 2 * block.size());
      double[] laps = edges.slots().write(LAP, 6 * block.size());
      for (int arc = 0; arc < 2 * block.size(); arc += 2) {
        if (edges.in()[4][block.head(arc)] >= 0
            && Double.isInfinite(y[arc])
            && Double.isInfinite(y[arc + 1])) {
          Lap there = hop(edges, laps, arc);
          Lap back = hop(edges, laps, arc + 1);
          y[arc] = arrive(edges, there, laps, arc);
          y[arc + 1] = arrive(edges, back, laps, arc + 1);
        }
      }
    }

    /** The lap of the arc that feeds this one, and this arc itself. */
    private Lap hop(Edges edges, double[] laps, int arc) {
      double[][] in = edges.in();
      int tail = edges.block().tail(arc);
      int back = 3 * (arc ^ 1);
      double t = occupation.open(edges.block(), arc);
      double q = Math.exp(occupation.logClosed(edges.block(), arc));
      return new Lap(
          MessageEquation.derivative(t, 1 + in[3][tail] + in[0][tail] - laps[back]),
          (q < t ? Math.log1p(-q) : Math.log(t)) + (in[1][tail] - laps[back + 1]),
          first ? in[4][tail] : in[2][tail] - laps[back + 2]);
    }

    /** Stores an arc's lap, and returns its y if it has come round. */
    private static double arrive(Edges edges, Lap lap, double[] laps, int arc) {
      int head = edges.block().head(arc);
      double[] values = {lap.sum, lap.logChance, lap.reached};
      for (int k = 0; k < 3; k++) {
        laps[3 * arc + k] = values[k];
        edges.out()[k][head] += values[k];
      }
      if (lap.reached == edges.in()[4][head]) {
        return Math.min(DanglingTrees.HUGE, lap.sum / Math.abs(Math.expm1(lap.logChance)));
      }
      edges.out()[3][head]++;
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public Long after(Nodes nodes) {
      for (int k = 0; k < 3; k++) {
        nodes.slots().swap(LAP + k, LAP + 3 + k);
      }
      return Step.Count.sum(nodes, Slot.GOT);
    }
  }
}
