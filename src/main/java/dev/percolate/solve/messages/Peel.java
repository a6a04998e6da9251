package dev.percolate.solve.messages;

import static dev.percolate.solve.Slot.DIRECTION;
import static dev.percolate.solve.Slot.GOT;
import static dev.percolate.solve.Slot.IMAGE;
import static dev.percolate.solve.Slot.REST;
import static dev.percolate.solve.Slot.SENT;
import static dev.percolate.solve.Slot.Y;

import dev.percolate.engine.Step;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.solve.Occupation;
import dev.percolate.solve.Solve;

/**
 * H′ in the components that {@link Occupation#apart} names, where H = 1. Every arc starts infinite,
 * and gets its value once all that feed it have theirs, so dangling trees are done from the leaves
 * in. Each node is left with its count of infinite arcs in {@link #OPEN} and the sum of the others
 * in {@link #KNOWN}. Returns the number of arcs that got a value.
 */
record Peel(Occupation odds, Mode mode) implements Step {
  static final int OPEN = DIRECTION;
  static final int KNOWN = IMAGE;

  /** What a round does before it adds up the arcs. */
  enum Mode {
    START,
    ADVANCE,
    NOTHING
  }

  /** Peels until nothing changes, and tells whether the rounds were enough. */
  static boolean run(Solve solve, Occupation odds, Mode first) {
    solve.run(new Peel(odds, first));
    while (solve.allows(1)) {
      if (solve.run(new Peel(odds, Mode.ADVANCE))[0] == 0) {
        return true;
      }
    }
    return false;
  }

  @Override
  public int[] sends() {
    return new int[] {SENT, OPEN, KNOWN};
  }

  @Override
  public int[] receives() {
    return new int[] {GOT, REST};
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
    double[] apart = nodes.slots().replace(SENT);
    for (int i = 0; i < nodes.count(); i++) {
      apart[i] = odds.apart(nodes.membership(), i) ? 1 : 0;
    }
    nodes.slots().write(OPEN);
    nodes.slots().write(KNOWN);
  }

  @Override
  public void pass(Edges edges) {
    EdgeBlock block = edges.block();
    double[] y = edges.slots().write(Y, 2 * block.size());
    for (int e = 0; e < block.size(); e++) {
      int u = block.from()[e];
      int v = block.to()[e];
      double t = edges.in()[0][u] == 0 ? 0 : odds.model().open(odds.p(), block.weight(e));
      if (t > 0) {
        double a = next(edges, t, v, y[2 * e], y[2 * e + 1]);
        double b = next(edges, t, u, y[2 * e + 1], y[2 * e]);
        set(edges, y, 2 * e, u, a);
        set(edges, y, 2 * e + 1, v, b);
      }
    }
  }

  private double next(Edges edges, double t, int source, double old, double back) {
    if (mode == Mode.START) {
      return Double.POSITIVE_INFINITY;
    }
    boolean open = Double.isInfinite(back);
    return mode == Mode.NOTHING || Double.isFinite(old) || edges.in()[1][source] > (open ? 1 : 0)
        ? old
        : t * (1 + edges.in()[2][source] - (open ? 0 : back));
  }

  private static void set(Edges edges, double[] y, int arc, int target, double value) {
    boolean open = Double.isInfinite(value);
    edges.sums()[0] += open == Double.isInfinite(y[arc]) ? 0 : 1;
    edges.out()[open ? 0 : 1][target] += open ? 1 : value;
    y[arc] = value;
  }

  @Override
  public double[] after(Nodes nodes) {
    nodes.slots().swap(OPEN, GOT);
    nodes.slots().swap(KNOWN, REST);
    return new double[0];
  }
}
