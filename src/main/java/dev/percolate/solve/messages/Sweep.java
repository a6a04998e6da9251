package dev.percolate.solve.messages;

import static dev.percolate.engine.Combine.FLOOR;
import static dev.percolate.solve.Slot.CLOSED;
import static dev.percolate.solve.Slot.G;
import static dev.percolate.solve.Slot.H;

import dev.percolate.solve.Occupation;

/**
 * The paper's iteration at z = 1: H[u←v] = q + t G[v] / H[v←u]. It takes one division per edge for
 * both directions, and logarithms only where {@link Occupation#logs} needs them.
 */
record Sweep(Occupation odds) implements MessageStep {
  @Override
  public int[] sends() {
    return new int[] {G};
  }

  @Override
  public void pass(Edges edges) {
    int[] from = edges.block().from();
    int[] to = edges.block().to();
    double[] h = edges.slots().write(H, 2 * from.length);
    double[] closed = edges.slots().read(CLOSED);
    if (odds.logs()) {
      logs(from, to, closed, h, edges.in()[0], edges.out()[0]);
    } else {
      products(from, to, closed, odds.closed(), h, edges.in()[0], edges.out()[0]);
    }
  }

  private static void products(
      int[] from,
      int[] to,
      double[] closed,
      double uniform,
      double[] h,
      double[] g,
      double[] next) {
    for (int e = 0; e < from.length; e++) {
      int u = from[e];
      int v = to[e];
      double q = closed.length == 0 ? uniform : closed[e];
      double a = h[2 * e];
      double b = h[2 * e + 1];
      double share = (1 - q) / (a * b);
      a = q + share * a * g[v];
      b = q + share * b * g[u];
      h[2 * e] = a;
      h[2 * e + 1] = b;
      next[u] = next[u] * a + FLOOR;
      next[v] = next[v] * b + FLOOR;
    }
  }

  private static void logs(
      int[] from, int[] to, double[] closed, double[] h, double[] g, double[] next) {
    for (int e = 0; e < from.length; e++) {
      double open = Math.log(-Math.expm1(closed[e]));
      double a = message(closed[e], open, g[to[e]] - h[2 * e + 1]);
      double b = message(closed[e], open, g[from[e]] - h[2 * e]);
      h[2 * e] = a;
      h[2 * e + 1] = b;
      next[from[e]] += a;
      next[to[e]] += b;
    }
  }

  /** log(q + t · cavity), all in logarithms. */
  private static double message(double closed, double open, double cavity) {
    if (cavity >= 0) {
      return 0;
    }
    double high = Math.max(closed, open + cavity);
    return high + Math.log(1 + Math.exp(Math.min(closed, open + cavity) - high));
  }
}
