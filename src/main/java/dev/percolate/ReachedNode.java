package dev.percolate;

/** How likely the sources are to reach one node at one p. */
public interface ReachedNode {
  /** {@return what message passing predicts, which is an upper bound} */
  double predictedProbability();

  /** {@return the share of the runs that reach it; NaN without runs} */
  double probability();

  /** {@return the standard error of that share; NaN with fewer than two runs} */
  double probabilityError();
}
