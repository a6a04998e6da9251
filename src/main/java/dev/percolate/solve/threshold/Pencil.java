package dev.percolate.solve.threshold;

import dev.percolate.solve.Coupling;

/**
 * A symmetric eigenproblem Q(r) x = 0 with Q(r) = a(r) I + b(r) D − c(r) K, where D is diagonal and
 * K is an adjacency matrix. The wanted r is the largest. It is the maximum over x of the largest
 * root of xᵀQ(r)x, so one solver climbs to it for all three.
 */
enum Pencil {
  /**
   * (r² − 1) I + D − r A with D the degrees. (x, x / r) is then an eigenvector of the Ihara–Bass
   * matrix, and r an eigenvalue of the non-backtracking matrix.
   */
  NON_BACKTRACKING,
  /** r I − A. */
  ADJACENCY,
  /** r D − K, with D and K from {@link Coupling}. r passes 1 at the weighted threshold. */
  COUPLED;

  double identity(double r) {
    return switch (this) {
      case NON_BACKTRACKING -> (r - 1) * (r + 1);
      case ADJACENCY -> r;
      case COUPLED -> 0;
    };
  }

  double diagonal(double r) {
    return switch (this) {
      case NON_BACKTRACKING -> 1;
      case ADJACENCY -> 0;
      case COUPLED -> r;
    };
  }

  double adjacency(double r) {
    return this == NON_BACKTRACKING ? r : 1;
  }

  /** The largest root for a vector with xᵀx = n, xᵀDx = d and xᵀKx = k; NaN if none is real. */
  double root(double n, double d, double k) {
    return switch (this) {
      case NON_BACKTRACKING -> (k + Math.sqrt(k * k - 4 * n * (d - n))) / (2 * n);
      case ADJACENCY -> k / n;
      case COUPLED -> k / d;
    };
  }

  /**
   * A first-order bound on the relative distance from r to an eigenvalue, given the squared length
   * of Q(r) x. What rounding alone explains does not count.
   */
  double distance(double r, double n, double d, double k, double residualSquared) {
    double slope =
        switch (this) {
          case NON_BACKTRACKING -> 2 * r - k / n;
          case ADJACENCY -> 1;
          case COUPLED -> d / n;
        };
    double rounding = 1e-14 * adjacency(r) * k / n;
    return Math.max(0, Math.sqrt(residualSquared / n) - rounding) / (r * Math.abs(slope));
  }
}
