package dev.percolate;

/**
 * How many nodes the sources reach at one p, themselves included. Without runs, all but the
 * prediction is NaN.
 */
public interface SpreadPoint {
  /** {@return the occupation probability} */
  double p();

  /** {@return what message passing predicts, which is an upper bound on the mean} */
  double predictedReached();

  /** {@return the mean over the runs} */
  double reached();

  /** {@return the standard error of that mean} */
  double reachedError();

  /** {@return the least number that half of the runs do not exceed} */
  double reachedMedian();

  /** {@return the least number that 95% of the runs do not exceed} */
  double reachedP95();
}
