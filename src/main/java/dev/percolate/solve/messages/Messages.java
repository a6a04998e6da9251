package dev.percolate.solve.messages;

import dev.percolate.solve.Convergence;
import dev.percolate.solve.Occupation;
import dev.percolate.solve.Solve;
import dev.percolate.solve.messages.ConjugateGradients.Measure;
import dev.percolate.solve.messages.ConjugateGradients.Outcome;

/**
 * Finds the smallest solution of the message equations at z = 1.
 *
 * <p>Plain sweeps rise to it from H = q. When they would take long, as near a threshold, Newton
 * steps take over: the equations are monotone and convex, so from below these too rise to the
 * smallest solution. The steps are inexact, so {@link MeanSizes} proves afterwards that the point
 * reached is the stable one.
 */
final class Messages {
  private static final int FIRST_SWEEPS = 4;

  /** Newton's passes cost three sweeps each, so it pays only where this many are left. */
  private static final int SWEEPS_WORTH_SAVING = 60;

  private static final int MOST_NEWTON_STEPS = 100;
  private static final double LOOSEST = 0.1;

  private final Solve solve;
  private final Occupation odds;
  private final Regime regime;
  private final double target;
  private boolean linearized;
  private double largestLog;

  Messages(Solve solve, Occupation odds, Regime regime) {
    this.solve = solve;
    this.odds = odds;
    this.regime = regime;
    // Mean sizes grow as 1 / gap, and so does their sensitivity to the messages.
    this.target = solve.tolerance() * Math.min(1, 100 * regime.gap());
  }

  /** Solves from the start, and tells whether it converged. */
  boolean settle(boolean accelerate) {
    linearized = false;
    largestLog = solve.run(new FirstMessages(odds))[1];
    Convergence settling = new Convergence();
    int patience = FIRST_SWEEPS;
    while (regime.supercritical() && solve.allows(1)) {
      double[] swept = solve.run(new Sweep(odds));
      largestLog = swept[1];
      if (solve.estimate(settling.add(swept[0])) <= target) {
        return true;
      }
      if (accelerate
          && odds.solvable()
          && settling.count() >= patience
          && settling.stepsTo(target) > SWEEPS_WORTH_SAVING) {
        if (newton()) {
          return true;
        }
        patience *= 4;
        settling = new Convergence();
      }
    }
    return !regime.supercritical();
  }

  /** Whether the linear system for the final messages is set up already. */
  boolean linearized() {
    return linearized;
  }

  /** The largest log G, where G is held as a logarithm. */
  double largestLog() {
    return largestLog;
  }

  /** The error is the residual times the most that the linear system is seen to magnify one. */
  private boolean newton() {
    double gain = Math.max(10, 1 / regime.gap());
    double last = Double.NaN;
    for (int step = 0; step < MOST_NEWTON_STEPS && solve.allows(3); step++) {
      double residual = solve.run(new Linearize(odds, false))[0];
      double error = solve.estimate(2 * gain * residual);
      if (error <= target) {
        // The residual overlooks a node whose G is still far too small to count. A sweep does not.
        linearized = solve.run(new Sweep(odds))[0] <= target;
        if (linearized) {
          return true;
        }
        continue;
      }
      double progress = Double.isNaN(last) ? 1 : residual / last;
      double reduction = Math.min(LOOSEST, Math.max(progress * progress, 0.3 * target / error));
      Outcome outcome = ConjugateGradients.solve(solve, Double.NaN, Measure.REDUCTION, reduction);
      if (outcome != Outcome.SOLVED || !solve.allows(1)) {
        return false;
      }
      gain = Math.max(gain, solve.run(new NewtonStep(odds))[0] / residual);
      last = residual;
    }
    return false;
  }
}
