package dev.percolate.simulate.run;

import java.io.Serializable;

/** The mean of some values and its standard error, gathered one by one as Welford does. */
public final class Moments implements Serializable {
  private static final long serialVersionUID = 1L;

  private double count;
  private double mean;
  private double squaredDeviations;

  /** Adds one value. */
  public void add(double value) {
    count++;
    double deviation = value - mean;
    mean += deviation / count;
    squaredDeviations += deviation * (value - mean);
  }

  /** Adds the values of another. */
  public void addAll(Moments other) {
    if (other.count > 0) {
      double share = other.count / (count + other.count);
      double gap = other.mean - mean;
      mean += gap * share;
      squaredDeviations += other.squaredDeviations + gap * gap * share * count;
      count += other.count;
    }
  }

  /** NaN without a value. */
  public double mean() {
    return count < 1 ? Double.NaN : mean;
  }

  /** The standard error of the mean; NaN with fewer than two values. */
  public double error() {
    return count < 2 ? Double.NaN : Math.sqrt(squaredDeviations / (count - 1) / count);
  }
}
