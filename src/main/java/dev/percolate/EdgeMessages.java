package dev.percolate;

import dev.percolate.job.ArcValues;
import java.io.Serializable;
import java.util.Arrays;

/**
 * What one directed edge carries from its source to its target, at each p of {@link Result#curve}.
 * These are the columns {@code h} and {@code h_prime} of the {@code messages} table.
 */
public final class EdgeMessages implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double[] h;
  private final double[] hPrime;

  EdgeMessages(ArcValues values, int arc) {
    h = new double[values.points().size()];
    hPrime = new double[h.length];
    Arrays.setAll(h, point -> values.message(point, arc));
    Arrays.setAll(hPrime, point -> values.derivative(point, arc));
  }

  /**
   * {@return H at z = 1: the probability that this edge does not join its target to the giant}
   *
   * @param point the index of p in {@link Result#curve}
   */
  public double h(int point) {
    return h[point];
  }

  /**
   * {@return H′ at z = 1, or NaN where it does not exist}
   *
   * @param point the index of p in {@link Result#curve}
   */
  public double hPrime(int point) {
    return hPrime[point];
  }
}
