package dev.percolate.engine;

import java.util.Arrays;

/** How the values that edges give to one node become one. */
public enum Combine {
  SUM(0),
  /** A product that is kept above {@link #FLOOR}. */
  PRODUCT(1),
  /** The same for complex numbers, with real and imaginary parts side by side. */
  COMPLEX_PRODUCT(1),
  MINIMUM(Double.POSITIVE_INFINITY);

  /**
   * Added after each factor. A product over a hub's neighbours then never reaches zero, so one
   * factor can be divided out again, nor the subnormal range, which is slow on many processors.
   */
  public static final double FLOOR = 1e-290;

  private final double identity;

  Combine(double identity) {
    this.identity = identity;
  }

  /** Sets every node's value to that of a node without edges. */
  public void reset(double[] values) {
    Arrays.fill(values, identity);
    if (this == COMPLEX_PRODUCT) {
      for (int i = 1; i < values.length; i += 2) {
        values[i] = 0;
      }
    }
  }

  /** The doubles per node in the vectors that are sent and received. */
  public int stride() {
    return this == COMPLEX_PRODUCT ? 2 : 1;
  }

  /** Combines what another block's edges gave to its ghosts into the own nodes' values. */
  public void fold(int[] route, double[] given, int offset, double[] values) {

    switch (this) {
      case SUM -> add(route, given, offset, values);
      case PRODUCT -> multiply(route, given, offset, values);
      case COMPLEX_PRODUCT -> {
        for (int k = 0; k < route.length; k++) {
          multiplyComplex(values, route[k], given[offset + 2 * k], given[offset + 2 * k + 1]);
        }
      }
      case MINIMUM -> {
        for (int k = 0; k < route.length; k++) {
          values[route[k]] = Math.min(values[route[k]], given[offset + k]);
        }
      }
    }
  }

  /** Multiplies one node's complex value by a factor, keeping it off zero. */
  public static void multiplyComplex(double[] values, int node, double real, double imaginary) {
    double x = values[2 * node];
    double y = values[2 * node + 1];
    values[2 * node] = x * real - y * imaginary + FLOOR;
    values[2 * node + 1] = x * imaginary + y * real + FLOOR;
  }

  private static void add(int[] route, double[] given, int offset, double[] values) {
    for (int k = 0; k < route.length; k++) {
      values[route[k]] += given[offset + k];
    }
  }

  private static void multiply(int[] route, double[] given, int offset, double[] values) {
    for (int k = 0; k < route.length; k++) {
      values[route[k]] = values[route[k]] * given[offset + k] + FLOOR;
    }
  }
}
