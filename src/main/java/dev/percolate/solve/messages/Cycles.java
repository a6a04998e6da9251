package dev.percolate.solve.messages;

import static dev.percolate.solve.Slot.X;
import static dev.percolate.solve.Slot.Y;

import dev.percolate.engine.Step;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.solve.Occupation;
import dev.percolate.solve.Slot;
import dev.percolate.solve.Solve;

/**
 * Exact mean sizes for components with a single cycle, when edges are nearly certain. The sizes
 * then grow as 1 / q: iteration would take as many rounds, and the linear system would lose twice
 * as many digits. Instead the trees are peeled, each arc of the cycle sums one lap and divides by
 * one minus the chance of the lap, and the trees are filled in outwards.
 */
final class Cycles {
  /** Stands for a size beyond the range of doubles while infinity means "not known yet". */
  private static final double HUGE = 1e300;

  /** Node: its number in the network if it is on such a component, else -1. */
  private static final int ID = Slot.SENT;

  /** The first of three node slots, and of three more for the next round. */
  private static final int LAP = Slot.SPARE;

  private Cycles() {}

  /** Goes on from a finished {@link Peel}, and tells whether the rounds were enough. */
  static boolean solve(Solve solve, Occupation odds) {
    boolean closed = false;
    for (int hops = 1; !closed && solve.allows(2); hops++) {
      closed = solve.run(new Hop(odds, hops == 1))[0] == 0;
    }
    boolean done = closed && Peel.run(solve, odds, Peel.Mode.NOTHING);
    solve.run(new Sizes(odds, done));
    return done;
  }

  /**
   * Follows each arc of a cycle one node further back. An arc holds three values: the sum so far,
   * the logarithm of the chance so far, and the node reached. Counts the arcs not yet round.
   */
  private record Hop(Occupation odds, boolean first) implements Step {
    @Override
    public int[] sends() {
      return new int[] {LAP, LAP + 1, LAP + 2, Peel.KNOWN, ID};
    }

    @Override
    public int[] receives() {
      return new int[] {LAP + 3, LAP + 4, LAP + 5};
    }

    @Override
    public boolean writesEdges() {
      return true;
    }

    @Override
    public int edgeSums() {
      return 1;
    }

    @Override
    public void before(Nodes nodes) {
      double[] id = nodes.slots().replace(ID);
      for (int i = 0; i < nodes.count(); i++) {
        id[i] =
            odds.looped(nodes.membership(), i) ? (double) i * nodes.blocks() + nodes.block() : -1;
      }
      for (int k = 0; k < 3; k++) {
        nodes.slots().write(LAP + k);
      }
    }

    @Override
    public void pass(Edges edges) {
      EdgeBlock block = edges.block();
      double[] y = edges.slots().write(Y, 2 * block.size());
      double[] laps = edges.slots().write(Slot.LAPS, 6 * block.size());
      for (int e = 0; e < block.size(); e++) {
        int u = block.from()[e];
        int v = block.to()[e];
        if (edges.in()[4][u] >= 0
            && Double.isInfinite(y[2 * e])
            && Double.isInfinite(y[2 * e + 1])) {
          double t = odds.model().open(odds.p(), block.weight(e));
          double q = Math.exp(odds.model().logClosed(odds.p(), block.weight(e)));
          double log = q < t ? Math.log1p(-q) : Math.log(t);
          double[] toU = hop(edges, t, log, v, laps, 6 * e + 3);
          double[] toV = hop(edges, t, log, u, laps, 6 * e);
          y[2 * e] = arrive(edges, toU, u, laps, 6 * e);
          y[2 * e + 1] = arrive(edges, toV, v, laps, 6 * e + 3);
        }
      }
    }

    private double[] hop(Edges edges, double t, double log, int source, double[] laps, int back) {
      double[][] in = edges.in();
      return new double[] {
        t * (1 + in[3][source] + in[0][source] - laps[back]),
        log + (in[1][source] - laps[back + 1]),
        first ? in[4][source] : in[2][source] - laps[back + 2]
      };
    }

    /** Stores an arc's values, and returns its H′ if it has come round. */
    private static double arrive(Edges edges, double[] values, int target, double[] laps, int at) {
      for (int k = 0; k < 3; k++) {
        laps[at + k] = values[k];
        edges.out()[k][target] += values[k];
      }
      if (values[2] == edges.in()[4][target]) {
        return Math.min(HUGE, values[0] / Math.abs(Math.expm1(values[1])));
      }
      edges.sums()[0]++;
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public double[] after(Nodes nodes) {
      for (int k = 0; k < 3; k++) {
        nodes.slots().swap(LAP + k, LAP + 3 + k);
      }
      return new double[0];
    }
  }

  private record Sizes(Occupation odds, boolean known) implements Step {
    @Override
    public double[] after(Nodes nodes) {
      double[] x = nodes.slots().write(X);
      double[] sum = nodes.slots().read(Peel.KNOWN);
      for (int i = 0; known && i < nodes.count(); i++) {
        if (odds.looped(nodes.membership(), i)) {
          x[i] = sum[i] > HUGE * 1e-100 ? Double.POSITIVE_INFINITY : 1 + sum[i];
        }
      }
      return new double[0];
    }
  }
}
