package dev.percolate.simulate;

import dev.percolate.simulate.run.Moments;
import dev.percolate.simulate.run.ThresholdGrid;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Finds where the second-largest cluster, averaged over runs, peaks. The error is the spread of
 * that place when the batches of runs are resampled with replacement (the bootstrap).
 *
 * <p>The top of the curve is flat and noisy, so it is smoothed first, by a moving least-squares
 * parabola (Savitzky and Golay). That leaves any cubic as it is, and so does not drag a skewed peak
 * aside as a moving average would.
 */
final class Peak {
  private static final int RESAMPLES = 200;

  /** The smoothing reaches as far to each side as the curve stays above this share of its top. */
  private static final double SHOULDER = 0.8;

  private Peak() {}

  /**
   * The threshold, or none if the curve is nowhere higher than at its ends.
   *
   * @param profiles for each batch, the second-largest cluster at each mark, summed over its runs
   */
  static Estimate of(ThresholdGrid marks, List<long[]> profiles, long seed) {
    double[] curve = sum(profiles);
    int top = highest(curve);
    if (curve[top] <= Math.max(curve[0], curve[curve.length - 1])) {
      return Estimate.NONE;
    }
    int reach = shoulder(curve, top);
    // No resample peaks where the whole is far below its top, so those parts are left out.
    int first = reach;
    while (curve[first + 1] < curve[top] / 4) {
      first++;
    }
    int last = curve.length - 1 - reach;
    while (curve[last - 1] < curve[top] / 4) {
      last--;
    }
    first = Math.min(first, top);
    last = Math.max(last, top);
    double[][] smooth = new double[profiles.size()][];
    double[] whole = new double[last - first + 1];
    for (int batch = 0; batch < smooth.length; batch++) {
      smooth[batch] = smoothed(profiles.get(batch), first, last, reach);
      add(smooth[batch], whole);
    }
    double place = first + summit(whole);
    SplittableRandom random = new SplittableRandom(seed);
    Moments resampled = new Moments();
    for (int round = 0; round < RESAMPLES; round++) {
      Arrays.fill(whole, 0);
      for (int k = 0; k < smooth.length; k++) {
        add(smooth[random.nextInt(smooth.length)], whole);
      }
      resampled.add(marks.p(first + summit(whole)));
    }
    double spread =
        resampled.error() * Math.sqrt(RESAMPLES * smooth.length / (smooth.length - 1.0));
    // A peak as narrow as the grid may lie anywhere between two marks.
    double step = reach < 2 ? marks.p(place + 0.5) - marks.p(place - 0.5) : 0;
    double error = smooth.length > 1 ? Math.hypot(spread, step / Math.sqrt(12)) : Double.NaN;
    return new Estimate(marks.p(place), error);
  }

  /** A finer grid around the peak, or the same one if that already shows the peak's shape. */
  static ThresholdGrid closer(ThresholdGrid marks, List<long[]> profiles) {
    double[] curve = sum(profiles);
    int top = highest(curve);
    return marks.stride() < 4 || shoulder(curve, top) > 0
        ? marks
        : marks.around(top, marks.stride() / 4);
  }

  /** For how many marks the curve stays near its top on both sides. */
  private static int shoulder(double[] curve, int top) {
    int reach = 0;
    while (top - reach > 0
        && top + reach + 1 < curve.length
        && Math.min(curve[top - reach - 1], curve[top + reach + 1]) > SHOULDER * curve[top]) {
      reach++;
    }
    return reach;
  }

  /** The weights are those of the parabola's value at its middle, up to a common factor. */
  private static double[] smoothed(long[] profile, int first, int last, int reach) {
    double[] smooth = new double[last - first + 1];
    for (int k = -reach; k <= reach; k++) {
      double weight = reach == 0 ? 1 : 3.0 * reach * (reach + 1) - 1 - 5.0 * k * k;
      for (int mark = first; mark <= last; mark++) {
        smooth[mark - first] += weight * (double) profile[mark + k];
      }
    }
    return smooth;
  }

  private static double[] sum(List<long[]> profiles) {
    double[] whole = new double[profiles.get(0).length];
    profiles.forEach(profile -> add(smoothed(profile, 0, whole.length - 1, 0), whole));
    return whole;
  }

  private static void add(double[] values, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += values[i];
    }
  }

  private static int highest(double[] curve) {
    int best = 0;
    for (int i = 1; i < curve.length; i++) {
      if (curve[i] > curve[best]) {
        best = i;
      }
    }
    return best;
  }

  /** The top of the parabola through the highest value and its neighbours, as an index. */
  private static double summit(double[] curve) {
    int best = highest(curve);
    if (best == 0 || best == curve.length - 1) {
      return best;
    }
    double rise = curve[best] - curve[best - 1];
    double fall = curve[best] - curve[best + 1];
    return best + (rise - fall) / (2 * (rise + fall));
  }
}
