package dev.percolate.simulate;

/** A measured value and its standard error. Either is NaN where it does not exist. */
public record Estimate(double value, double error) {
  public static final Estimate NONE = new Estimate(Double.NaN, Double.NaN);
}
