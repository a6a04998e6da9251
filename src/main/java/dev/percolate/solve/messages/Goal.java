package dev.percolate.solve.messages;

import dev.percolate.solve.Occupation;
import dev.percolate.solve.sweep.Norms;

/**
 * What a solve of the messages is to find, and how well.
 *
 * @param sizes the relative error that is asked of x
 * @param averages whether accuracy is asked of the network's averages alone; see {@link Norms}
 */
record Goal(Need need, double sizes, boolean averages) {
  /** What is wanted beside G. */
  enum Need {
    NOTHING,
    SIZES,
    /** x, and H and y on the arcs. */
    ARCS
  }

  /** Enough where x only has to prove the messages stable and bound their error. */
  private static final double ROUGH = 0.1;

  /** The goal at a tolerance, given whether each node's values are kept. */
  static Goal of(Need need, boolean keepNodes, Occupation occupation, double tolerance) {
    return new Goal(
        need,
        need == Need.NOTHING ? ROUGH : Math.min(0.01, 300 * tolerance),
        !keepNodes && need != Need.ARCS && occupation.symmetric() && !occupation.logs());
  }
}
