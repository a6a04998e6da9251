package dev.percolate.solve.messages;

import static dev.percolate.engine.Combine.FLOOR;
import static dev.percolate.solve.Slot.COUPLING;
import static dev.percolate.solve.Slot.G;
import static dev.percolate.solve.Slot.H;
import static dev.percolate.solve.Slot.X;

import dev.percolate.solve.Occupation;

/** Moves the messages by the solution of the system that {@link Linearize} set up. */
record NewtonStep(Occupation odds) implements MessageStep {
  /** No step leaves less than this share of a message's distance from 1, the trivial solution. */
  private static final double KEPT = 0.01;

  @Override
  public int[] sends() {
    return new int[] {G, X};
  }

  @Override
  public void pass(Edges edges) {
    edges.slots().drop(COUPLING);
    double[] h = edges.slots().write(H, 2 * edges.block().size());
    Arcs.inRuns(edges.block().size(), (first, end) -> pass(edges, h, first, end));
  }

  private void pass(Edges edges, double[] h, int first, int end) {
    int[] from = edges.block().from();
    int[] to = edges.block().to();
    double[] total = edges.in()[1];
    double[] next = edges.out()[0];
    Arcs arcs = new Arcs(odds, edges.slots(), edges.in()[0]);
    for (int e = first; e < end; e++) {
      int u = from[e];
      int v = to[e];
      arcs.at(e, u, v);
      double a =
          move(
              h[2 * e],
              arcs.nextA,
              arcs.towardU(arcs.restA, arcs.restB, total[u], total[v]),
              arcs.q);
      double b =
          move(
              h[2 * e + 1],
              arcs.nextB,
              arcs.towardV(arcs.restA, arcs.restB, total[u], total[v]),
              arcs.q);
      h[2 * e] = a;
      h[2 * e + 1] = b;
      next[u] = next[u] * a + FLOOR;
      next[v] = next[v] * b + FLOOR;
    }
  }

  private static double move(double old, double swept, double change, double least) {
    return Math.max(least, Math.min(old + change * swept, 1 - KEPT * (1 - swept)));
  }
}
