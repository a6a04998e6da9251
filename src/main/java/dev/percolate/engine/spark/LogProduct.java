package dev.percolate.engine.spark;

import dev.percolate.engine.Combine;

/**
 * The product over a node's neighbours, where it crosses blocks: as a sum of logarithms.
 *
 * <pre>
 * G[i] = P[own block][i] · exp(Σ log P[b][i] over the other blocks b) + FLOOR
 * </pre>
 *
 * P[b][i] is the product of the factors that the edges of block b give to node i. A sum cannot
 * underflow on its way, whatever the number of blocks. Near the threshold every P is close to 1,
 * where a logarithm is small and keeps its relative precision, so adding loses less than
 * multiplying would, and the one exponential costs one rounding. A complex logarithm is the log of
 * the modulus beside the angle, and any branch gives the same product.
 */
final class LogProduct {
  private LogProduct() {}

  static boolean serves(Combine combine) {
    return combine == Combine.PRODUCT || combine == Combine.COMPLEX_PRODUCT;
  }

  /** Replaces one block's products by their logarithms. Real ones must not be negative. */
  static void toLogs(double[] values, int stride) {
    if (stride == 1) {
      for (int i = 0; i < values.length; i++) {
        values[i] = Math.log(values[i]);
      }
      return;
    }
    for (int i = 0; i < values.length; i += 2) {
      double x = values[i];
      double y = values[i + 1];
      double square = x * x + y * y;
      boolean inRange = square >= Double.MIN_NORMAL && square <= Double.MAX_VALUE;
      values[i] = inRange ? 0.5 * Math.log(square) : Math.log(Math.hypot(x, y));
      values[i + 1] = Math.atan2(y, x);
    }
  }

  /** Adds one block's logarithms to the sums of the nodes on its route. */
  static void add(int[] route, double[] logs, int stride, double[] sums) {
    if (stride == 1) {
      Combine.SUM.fold(route, logs, 0, sums);
      return;
    }
    for (int k = 0; k < route.length; k++) {
      sums[2 * route[k]] += logs[2 * k];
      sums[2 * route[k] + 1] += logs[2 * k + 1];
    }
  }

  /** Replaces the sums by the whole products, given the own block's. */
  static void toProducts(double[] sums, int stride, double[] own) {
    if (stride == 1) {
      for (int i = 0; i < sums.length; i++) {
        sums[i] = sums[i] == 0 ? own[i] : own[i] * Math.exp(sums[i]) + Combine.FLOOR;
      }
      return;
    }
    for (int i = 0; i < sums.length; i += 2) {
      double logModulus = sums[i];
      double angle = sums[i + 1];
      sums[i] = own[i];
      sums[i + 1] = own[i + 1];
      if (logModulus != 0 || angle != 0) {
        double modulus = Math.exp(logModulus);
        Combine.multiplyComplex(sums, i / 2, modulus * Math.cos(angle), modulus * Math.sin(angle));
      }
    }
  }
}
