package dev.percolate.solve.messages;

import static dev.percolate.engine.Combine.FLOOR;
import static dev.percolate.solve.messages.MessageEquation.derivative;
import static dev.percolate.solve.messages.MessageEquation.logMessage;
import static dev.percolate.solve.messages.MessageEquation.message;
import static dev.percolate.solve.messages.MessageEquation.sensitivity;

import dev.percolate.engine.Slots;
import dev.percolate.engine.Step.Edges;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.solve.Loops;
import dev.percolate.solve.Occupation.Closed;
import dev.percolate.solve.Slot;
import org.jspecify.annotations.Nullable;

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
 * rounds. A {@link Sweep.Care#QUICK} sweep hands that copy on. Any other also makes the products
 * and sums afresh, so that nothing drifts.
 *
 * <p>H and y have a loop each, and take turns on short runs of edges. One loop for both, with a
 * node's four values side by side, is no faster than the two and needs them copied there and back.
 */
final class SweepLoops {
  /** A product this small may have met its floor. Its running copy is 0, and so stays as it is. */
  private static final double NEAR_FLOOR = 1e10 * FLOOR;

  private final Edges edges;
  private final int[] from;
  private final int[] to;
  private final Closed closed;
  private final boolean logs;
  private final @Nullable Mixing forH;
  private final @Nullable Mixing forY;
  private final boolean strict;
  private final boolean freshG;
  private final boolean freshX;
  private final double[] h;
  private final double[] y;

  /** The running copies. */
  private final double[] g;

  private final double[] x;

  /** A run's values before the sweep, and room for as many. */
  private final double[] old = new double[2 * Loops.LENGTH];

  private final double[] spare = new double[2 * Loops.LENGTH];

  SweepLoops(Sweep sweep, Edges edges) {
    Slots slots = edges.slots();
    int arcs = 2 * edges.block().size();
    int width = edges.block().width();
    this.edges = edges;
    from = edges.block().from();
    to = edges.block().to();
    logs = sweep.occupation().logs();
    closed = sweep.occupation().closed(edges.block(), slots, logs);
    forH = sweep.messages();
    forY = sweep.sizes();
    strict = sweep.strict();
    h = forH != null ? slots.write(Slot.H, arcs) : slots.read(Slot.H);
    y = forY != null ? slots.write(Slot.Y, arcs) : new double[0];
    freshG = sweep.freshG();
    freshX = sweep.freshX();
    g = freshG ? slots.replace(Slot.RUNNING_G, width) : edges.out()[0];
    x = freshX ? slots.replace(Slot.RUNNING_X, width) : edges.out()[edges.in().length - 1];
  }

  void run() {
    int width = edges.block().width();
    if (forH != null) {
      Loops.inRuns(width, this::copyProducts);
    }
    if (forY != null) {
      System.arraycopy(edges.in()[edges.in().length - 1], 0, x, 0, width);
    }
    Loops.inRuns(from.length, this::renew);
    if (forH != null && !freshG) {
      Loops.inRuns(width, this::ghostFactors);
    }
    if (forY != null && !freshX) {
      Loops.inRuns(width, this::sumTerms);
    }
    edges.slots().drop(Slot.RUNNING_G, Slot.RUNNING_X);
  }

  /** A ghost's owner has the old product, and needs the factor by which it has changed here. */
  private void ghostFactors(int first, int end) {
    double[] sent = edges.in()[0];
    for (int i = Math.max(first, edges.block().own()); i < end; i++) {
      g[i] = sent[i] < NEAR_FLOOR ? 1 : g[i] / sent[i];
    }
  }

  /** The same for x, from which an own node takes the 1 that is no arc's. */
  private void sumTerms(int first, int end) {
    double[] sent = edges.in()[edges.in().length - 1];
    int own = edges.block().own();
    for (int i = first; i < end; i++) {
      x[i] -= i < own ? 1 : sent[i];
    }
  }

  private void copyProducts(int first, int end) {
    double[] sent = edges.in()[0];
    for (int i = first; i < end; i++) {
      g[i] = !logs && sent[i] < NEAR_FLOOR ? 0 : sent[i];
    }
  }

  /** The vectors out are the totals, and in a strict sweep then how far the arcs moved. */
  private void renew(int first, int end) {
    double[][] out = edges.out();
    int totals = edges.in().length;
    if (forH != null) {
      boolean afterwards = logs || forH.stretch() != 1;
      remember(forH, h, first, end);
      if (logs) {
        logMessages(first, end);
      } else {
        messages(freshG && !afterwards ? out[0] : null, first, end);
      }
      compare(forH, h, !logs, totals, first, end);
      if (afterwards) {
        total(edges.block(), h, !logs, out[0], first, end);
      }
    }
    if (forY != null) {
      boolean afterwards = forY.stretch() != 1;
      remember(forY, y, first, end);
      derivatives(freshX && !afterwards ? out[totals - 1] : null, first, end);
      compare(forY, y, false, out.length - 1, first, end);
      if (afterwards) {
        total(edges.block(), y, false, out[totals - 1], first, end);
      }
    }
  }

  /** Multiplies or adds the values on some edges' arcs into the nodes that they lead to. */
  static void total(
      EdgeBlock block, double[] arcs, boolean product, double[] nodes, int first, int end) {
    int[] from = block.from();
    int[] to = block.to();
    for (int e = first; e < end; e++) {
      double atU = nodes[from[e]];
      double atV = nodes[to[e]];
      nodes[from[e]] = product ? atU * arcs[2 * e] + FLOOR : atU + arcs[2 * e];
      nodes[to[e]] = product ? atV * arcs[2 * e + 1] + FLOOR : atV + arcs[2 * e + 1];
    }
  }

  /** Makes the fresh products too, if they are given, for a third of what {@link #total} costs. */
  private void messages(double @Nullable [] fresh, int first, int end) {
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
      if (fresh != null) {
        fresh[u] = fresh[u] * toU + FLOOR;
        fresh[v] = fresh[v] * toV + FLOOR;
      }
    }
  }

  private void logMessages(int first, int end) {
    for (int e = first; e < end; e++) {
      double cavityU = g[from[e]] - h[2 * e];
      double cavityV = g[to[e]] - h[2 * e + 1];
      h[2 * e] = logMessage(closed.of(2 * e), cavityV);
      h[2 * e + 1] = logMessage(closed.of(2 * e + 1), cavityU);
      g[from[e]] = cavityU + h[2 * e];
      g[to[e]] = cavityV + h[2 * e + 1];
    }
  }

  private void derivatives(double @Nullable [] fresh, int first, int end) {
    for (int e = first; e < end; e++) {
      int u = from[e];
      int v = to[e];
      double cavityU = x[u] - y[2 * e];
      double cavityV = x[v] - y[2 * e + 1];
      double toU = derivative(sensitivity(closed.of(2 * e), h[2 * e], logs), cavityV);
      double toV = derivative(sensitivity(closed.of(2 * e + 1), h[2 * e + 1], logs), cavityU);
      y[2 * e] = toU;
      y[2 * e + 1] = toV;
      x[u] = cavityU + toU;
      x[v] = cavityV + toV;
      if (fresh != null) {
        fresh[u] += toU;
        fresh[v] += toV;
      }
    }
  }

  /**
   * A mixed G and H need not fit each other exactly, so their quotient may pass 1. Rounding alone
   * is let through, since at every leaf it would make the branch a toss of a coin.
   */
  private static double probability(double cavity) {
    return cavity > 1 + 1e-10 ? 1 : cavity;
  }

  private void remember(Mixing mixing, double[] arcs, int first, int end) {
    if (strict || mixing.stretch() != 1) {
      System.arraycopy(arcs, 2 * first, old, 0, 2 * (end - first));
    }
  }

  /** Measures or lengthens the step from the remembered values, if the sweep is to. */
  private void compare(
      Mixing mixing, double[] arcs, boolean relative, int moved, int first, int end) {
    if (strict) {
      measure(arcs, relative, edges.out()[moved], first, end);
    } else if (mixing.stretch() != 1) {
      mixing.stretch(old, arcs, 2 * first, 2 * (end - first), spare);
    }
  }

  /** Adds up at each node how far its arcs have moved. */
  private void measure(double[] now, boolean relative, double[] moved, int first, int end) {
    for (int e = first; e < end; e++) {
      double toU = Math.abs(now[2 * e] - old[2 * (e - first)]);
      double toV = Math.abs(now[2 * e + 1] - old[2 * (e - first) + 1]);
      moved[from[e]] += relative ? toU / now[2 * e] : toU;
      moved[to[e]] += relative ? toV / now[2 * e + 1] : toV;
    }
  }
}
