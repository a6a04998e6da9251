package dev.percolate.simulate.run;

import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * The values of p at which the second-largest cluster is watched for its peak: evenly spaced places
 * of a fixed scale, which does not depend on the p that the user asks for.
 *
 * <p>The scale crowds towards both ends. Neighbouring places are 0.0012 apart at p = 0.5, and 1.6%
 * apart at p = 0.005.
 */
public record ThresholdGrid(int first, int stride, int count) implements Serializable {
  private static final int INTERVALS = 2048;

  /** For a simulation that seeks no threshold. */
  public static final ThresholdGrid NONE = new ThresholdGrid(0, 1, 0);

  /** Every place of the scale. */
  public static final ThresholdGrid FINE = new ThresholdGrid(0, 1, INTERVALS + 1);

  /** The whole scale in 16 steps, for narrowing down where every p is costly. */
  public static final ThresholdGrid COARSE = new ThresholdGrid(0, INTERVALS / 16, 17);

  /** The p of a mark, from 0 to {@code count - 1}, or of a place between two marks. */
  public double p(double mark) {
    double inner = StrictMath.sin(Math.PI / 2 * (first + mark * stride) / INTERVALS);
    double outer = StrictMath.sin(Math.PI / 2 * inner * inner);
    return outer * outer;
  }

  /** Nine marks around one of these, this many places apart. */
  public ThresholdGrid around(int mark, int step) {
    int start = first + mark * stride - 4 * step;
    return new ThresholdGrid(Math.max(0, Math.min(INTERVALS - 8 * step, start)), step, 9);
  }

  double[] values() {
    return IntStream.range(0, count).mapToDouble(this::p).toArray();
  }
}
