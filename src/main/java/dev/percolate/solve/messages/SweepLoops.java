package dev.percolate.solve.messages;

import static dev.percolate.engine.Combine.FLOOR;
import static dev.percolate.solve.messages.MessageEquation.derivative;
import static dev.percolate.solve.messages.MessageEquation.logMessage;
import static dev.percolate.solve.messages.MessageEquation.message;
import static dev.percolate.solve.messages.MessageEquation.sensitivity;

import dev.percolate.engine.Step.Edges;
import dev.percolate.solve.Loops;
import dev.percolate.solve.Occupation.Closed;
import dev.percolate.solve.Slot;

/**
 * One block's pass of a {@link Sweep}, with the symbols of {@link MessageEquation}. The plain loop:
 *
 * <pre>
 * for each arc i←j:
 *   H[i←j] = message(q, G[j] / H[j←i])
 *   y[i←j] = derivative(w, x[j] − y[j←i])
 * for each node i:
 *   G[i] = ∏ H[i←j]
 *   x[i] = 1 + Σ y[i←j]
 * </pre>
 *
 * <p>The loops here take both arcs of an edge at once, which shares a division. And each new value
 * goes into the block's running copy of G and x at once (Gauss–Seidel), which saves a third of the
 * rounds. The next round starts from products and sums that were made afresh, so nothing drifts.
 *
 * <p>Where y is swept too, a node's four values lie side by side and share a cache line, which
 * halves the time of the pass. For H alone that gains less than the copying costs.
 */
final class SweepLoops {
  /** A product this small may have met its floor. Its running copy is 0, and so stays as it is. */
  private static final double NEAR_FLOOR = 1e10 * FLOOR;

  // The places of a node's values, where they lie side by side.
  private static final int G = 0;
  private static final int NEXT_G = 1;
  private static final int X = 2;
  private static final int NEXT_X = 3;
  private static final int VALUES = 4;

  private final Edges edges;
  private final int[] from;
  private final int[] to;
  private final Closed closed;
  private final boolean logs;
  private final boolean movesH;
  private final boolean movesY;
  private final boolean strict;
  private final double[] h;
  private final double[] y;

  SweepLoops(Sweep sweep, Edges edges) {
    int arcs = 2 * edges.block().size();
    this.edges = edges;
    from = edges.block().from();
    to = edges.block().to();
    logs = sweep.occupation().logs();
    closed = sweep.occupation().closed(edges.block(), edges.slots(), logs);
    movesH = sweep.messages() != null;
    movesY = sweep.sizes() != null;
    strict = sweep.strict();
    h = movesH ? edges.slots().write(Slot.H, arcs) : edges.slots().read(Slot.H);
    y = movesY ? edges.slots().write(Slot.Y, arcs) : new double[0];
  }

  void run() {
    int width = edges.block().width();
    if (!movesY && !logs) {
      double[] g = edges.slots().replace(Slot.SCRATCH, width);
      Loops.inRuns(width, (first, end) -> copy(edges.in()[0], g, first, end));
      overEdges((first, end) -> messagesAlone(g, edges.out()[0], first, end));
    } else {
      double[] nodes = edges.slots().replace(Slot.SCRATCH, VALUES * width);
      Loops.inRuns(width, (first, end) -> interleave(nodes, first, end));
      overEdges((first, end) -> together(nodes, first, end));
      Loops.inRuns(width, (first, end) -> separate(nodes, first, end));
    }
    edges.slots().drop(Slot.SCRATCH);
  }

  private void messagesAlone(double[] g, double[] next, int first, int end) {
    for (int e = first; e < end; e++) {
      int u = from[e];
      int v = to[e];
      double inverse = 1 / (h[2 * e] * h[2 * e + 1]);
      double cavityU = g[u] * (inverse * h[2 * e + 1]);
      double cavityV = g[v] * (inverse * h[2 * e]);
      double toU = message(closed.of(2 * e), probability(cavityV));
      double toV = message(closed.of(2 * e + 1), probability(cavityU));
      h[2 * e] = toU;
      h[2 * e + 1] = toV;
      g[u] = cavityU * toU;
      g[v] = cavityV * toV;
      next[u] = next[u] * toU + FLOOR;
      next[v] = next[v] * toV + FLOOR;
    }
  }

