package dev.percolate.solve.sweep;

import static dev.percolate.engine.Combine.FLOOR;
import static dev.percolate.solve.sweep.MessageEquation.derivative;
import static dev.percolate.solve.sweep.MessageEquation.logMessage;
import static dev.percolate.solve.sweep.MessageEquation.message;
import static dev.percolate.solve.sweep.MessageEquation.sensitivity;

import dev.percolate.graph.EdgeBlock;
import dev.percolate.solve.Occupation.Closed;
import org.jspecify.annotations.Nullable;

/**
 * The loops that renew the arcs of some edges, with the symbols of {@link MessageEquation}. The
 * plain loop:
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
 * goes into a running copy of G and x at once (Gauss–Seidel), which saves a third of the rounds.
 *
 * @param logs whether q, H and G are held as logarithms
 * @param g the running G
 * @param x the running x
 */
public record SweepLoops(
    int[] from,
    int[] to,
    Closed closed,
    boolean logs,
    double[] h,
    double[] y,
    double[] g,
    double[] x) {

  /**
   * Renews H, and makes G afresh too if that is given, for a third of what {@link #total} costs.
   */
  void messages(double @Nullable [] fresh, int first, int end) {
    if (logs) {
      logMessages(fresh, first, end);
      return;
    }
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

  private void logMessages(double @Nullable [] fresh, int first, int end) {
    for (int e = first; e < end; e++) {
      double cavityU = g[from[e]] - h[2 * e];
      double cavityV = g[to[e]] - h[2 * e + 1];
      h[2 * e] = logMessage(closed.of(2 * e), cavityV);
      h[2 * e + 1] = logMessage(closed.of(2 * e + 1), cavityU);
      g[from[e]] = cavityU + h[2 * e];
      g[to[e]] = cavityV + h[2 * e + 1];
      if (fresh != null) {
        fresh[from[e]] += h[2 * e];
        fresh[to[e]] += h[2 * e + 1];
      }
    }
  }

  /** Renews y, and sums it afresh too if a place is given. */
  void derivatives(double @Nullable [] fresh, int first, int end) {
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

  /** Multiplies or adds the values on some edges' arcs into the nodes that they lead to. */
  public static void total(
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

  /**
   * A mixed G and H need not fit each other exactly, so their quotient may pass 1. Rounding alone
   * is let through, since at every leaf it would make the branch a toss of a coin.
   */
  private static double probability(double cavity) {
    return cavity > 1 + 1e-10 ? 1 : cavity;
  }
}
