package dev.percolate.solve.messages;

import static dev.percolate.solve.Slot.CLOSED;
import static dev.percolate.solve.Slot.GOT;
import static dev.percolate.solve.Slot.H;
import static dev.percolate.solve.Slot.X;
import static dev.percolate.solve.Slot.Y;

import dev.percolate.engine.Step;
import dev.percolate.solve.Convergence;
import dev.percolate.solve.Occupation;

/**
 * The paper's iteration for y = H′ / H: y[u←v] = w (x[v] − y[v←u]), with w = 1 − q / H and x = 1 +
 * Σ y. It stays accurate where edges are nearly certain. Components that are {@link
 * Occupation#apart} are held at x = 0. Returns the largest relative change of x.
 */
record SizeSweep(Occupation odds, boolean first) implements Step {
  @Override
  public int[] sends() {
    return new int[] {X};
  }

  @Override
  public int[] receives() {
    return new int[] {GOT};
  }

  @Override
  public boolean writesEdges() {
    return true;
  }

  @Override
  public int maxima() {
    return 1;
  }

  @Override
  public void before(Nodes nodes) {
    if (first) {
      double[] x = nodes.slots().replace(X);
      for (int i = 0; i < nodes.count(); i++) {
        x[i] = odds.apart(nodes.membership(), i) ? 0 : 1;
      }
    }
  }

  /** w for a message, as the odds hold both. */
  static double sway(boolean logs, double closed, double message) {
    return logs ? -Math.expm1(closed - message) : 1 - closed / message;
  }

  @Override
  public void pass(Edges edges) {
    int[] from = edges.block().from();
    int[] to = edges.block().to();
    if (first) {
      edges.slots().drop(Y);
    }
    double[] y = edges.slots().write(Y, 2 * from.length);
    double[] h = edges.slots().read(H);
    double[] closed = edges.slots().read(CLOSED);
    double[] x = edges.in()[0];
    double[] sum = edges.out()[0];
    boolean logs = odds.logs();
    double uniform = odds.closed();
    for (int e = 0; e < from.length; e++) {
      int u = from[e];
      int v = to[e];
      double q = closed.length == 0 ? uniform : closed[e];
      double a = sway(logs, q, h[2 * e]) * (x[v] - y[2 * e + 1]);
      double b = sway(logs, q, h[2 * e + 1]) * (x[u] - y[2 * e]);
      y[2 * e] = a;
      y[2 * e + 1] = b;
      sum[u] += a;
      sum[v] += b;
    }
  }

  @Override
  public double[] after(Nodes nodes) {
    double[] x = nodes.slots().write(X);
    double[] sum = nodes.slots().read(GOT);
    double most = 0;
    for (int i = 0; i < nodes.count(); i++) {
      if (x[i] != 0) {
        double change = Math.abs(1 - x[i] / (1 + sum[i]));
        most = Math.max(most, change - Convergence.ROUNDING * (nodes.degree()[i] + 1));
        x[i] = 1 + sum[i];
      }
    }
    return new double[] {most};
  }
}
