package dev.percolate.solve.messages;

import dev.percolate.engine.Slots;
import dev.percolate.solve.Occupation;
import dev.percolate.solve.Slot;

/**
 * The message equations of one edge at a time, linearized. With D a node's total of relative
 * changes, the change of H[u←v] is r + w (D[v] − the change of H[v←u]). Solving the pair of an edge
 * leaves equations on the nodes alone, which turn symmetric when row u is multiplied by G[u].
 */
final class Arcs {
  private static final int RUN = 512;

  private final double[] h;
  private final double[] closed;
  private final double uniform;
  private final double[] g;

  /** The edge's q. */
  double q;

  /** H[u←v] and H[v←u] after a plain sweep. */
  double nextA;

  double nextB;

  /** Their relative residuals r. */
  double restA;

  double restB;

  /** Their sensitivities w. */
  double swayA;

  double swayB;

  /** 1 / (1 − w w′). */
  double echo;

  /** The edge's entry in K, where row u has this times G[v]. */
  double coupling;

  Arcs(Occupation odds, Slots edges, double[] g) {
    this.h = edges.read(Slot.H);
    this.closed = edges.read(Slot.CLOSED);
    this.uniform = odds.closed();
    this.g = g;
  }

  /** A loop over some edges. */
  interface Run {
    void over(int first, int end);
  }

  /**
   * Cuts a loop into many calls. The JIT then compiles it whole and keeps this object in registers,
   * which it cannot do for a loop that it enters midway.
   */
  static void inRuns(int edges, Run run) {
    for (int first = 0; first < edges; first += RUN) {
      run.over(first, Math.min(edges, first + RUN));
    }
  }

  /** Moves to an edge. */
  void at(int e, int u, int v) {
    q = closed.length == 0 ? uniform : closed[e];
    double t = 1 - q;
    double a = h[2 * e];
    double b = h[2 * e + 1];
    double share = t / (a * b);
    nextA = q + share * a * g[v];
    nextB = q + share * b * g[u];
    double inverse = 1 / (nextA * nextB);
    restA = (nextA - a) * nextB * inverse;
    restB = (nextB - b) * nextA * inverse;
    swayA = t * inverse * g[v];
    swayB = t * inverse * g[u];
    double gap = 1 - swayA * swayB;
    // At a solution the gap is at least q. Away from one it must only stay positive.
    echo = 1 / (gap < q / 2 ? q / 2 : gap);
    coupling = t * inverse * echo;
  }

  /** The value for u←v, given its source term, that of v←u, and the totals at u and v. */
  double towardU(double sourceA, double sourceB, double atU, double atV) {
    return echo * (sourceA + swayA * (atV - sourceB - swayB * atU));
  }

  /** The same for v←u. */
  double towardV(double sourceA, double sourceB, double atU, double atV) {
    return echo * (sourceB + swayB * (atU - sourceA - swayA * atV));
  }
}
