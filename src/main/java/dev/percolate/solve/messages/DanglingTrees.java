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
import dev.percolate.solve.Occupation.Closed;
import dev.percolate.solve.Slot;
import dev.percolate.solve.Solve;
import dev.percolate.solve.sweep.MessageEquation;

/**
 * y on the arcs out of nodes that are {@link Regime#apart}, as far as no cycle feeds them. Every
 * such arc starts infinite, and gets its value once all that feed it have theirs, so dangling trees
 * are done from the leaves in. Each node is left with its count of infinite arcs in {@link #OPEN}
 * and the sum of the others in {@link #KNOWN}. A round returns the number of infinite arcs.
 */
record DanglingTrees(Occupation occupation, Regime regime, Mode mode) implements Step.Count {
  static final int OPEN = DIRECTION;
  static final int KNOWN = IMAGE;

  /** Stands for a size beyond the range of doubles while infinity means "not known yet". */
  static final double HUGE = 1e300;

  /** What a round does before it adds up the arcs. */
  enum Mode {
    START,
    ADVANCE,
    NOTHING
  }

  /** Goes on until nothing changes, and tells whether the rounds were enough. */
  static boolean solve(Solve solve, Occupation occupation, Regime regime, Mode first) {
    long open = solve.run(new DanglingTrees(occupation, regime, first));
    while (solve.allows(1)) {
      long before = open;
      open = solve.run(new DanglingTrees(occupation, regime, Mode.ADVANCE));
      if (open == before) {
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
  public void before(Nodes nodes) {
    double[] apart = nodes.slots().replace(SENT);
    for (int i = 0; i < nodes.count(); i++) {
      apart[i] = regime.apart(nodes, i) ? 1 : 0;
    }
    nodes.slots().write(OPEN);
    nodes.slots().write(KNOWN);
  }

  @Override
  public void pass(Edges edges) {
    EdgeBlock block = edges.block();
    Closed closed = occupation.closed(block, edges.slots(), occupation.logs());
    double[] y = edges.slots().write(Y, 2 * block.size());
    for (int arc = 0; arc < 2 * block.size(); arc += 2) {
      double there = next(edges, closed, y, arc);
      double back = next(edges, closed, y, arc + 1);
      set(edges, y, arc, there);
      set(edges, y, arc + 1, back);
    }
  }

  private double next(Edges edges, Closed closed, double[] y, int arc) {
    int tail = edges.block().tail(arc);
    if (edges.in()[0][tail] == 0 || mode == Mode.NOTHING) {
      return y[arc];
    }
    double w =
        MessageEquation.sensitivity(
            closed.of(arc), edges.slots().read(Slot.H)[arc], occupation.logs());
    if (mode == Mode.START) {
      return w > 0 ? Double.POSITIVE_INFINITY : 0;
    }
    boolean backOpen = Double.isInfinite(y[arc ^ 1]);
    return Double.isFinite(y[arc]) || edges.in()[1][tail] > (backOpen ? 1 : 0)
        ? y[arc]
        : MessageEquation.derivative(w, 1 + edges.in()[2][tail] - (backOpen ? 0 : y[arc ^ 1]));
  }

  private static void set(Edges edges, double[] y, int arc, double value) {
    boolean open = Double.isInfinite(value);
    edges.out()[open ? 0 : 1][edges.block().head(arc)] += open ? 1 : value;
    y[arc] = value;
  }

  @Override
  public Long after(Nodes nodes) {
    nodes.slots().swap(OPEN, GOT);
    nodes.slots().swap(KNOWN, REST);
    return Step.Count.sum(nodes, OPEN);
  }

  /** Sets every x from the y that are known now. */
  record Sizes() implements Step.Action {
    @Override
    public void finish(Nodes nodes) {
      double[] x = nodes.slots().write(Slot.X);
      double[] open = nodes.slots().read(OPEN);
      double[] known = nodes.slots().read(KNOWN);
      for (int i = 0; i < nodes.count(); i++) {
        x[i] = open[i] > 0 || known[i] > HUGE * 1e-100 ? Double.POSITIVE_INFINITY : 1 + known[i];
      }
    }
  }
}
