package dev.percolate;

/** What simulation measures at one p. A value that does not exist is NaN. */
public interface SimulatedPoint {
  /** {@return the occupation probability} */
  double p();

  /** {@return the mean share of nodes in the largest cluster} */
  double giantFraction();

  /** {@return the standard error of that mean} */
  double giantFractionError();

  /** {@return the mean cluster size of a node outside the largest cluster} */
  double meanSmallSize();

  /** {@return the mean size of the second-largest cluster} */
  double secondLargest();

  /**
   * {@return with direction, the mean share of nodes that start a large outbreak; else the giant's}
   */
  default double outbreakProbability() {
    return giantFraction();
  }

  /**
   * {@return the largest size that has a {@link #sizeProbability}, as {@link Percolate#sizes} set}
   */
  default int sizes() {
    return 0;
  }

  /**
   * {@return the mean share of nodes in clusters of exactly this size, the largest left out}
   *
   * @param size from 1 to {@link #sizes}
   */
  default double sizeProbability(int size) {
    return Double.NaN;
  }

  /**
   * {@return the standard error of that share}
   *
   * @param size from 1 to {@link #sizes}
   */
  default double sizeProbabilityError(int size) {
    return Double.NaN;
  }
}
