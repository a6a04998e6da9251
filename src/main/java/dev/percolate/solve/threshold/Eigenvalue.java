package dev.percolate.solve.threshold;

import java.io.Serializable;

/**
 * An eigenvalue, or one over a threshold, and how it was reached.
 *
 * @param error an estimate of the relative error
 */
public record Eigenvalue(double value, long rounds, double error, boolean converged)
    implements Serializable {
  /** A value that needed no iteration. */
  public static Eigenvalue exact(double value) {
    return new Eigenvalue(value, 0, 0, true);
  }

  Eigenvalue unconverged() {
    return new Eigenvalue(value, rounds, error, false);
  }
}
