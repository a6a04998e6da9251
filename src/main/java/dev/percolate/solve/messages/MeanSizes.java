package dev.percolate.solve.messages;

import static dev.percolate.solve.Slot.G;
import static dev.percolate.solve.Slot.REST;
import static dev.percolate.solve.Slot.X;

import dev.percolate.engine.Step;
import dev.percolate.solve.Convergence;
import dev.percolate.solve.Coupling;
import dev.percolate.solve.Occupation;
import dev.percolate.solve.Slot;
import dev.percolate.solve.Solve;
import dev.percolate.solve.messages.ConjugateGradients.Measure;
import dev.percolate.solve.messages.ConjugateGradients.Outcome;
import java.util.Arrays;

/**
 * Each node's mean small-cluster size x, into {@link Slot#X}. Those that are {@link
 * Occupation#apart} are left at 0.
 *
 * <p>x solves (D − K G) x = 1. The inverse of that matrix has no negative entry at a stable point,
 * so a largest residual of ε bounds every node's relative error by ε. And a positive solution
 * exists only at a stable point, which proves that the messages are the smallest solution.
 */
final class MeanSizes {
  /** Above this q the linear system is the faster way. Below it, sweeps get the first try. */
  private static final double GENTLE = 0.02;

  private static final int TRIAL_SWEEPS = 100;

  /** How the sizes were found. */
  enum Way {
    /** From the linear system. */
    SYSTEM,
    /** By sweeps, which leave H′ / H in {@link Slot#Y}. */
    SWEEPS,
    /** Not at all, for lack of rounds. */
    UNFINISHED,
    /** Not at all: the messages are not at the stable point. */
    UNSTABLE;

    boolean found() {
      return this == SYSTEM || this == SWEEPS;
    }
  }

  private MeanSizes() {}

  /** Where all messages are 1, with no need to hold them. */
  static Way subcritical(Solve solve, Occupation odds) {
    solve.run(new Coupling(odds.model(), odds.p()));
    double uniform = odds.model().weighted() ? Double.NaN : Coupling.uniform(odds.p());
    return system(solve, odds, uniform, true);
  }

  /** Whether {@link #subcritical} is the way for these odds. */
  static boolean gentle(Occupation odds) {
    return odds.leastClosed() >= GENTLE;
  }

  /** From settled messages. */
  static Way of(
      Solve solve, Occupation odds, boolean linearized, boolean accelerate, boolean keepArcs) {
    if (!accelerate || !odds.solvable()) {
      return sweeps(solve, odds, Long.MAX_VALUE);
    }
    if (!gentle(odds)) {
      Way tried = sweeps(solve, odds, TRIAL_SWEEPS);
      if (tried != Way.UNFINISHED) {
        return tried;
      }
    }
    if (!solve.allows(2)) {
      return Way.UNFINISHED;
    }
    if (!linearized) {
      solve.run(new Linearize(odds, !keepArcs));
    }
    return system(solve, odds, Double.NaN, false);
  }

  private static double target(Solve solve) {
    return Math.min(0.01, 300 * solve.tolerance());
  }

  private static Way system(Solve solve, Occupation odds, double uniform, boolean trivial) {
    solve.run(new Ones(odds, trivial));
    Outcome outcome = ConjugateGradients.solve(solve, uniform, Measure.LARGEST, target(solve));
    if (outcome == Outcome.OUT_OF_ROUNDS) {
      return Way.UNFINISHED;
    }
    return outcome == Outcome.SOLVED && solve.run(new Misfits(odds))[0] == 0
        ? Way.SYSTEM
        : Way.UNSTABLE;
  }

  private static Way sweeps(Solve solve, Occupation odds, long most) {
    Convergence settling = new Convergence();
    while (settling.count() < most && solve.allows(1)) {
      double change = solve.run(new SizeSweep(odds, settling.count() == 0))[0];
      if (!Double.isFinite(change)) {
        return Way.UNSTABLE;
      }
      if (solve.estimate(settling.add(change)) <= target(solve) / 10) {
        return Way.SWEEPS;
      }
    }
    return Way.UNFINISHED;
  }

  /** Sets the right-hand side, and G to 1 if the messages are trivial. */
  private record Ones(Occupation odds, boolean trivial) implements Step {
    @Override
    public double[] after(Nodes nodes) {
      double[] ones = nodes.slots().replace(REST);
      for (int i = 0; i < nodes.count(); i++) {
        ones[i] = odds.apart(nodes.membership(), i) ? 0 : 1;
      }
      if (trivial) {
        Arrays.fill(nodes.slots().replace(G), 1);
      }
      return new double[0];
    }
  }

  /** Counts the sizes that are not positive. */
  private record Misfits(Occupation odds) implements Step {
    @Override
    public double[] after(Nodes nodes) {
      double[] x = nodes.slots().read(X);
      int misfits = 0;
      for (int i = 0; i < nodes.count(); i++) {
        misfits += x[i] > 0 || odds.apart(nodes.membership(), i) ? 0 : 1;
      }
      return new double[] {misfits};
    }
  }
}
