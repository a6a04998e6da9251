package dev.percolate.solve.messages;

import dev.percolate.solve.Convergence;
import dev.percolate.solve.sweep.Change;
import dev.percolate.solve.sweep.Norms;

/**
 * Estimates the relative error of G from its changes, and knows how small that must get.
 *
 * <p>Plain sweeps rise steadily, so the rate at which their changes shrink tells the error. Mixing
 * hides that rate. The error is then at most the change times the {@link Norms#gain} of the sizes.
 */
final class MessageError {
  /** A sweep that may come within this factor of its target may be the last. */
  static final double NEAR = 1.5;

  private final Goal goal;
  private final double tolerance;
  private final double gap;
  private final Convergence steps = new Convergence();
  private boolean byGain;
  private boolean byAverages;

  /** The last changes of G, and in a spread that of the number reached. */
  private double change;

  private double largestChange;
  private double ofTotal;
  private double byRate;

  /** Whether they were measured with enough care to stop on. */
  private boolean trusted = true;

  /** NaN until x is known. */
  private double gain = Double.NaN;

  /** For messages that have not been swept yet. Below every threshold they are right already. */
  MessageError(Goal goal, Regime regime, double tolerance) {
    this.goal = goal;
    this.tolerance = tolerance;
    gap = regime.gap();
    change = regime.supercritical() ? Double.POSITIVE_INFINITY : 0;
    largestChange = change;
    byRate = change;
  }

  /** From now on y is swept too, and tells the gain. */
  void useGain() {
    byGain = true;
  }

  /** From now on H is mixed, and so ends on a strict sweep, whose changes x can weigh. */
  void useMixing() {
    byGain = true;
    byAverages = goal.averages();
    trusted = false;
  }

  /** Whether the estimate holds only once {@link #weigh} has been given the final x. */
  boolean awaitsSizes() {
    return byAverages;
  }

  /** Notes a sweep whose step was lengthened by a factor. */
  void observe(Change moved, double stretch, boolean careful) {
    // A spread that reaches few nodes of many needs more digits at each, to give their number.
    ofTotal = 0.03 * moved.total().moved() / Math.max(1, moved.total().reached()) / stretch;
    change = Math.max(moved.messages().bound(byAverages) / stretch, ofTotal);
    largestChange = moved.messages().largest() / stretch;
    byRate = steps.add(change);
    trusted = careful;
  }

  void observeGain(double latest) {
    gain = latest;
  }

  /** Takes the gain and the last changes from {@link MeanSizes.Proof}. */
  void weigh(Norms proof) {
    gain = proof.gain();
    change = byAverages ? Math.max(proof.bound(true), ofTotal) : change;
  }

  Convergence steps() {
    return steps;
  }

  double largestChange() {
    return largestChange;
  }

  double estimate() {
    return byGain ? change * gain() : byRate;
  }

  boolean settled() {
    return trusted && estimate() <= target();
  }

  /** Whether the next sweep may be the last. */
  boolean near() {
    return estimate() * steps.rate() < NEAR * target();
  }

  /** Until x is known, the gap to the threshold gives a guess. */
  private double gain() {
    return Double.isNaN(gain) ? 30 / Math.min(3, gap) : gain;
  }

  /** The error that is asked of G. The sizes magnify it by the gain once more. */
  private double target() {
    double magnified = byGain ? gain() : 3 / gap;
    double wanted = Math.min(10 * tolerance, goal.sizes() / magnified);
    return Math.max(wanted, 10 * Convergence.ROUNDING * magnified);
  }
}
