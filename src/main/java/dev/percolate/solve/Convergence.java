package dev.percolate.solve;

import java.util.Arrays;

/**
 * Estimates an iteration's error from the sizes of its steps. Steps that shrink by a factor ρ leave
 * ρ / (1 − ρ) steps' worth to go, which near a threshold is hundreds. ρ is the worst rate over the
 * last few steps and over the last half of all, since periodic networks take uneven steps.
 */
public final class Convergence {
  /** The rounding of one factor of a product. A change that the factors explain is no change. */
  public static final double ROUNDING = 4e-16;

  private static final int WINDOW = 3;

  private double[] steps = new double[16];
  private int count;

  /** Notes a step, and returns the error left after it. A step of zero leaves none. */
  public double add(double step) {
    if (count == steps.length) {
      steps = Arrays.copyOf(steps, 2 * count);
    }
    steps[count++] = step;
    double rate = count == 1 ? 1 : rateOver(count / 2);
    for (int back = 1; back <= Math.min(WINDOW, count - 1); back++) {
      rate = Math.max(rate, rateOver(back));
    }
    if (step == 0 || !(rate < 1)) {
      return step == 0 ? 0 : Double.POSITIVE_INFINITY;
    }
    // Never less than the step itself, which may yet travel down a chain undiminished.
    return Math.max(step, Math.max(step, steps[count - 2] * rate) * rate / (1 - rate));
  }

  public int count() {
    return count;
  }

  /** About the factor by which the next step will be smaller; 1 if they do not shrink. */
  public double rate() {
    return count >= 3 && rateOver(2) < 1 ? rateOver(2) : 1;
  }

  /** About how many more steps it takes until they are this small, at the latest rate. */
  public double stepsTo(double target) {
    double latest = rate();
    return latest < 1
        ? Math.log(target / steps[count - 1]) / Math.log(latest)
        : Double.POSITIVE_INFINITY;
  }

  private double rateOver(int back) {
    return Math.pow(steps[count - 1] / steps[count - 1 - back], 1.0 / back);
  }
}
