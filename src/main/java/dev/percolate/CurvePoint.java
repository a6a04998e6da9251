package dev.percolate;

/** What message passing predicts at one p. A value that does not exist is NaN. */
public interface CurvePoint {
  /** {@return the occupation probability} */
  double p();

  /** {@return the expected share of nodes in the giant cluster} */
  double giantFraction();

  /**
   * {@return the chance that a node starts a large outbreak; without direction, the giant fraction}
   */
  default double outbreakProbability() {
    return giantFraction();
  }

  /** {@return the mean cluster size of a node outside the giant; infinite at a critical point} */
  double meanSmallSize();

  /** {@return the plain mean over the nodes of their own mean small-cluster sizes} */
  double nodeAveragedSize();

  /**
   * {@return the chance that a node is in a small cluster of exactly this size}
   *
   * @param size from 1 to {@link #sizes}
   */
  double sizeProbability(int size);

  /** {@return the largest size that {@link #sizeProbability} knows; 0 if none} */
  int sizes();

  /** {@return the passes over the edges that the solve took} */
  long rounds();

  /** {@return whether the solve reached its tolerance} */
  boolean converged();
}
