package dev.percolate.solve.threshold;

/** An iteration towards a spectral radius that can be broken off and taken up again. */
interface Iteration {
  /**
   * Goes on from the vectors in the workspace until it has converged, or the solve has made this
   * many rounds in all, or it has {@link #brokenDown}.
   */
  Eigenvalue until(long rounds);

  /** Whether more rounds of this kind would not help. */
  default boolean brokenDown() {
    return false;
  }
}
