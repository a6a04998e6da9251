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
  private double rate = 1;
  private double error = Double.POSITIVE_INFINITY;

  /** Notes a step, and returns the error left after it. A step of zero leaves none. */
  public double add(double step) {
    if (count == steps.length) {
      steps = Arrays.copyOf(steps, 2 * count);
    }
    steps[count++] = step;
    rate = count == 1 ? 1 : rateOver(count / 2);
    for (int back = 1; back <= Math.min(WINDOW, count - 1); back++) {
      rate = Math.max(rate, rateOver(back));
    }
    if (step == 0) {
      error = 0;
    } else if (rate < 1) {
      // Never less than the step itself, which may yet travel down a chain undiminished.
      error = Math.max(step, Math.max(step, steps[count - 2] * rate) * rate / (1 - rate));
    } else {
      error = Double.POSITIVE_INFINITY;
    }
    return error;
  }

  public int count() {
    return count;
  }

  /** About how many more steps it takes to reach an error. */
  public double stepsTo(double target) {
    return rate < 1 ? Math.log(target / error) / Math.log(rate) : Double.POSITIVE_INFINITY;
  }

  private double rateOver(int back) {
    return Math.pow(steps[count - 1] / steps[count - 1 - back], 1.0 / back);
  }
}
