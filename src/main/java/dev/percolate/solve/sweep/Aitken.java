package dev.percolate.solve.sweep;

/**
 * Aitken's extrapolation, for sweeps that have no room for {@link Anderson} mixing. Once steps
 * shrink at a steady rate ρ, one slow mode is all that is left, and the rest of its way is the next
 * step times 1 / (1 − ρ). A sweep can lengthen its step as it makes it, and so keeps nothing.
 *
 * <p>The rate is that of the steps' signed sum, in which fast modes cancel. Slow ones may cancel
 * too, as on a network with two sides, and a stretch would blow those up. So the steps must nearly
 * all point one way.
 */
final class Aitken {
  /** The rate is steady once it moves by less than this share of 1 − ρ. */
  private static final double STEADY = 0.2;

  /** A step that is lengthened by less gains less than that costs. */
  private static final double LEAST_STRETCH = 1.2;

  /** The least share of all motion that must go one way. */
  private static final double ONE_WAY = 0.8;

  private boolean oneWay;
  private double sum = Double.NaN;
  private double rate = Double.NaN;
  private double lastRate = Double.NaN;

  /** Notes a sweep's steps, and whether they were plain ones. */
  void observe(Norms steps, boolean plain) {
    double latest = plain ? steps.drift() : Double.NaN;
    oneWay = Math.abs(latest) > ONE_WAY * steps.motion();
    lastRate = rate;
    rate = latest / sum;
    sum = latest;
  }

  /** The factor by which to lengthen the next step. */
  double stretch() {
    double stretch = 1 / (1 - rate);
    boolean steady = Math.abs(rate - lastRate) < STEADY * (1 - rate);
    return oneWay && steady && stretch > LEAST_STRETCH ? stretch : 1;
  }
}
