package dev.percolate.simulate;

import java.util.List;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * Whether a prediction holds against a simulation. Message passing errs on the high side, so only
 * its excess over the measured value counts.
 *
 * @param gap the largest excess, as a share of all nodes
 * @param atP where that is
 * @param reliable false if at some p the excess is above its allowance plus three standard errors
 * @param settled whether the runs are enough to tell, so that more would hardly change the verdict
 */
public record Verdict(int runs, double gap, double atP, boolean reliable, boolean settled) {
  /** The excess, as a share of all nodes, that a reliable prediction may have. */
  public static final double ALLOWANCE = 0.02;

  /** The share of a normal distribution that lies less than three deviations above its mean. */
  private static final double THREE_SIGMA = 0.99865;

  /** From this many runs on, an error estimated from them is as good as known. */
  private static final int MANY_RUNS = 200;

  /**
   * A prediction and a measurement at one p, and the excess allowed; all as shares of the nodes.
   */
  public record Comparison(double p, double predicted, Estimate measured, double allowance) {}

  /** Judges the comparisons, of which there is at least one. */
  public static Verdict of(List<Comparison> comparisons, int runs) {
    // An error estimated from a few runs may be far too small, so Student's t takes the place of 3.
    double margin =
        runs >= MANY_RUNS || runs < 2
            ? 3
            : TDistribution.of(runs - 1).inverseCumulativeProbability(THREE_SIGMA);
    double gap = Double.NEGATIVE_INFINITY;
    double atP = Double.NaN;
    boolean fails = false;
    boolean surelyFails = false;
    boolean surelyHolds = runs > 1;
    for (Comparison point : comparisons) {
      double excess = point.predicted() - point.measured().value();
      double error = runs > 1 ? point.measured().error() : 0;
      fails |= excess > point.allowance() + 3 * error;
      surelyFails |= runs > 1 && excess > point.allowance() + (3 + margin) * error;
      surelyHolds &= excess + margin * error <= point.allowance();
      if (excess > gap) {
        gap = excess;
        atP = point.p();
      }
    }
    return new Verdict(runs, gap, atP, !fails, surelyFails || surelyHolds);
  }
}
