package dev.percolate;

/** What simulation measures for one node at one p. A value that does not exist is NaN. */
public interface SimulatedNode {
  /** {@return the share of the runs in which the node is in the giant, or is reached by it} */
  double giantProbability();

  /** {@return the standard error of that share} */
  double giantProbabilityError();

  /** {@return the share of the runs in which the node starts a large outbreak} */
  double outbreakProbability();

  /** {@return the mean size of its cluster in the runs in which it is present outside the giant} */
  double meanSmallSize();
}