  private void together(double[] nodes, int first, int end) {
    for (int e = first; e < end; e++) {
      int u = VALUES * from[e];
      int v = VALUES * to[e];
      double closedToU = closed.of(2 * e);
      double closedToV = closed.of(2 * e + 1);
      double toU = h[2 * e];
      double toV = h[2 * e + 1];
      if (movesH) {
        double inverse = logs ? 0 : 1 / (toU * toV);
        double cavityU = logs ? nodes[u + G] - toU : nodes[u + G] * (inverse * toV);
        double cavityV = logs ? nodes[v + G] - toV : nodes[v + G] * (inverse * toU);
        toU = logs ? logMessage(closedToU, cavityV) : message(closedToU, probability(cavityV));
        toV = logs ? logMessage(closedToV, cavityU) : message(closedToV, probability(cavityU));
        h[2 * e] = toU;
        h[2 * e + 1] = toV;
        arrive(nodes, u + G, cavityU, toU, logs);
        arrive(nodes, v + G, cavityV, toV, logs);
      }
      if (movesY) {
        double cavityU = nodes[u + X] - y[2 * e];
        double cavityV = nodes[v + X] - y[2 * e + 1];
        double slopeToU = derivative(sensitivity(closedToU, toU, logs), cavityV);
        double slopeToV = derivative(sensitivity(closedToV, toV, logs), cavityU);
        y[2 * e] = slopeToU;
        y[2 * e + 1] = slopeToV;
        arrive(nodes, u + X, cavityU, slopeToU, true);
        arrive(nodes, v + X, cavityV, slopeToV, true);
      }
    }
  }

  /** Puts an arc's new value into a node's running total, and into the fresh one beside it. */
  private static void arrive(double[] nodes, int at, double cavity, double value, boolean sum) {
    nodes[at] = sum ? cavity + value : cavity * value;
    nodes[at + 1] = sum ? nodes[at + 1] + value : nodes[at + 1] * value + FLOOR;
  }

  /**
   * A mixed G and H need not fit each other exactly, so their quotient may pass 1. Rounding alone
   * is let through, since at every leaf it would make the branch a toss of a coin.
   */
  private static double probability(double cavity) {
    return cavity > 1 + 1e-10 ? 1 : cavity;
  }

  /** In a strict sweep, this also adds up at each node how far its arcs have moved. */
  private void overEdges(Loops.Loop loop) {
    if (!strict) {
      Loops.inRuns(from.length, loop);
      return;
    }
    double[] oldH = new double[2 * Loops.LENGTH];
    double[] oldY = new double[2 * Loops.LENGTH];
    Loops.inRuns(
        from.length,
        (first, end) -> {
          System.arraycopy(h, 2 * first, oldH, 0, 2 * (end - first));
          if (movesY) {
            System.arraycopy(y, 2 * first, oldY, 0, 2 * (end - first));
          }
          loop.over(first, end);
          if (movesH) {
            measure(oldH, h, !logs, edges.out()[edges.in().length], first, end);
          }
          if (movesY) {
            measure(oldY, y, false, edges.out()[edges.out().length - 1], first, end);
          }
        });
  }

  private void measure(
      double[] old, double[] now, boolean relative, double[] moved, int first, int end) {
    for (int e = first; e < end; e++) {
      double toU = Math.abs(now[2 * e] - old[2 * (e - first)]);
      double toV = Math.abs(now[2 * e + 1] - old[2 * (e - first) + 1]);
      moved[from[e]] += relative ? toU / now[2 * e] : toU;
      moved[to[e]] += relative ? toV / now[2 * e + 1] : toV;
    }
  }

  private static void copy(double[] sent, double[] g, int first, int end) {
    for (int i = first; i < end; i++) {
      g[i] = sent[i] < NEAR_FLOOR ? 0 : sent[i];
    }
  }

  private void interleave(double[] nodes, int first, int end) {
    double[] g = edges.in()[0];
    double[] x = edges.in()[edges.in().length - 1];
    for (int i = first; i < end; i++) {
      nodes[VALUES * i + G] = !logs && g[i] < NEAR_FLOOR ? 0 : g[i];
      nodes[VALUES * i + NEXT_G] = logs ? 0 : 1;
      nodes[VALUES * i + X] = x[i];
      nodes[VALUES * i + NEXT_X] = 0;
    }
  }

  private void separate(double[] nodes, int first, int end) {
    for (int k = 0; k < edges.in().length; k++) {
      double[] out = edges.out()[k];
      int place = k == 0 && movesH ? NEXT_G : NEXT_X;
      for (int i = first; i < end; i++) {
        out[i] = nodes[VALUES * i + place];
      }
    }
  }
}
