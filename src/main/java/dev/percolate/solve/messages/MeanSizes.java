package dev.percolate.solve.messages;

import static dev.percolate.solve.Convergence.ROUNDING;
import static dev.percolate.solve.Slot.G;
import static dev.percolate.solve.Slot.X;

import dev.percolate.engine.Step;
import dev.percolate.solve.Coupling;
import dev.percolate.solve.Occupation;
import dev.percolate.solve.Slot;
import dev.percolate.solve.Solve;
import dev.percolate.solve.sweep.Change;
import dev.percolate.solve.sweep.Norms;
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

  /** Where all messages are 1, with no need to hold them. */
  static Outcome subcritical(
      Solve solve, Occupation occupation, Regime regime, boolean warm, Goal goal) {
    solve.run(new Trivial());
    solve.run(new Coupling(occupation, occupation.uniform()));
    double uniform = occupation.uniform() ? Coupling.entry(occupation.p()) : Double.NaN;
    return ConjugateGradients.solve(solve, occupation, regime, uniform, warm, goal);
  }

  /** From settled messages, which are dropped. */
  static Outcome of(Solve solve, Occupation occupation, Regime regime, boolean warm, Goal goal) {
    solve.run(new Linearize(occupation));
    return ConjugateGradients.solve(solve, occupation, regime, Double.NaN, warm, goal);
  }

  /** Sets G to 1. */
  private record Trivial() implements Step.Action {
    @Override
    public void finish(Nodes nodes) {
      Arrays.fill(nodes.slots().replace(G), 1);
    }
  }

  /**
   * Weighs the last strict sweep's changes by the sizes, and finds their {@link Norms#gain}. That
   * is NaN if a size is not positive.
   */
  record Proof(Occupation occupation, Regime regime) implements Step<Norms> {
    @Override
    public Norms after(Nodes nodes) {
      return Norms.over(nodes.count(), (first, end) -> weigh(nodes, first, end));
    }

    private Norms weigh(Nodes nodes, int first, int end) {
      double[] x = nodes.slots().read(X);
      double[] g = nodes.slots().read(G);
      double[] moved = nodes.slots().read(Slot.MOVED);
      double negligible = Change.negligible(occupation);
      Norms.Sum sum = new Norms.Sum();
      for (int i = first; i < end; i++) {
        double influence = Change.influence(g[i], negligible, false);
        double change = moved.length == 0 ? 0 : moved[i] - ROUNDING * (nodes.degree()[i] + 1);
        sum.addProduct(change * g[i], change * influence, g[i], x[i]);
        sum.addGain(x[i] > 0 || regime.apart(nodes, i) ? x[i] * influence : Double.NaN);
      }
      return sum.norms();
    }

    @Override
    public Norms merge(Norms some, Norms others) {
      return some.plus(others);
    }
  }
}
