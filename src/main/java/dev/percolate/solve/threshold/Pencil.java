package dev.percolate.solve.threshold;

import java.io.Serializable;

/**
 * A symmetric eigenproblem Q(r) x = 0 with Q(r) = a(r) I + b(r) D − c(r) K, where D is diagonal and
 * K is an adjacency matrix. The wanted r is the largest. It is the maximum over x of the largest
 * root of xᵀQ(r)x, so one solver climbs to it for all three.
 */
enum Pencil {
  /**
   * The Ihara–Bass operator (r² − 1) I + D − r A, with D the degrees and A the adjacency matrix.
   * (x, x / r) is then an eigenvector of the Ihara–Bass matrix [A, I − D; I, 0], and r an
   * eigenvalue of the non-backtracking matrix.
   */
  NON_BACKTRACKING,

  /** r I − A. */
  ADJACENCY,

  /** r D − K, with D and K from {@code Coupling}. r passes 1 at the weighted threshold. */
  COUPLED;

  /** The products xᵀx, xᵀDx and xᵀKx of one vector, or xᵀy, xᵀDy and xᵀKy of two. */
  record Forms(double plain, double diagonal, double coupled) implements Serializable {
    Forms plus(Forms other) {
      return new Forms(plain + other.plain, diagonal + other.diagonal, coupled + other.coupled);
    }
  }

  /** a(r). */
  double identity(double r) {
    return switch (this) {
      case NON_BACKTRACKING -> (r - 1) * (r + 1);
      case ADJACENCY -> r;
      case COUPLED -> 0;
    };
  }

  /** b(r). */
  double diagonal(double r) {
    return switch (this) {
      case NON_BACKTRACKING -> 1;
      case ADJACENCY -> 0;
      case COUPLED -> r;
    };
  }

  /** c(r). */
  double adjacency(double r) {
    return this == NON_BACKTRACKING ? r : 1;
  }

  /** The largest root of xᵀQ(r)x; NaN if none is real. */
  double root(Forms x) {
    return switch (this) {
      case NON_BACKTRACKING ->
          (x.coupled + Math.sqrt(x.coupled * x.coupled - 4 * x.plain * (x.diagonal - x.plain)))
              / (2 * x.plain);
      case ADJACENCY -> x.coupled / x.plain;
      case COUPLED -> x.coupled / x.diagonal;
    };
  }

  /**
   * A first-order bound on the relative distance from r to an eigenvalue, given the squared length
   * of Q(r) x. What rounding alone explains does not count.
   */
  double distance(double r, Forms x, double residualSquared) {
    return Math.max(0, Math.sqrt(residualSquared / x.plain) / slope(r, x) - 10 * rounding(r, x));
  }

  /**
   * About the relative error that rounding leaves in the root.
   *
   * <p>It is large for the Ihara–Bass operator where x lies mostly on dangling trees, as around a
   * hub with many leaves. A leaf adds (r x[leaf] − x[hub])² to xᵀQ(r)x, which at the solution is 0
   * and has no slope. So the root is nearly a double one, and any error in the products moves it
   * far, or off the real axis.
   */
  double rounding(double r, Forms x) {
    return 1e-15 * adjacency(r) * x.coupled / x.plain / slope(r, x);
  }

  /** The derivative of xᵀQ(r)x by log r, for x of length 1. */
  private double slope(double r, Forms x) {
    return r
        * Math.abs(
            switch (this) {
              case NON_BACKTRACKING -> 2 * r - x.coupled / x.plain;
              case ADJACENCY -> 1;
              case COUPLED -> x.diagonal / x.plain;
            });
  }
}
