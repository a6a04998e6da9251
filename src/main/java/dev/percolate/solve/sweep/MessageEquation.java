package dev.percolate.solve.sweep;

/**
 * The equations of Karrer, Newman and Zdeborová (2014) at z = 1, for every model.
 *
 * <pre>
 * H[i←j] = q + (1 − q) ∏ H[j←k]      k: the neighbours of j but i
 * G[i]   = ∏ H[i←j]                  j: the neighbours of i
 * y[i←j] = w (1 + Σ y[j←k])          w = 1 − q / H[i←j]
 * x[i]   = 1 + Σ y[i←j]
 * </pre>
 *
 * <p>H[i←j] is the probability that j does not connect i to the giant cluster, and G[i] that no
 * neighbour does. q is the probability that the arc j→i is closed. y is H′ / H, and x[i] is the
 * mean size of i's cluster when that is small. w is also how much log H[i←j] moves when one of its
 * factors' logarithms does.
 *
 * <p>The product and the sum that leave out i are called cavity terms. They are G[j] / H[j←i] and
 * x[j] − y[j←i], so a node needs to hold only G and x. In a spread, H is the probability that j
 * does not pass it on to i, and G is held at 0 at a source.
 */
public final class MessageEquation {
  private MessageEquation() {}

  /** H, from q and the cavity product. */
  static double message(double closed, double cavity) {
    return closed + (1 - closed) * cavity;
  }

  /** The same with all three as logarithms, for a q so small that products would underflow. */
  static double logMessage(double logClosed, double logCavity) {
    if (logCavity >= 0) {
      return 0;
    }
    double through = Math.log(-Math.expm1(logClosed)) + logCavity;
    double high = Math.max(logClosed, through);
    return high + Math.log(1 + Math.exp(Math.min(logClosed, through) - high));
  }

  /** w, from q and H, or from their logarithms. */
  public static double sensitivity(double closed, double message, boolean logs) {
    return logs ? -Math.expm1(closed - message) : 1 - closed / message;
  }

  /** y, from w and the cavity term 1 + Σ y. */
  public static double derivative(double sensitivity, double cavity) {
    return sensitivity * cavity;
  }

  /**
   * H[i←j] where only G[i] and G[j] are known. An edge's two equations, with the same q, are a
   * quadratic in it.
   */
  public static double fromProducts(double closed, double atHead, double atTail) {
    double difference = (1 - closed) * (atTail - atHead) / closed;
    double root = Math.sqrt(Math.pow(closed - difference, 2) + 4 * (1 - closed) * atTail);
    return Math.max(closed, Math.min(1, (closed + difference + root) / 2));
  }
}
