package dev.percolate.solve.messages;

import static dev.percolate.solve.Slot.G;
import static dev.percolate.solve.Slot.X;

import dev.percolate.engine.Step;
import dev.percolate.solve.Coupling;
import dev.percolate.solve.Occupation;
import dev.percolate.solve.Solve;
import java.util.Arrays;

/** The mean sizes x from the linear system on the nodes, where no y is needed. */
final class MeanSizes {
  /** The system divides by about q. Below this q it is slower than sweeps, and loses digits. */
  private static final double LEAST_CLOSED = 0.02;

  private MeanSizes() {}

  /** Whether the linear system is symmetric, and well enough conditioned. */
  static boolean suits(Occupation occupation) {
    return occupation.symmetric() && occupation.leastClosed() >= LEAST_CLOSED;
  }

  /** The relative error that is asked of x. */
  static double target(Solve solve) {
    return Math.min(0.01, 300 * solve.tolerance());
  }

  /** Where all messages are 1, with no need to hold them. */
  static Outcome subcritical(Solve solve, Occupation occupation, Regime regime, boolean warm) {
    solve.run(new Trivial());
    solve.run(new Coupling(occupation, occupation.uniform()));
    double uniform = occupation.uniform() ? Coupling.entry(occupation.p()) : Double.NaN;
    return ConjugateGradients.solve(solve, occupation, regime, uniform, warm, target(solve));
  }

  /** From settled messages, which are dropped if this is their last use. */
  static Outcome of(Solve solve, Occupation occupation, Regime regime, boolean warm, boolean last) {
    solve.run(new Linearize(occupation, last));
    return ConjugateGradients.solve(solve, occupation, regime, Double.NaN, warm, target(solve));
  }

  /** Sets G to 1. */
  private record Trivial() implements Step.Action {
    @Override
    public void finish(Nodes nodes) {
      Arrays.fill(nodes.slots().replace(G), 1);
    }
  }

  /** The {@link Change#gain} of the sizes, or NaN if one is not positive. */
  record Gain(Occupation occupation, Regime regime) implements Step<Double> {
    @Override
    public Double after(Nodes nodes) {
      double[] x = nodes.slots().read(X);
      double[] g = nodes.slots().read(G);
      double negligible = Change.negligible(occupation);
      double gain = 1;
      for (int i = 0; i < nodes.count(); i++) {
        if (!(x[i] > 0) && !regime.apart(nodes, i)) {
          return Double.NaN;
        }
        gain =
            x[i] > gain ? Math.max(gain, x[i] * Change.influence(g[i], negligible, false)) : gain;
      }
      return gain;
    }

    @Override
    public Double merge(Double some, Double others) {
      return Math.max(some, others);
    }
  }
}
