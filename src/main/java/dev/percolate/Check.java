package dev.percolate;

/**
 * How a prediction fared against a simulation. The value compared is the giant fraction, or in a
 * spread the share of nodes reached.
 */
public interface Check {
  /** {@return the number of simulated runs} */
  int runs();

  /**
   * {@return the largest excess of the predicted value over the measured one, among the run's p}
   */
  double giantGap();

  /** {@return the p at which that excess is} */
  double atP();

  /** {@return false if the prediction is too high at some p, so that the measured values count} */
  boolean reliable();

  /** {@return whether the runs were enough that more would hardly change {@link #reliable}} */
  boolean settled();

  /** {@return whether the measured threshold lies far above the predicted one, and so counts} */
  boolean thresholdRefuted();
}
