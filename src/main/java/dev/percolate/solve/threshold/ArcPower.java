package dev.percolate.solve.threshold;

import static dev.percolate.solve.Slot.GOT;
import static dev.percolate.solve.Slot.H;
import static dev.percolate.solve.Slot.SENT;

import dev.percolate.engine.Step;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.graph.Model;
import dev.percolate.solve.Solve;

/**
 * The weighted threshold by shifted power iteration on B diag(t), one value per arc, while the dose
 * is steered to where the growth is 1. The dose is p for probabilities and −log(1 − p) for
 * exposures. Slower than {@link WeightedThreshold}, but indifferent to edges that are certain.
 *
 * <p>The left eigenvector is t times the right one with its arcs reversed, which gives the growth
 * to second order.
 */
final class ArcPower {
  private ArcPower() {}

  /** Solves within a component that has more edges than nodes, from a p below its threshold. */
  static Eigenvalue solve(Solve solve, Model model, long label, double start) {
    boolean exposure = model.weighting() == Model.Weighting.EXPOSURE;
    double dose = exposure ? -Math.log1p(-start) : start;
    double next = dose;
    double growth = 1;
    double scale = 0;
    double found = dose;
    double error = Double.NaN;
    boolean converged = false;
    while (!converged && solve.allows(1)) {
      double[] sums = solve.run(new Round(exposure, label, dose, next, growth, scale));
      if (!exposure && scale != 0 && sums[5] == 0) {
        return new Eigenvalue(0, solve.rounds(), 0, true);
      }
      double norm = Math.sqrt(sums[3]);
      double steer = 0;
      if (scale != 0 && sums[0] > 0) {
        double residual = Math.sqrt(sums[4]) / (norm * growth);
        double elasticity = sums[2] / sums[1];
        growth = sums[0] / sums[1];
        steer = Math.max(-2, Math.min(2, -Math.log(growth) / elasticity));
        found = dose * Math.exp(steer);
        error =
            solve.estimate(Math.max(Math.abs(steer), Math.max(0, residual - 1e-14) / elasticity));
        converged = error <= solve.tolerance();
      }
      scale = scale == 0 ? 1 : 1 / (1.5 * growth * norm);
      dose = next;
      // The sums for the coming round are made already, so a change acts one round late. A quarter
      // of the full correction is the most that does not then overshoot.
      next = dose * Math.exp(steer / 4);
    }
    return new Eigenvalue(
        1 / (exposure ? -Math.expm1(-found) : found), solve.rounds(), error, converged);
  }

  /**
   * One multiplication at {@code dose}, with node sums for {@code next}; the start if the scale is
   * 0. Returns left·B·right, left·right, the latter's derivative by log dose, |right|², the squared
   * residual, and how many arcs would not shrink at dose 1. If none, no p reaches the threshold
   * (Collatz–Wielandt).
   */
  private record Round(
      boolean exposure, long label, double dose, double next, double growth, double scale)
      implements Step {
    @Override
    public int[] sends() {
      return new int[] {SENT};
    }

    @Override
    public int[] receives() {
      return new int[] {GOT};
    }

    @Override
    public boolean writesEdges() {
      return true;
    }

    @Override
    public int edgeSums() {
      return 6;
    }

    @Override
    public void before(Nodes nodes) {
      if (scale == 0) {
        double[] inside = nodes.slots().replace(SENT);
        for (int i = 0; i < nodes.count(); i++) {
          inside[i] = nodes.membership().contains(label, i) ? 1 : 0;
        }
      }
    }

    private boolean grows(double after, double before, double total) {
      return after - 1e-15 * total > (1 - 1e-8) * dose * before;
    }

    private double open(double amount, double weight) {
      return exposure ? -Math.expm1(-amount * weight) : amount * weight;
    }

    @Override
    public void pass(Edges edges) {
      EdgeBlock block = edges.block();
      double[] arcs = edges.slots().write(H, 2 * block.size());
      double[] total = edges.in()[0];
      double[] sums = edges.sums();
      for (int e = 0; e < block.size(); e++) {
        int u = block.from()[e];
        int v = block.to()[e];
        double weight = block.weight(e);
        double t = open(dose, weight);
        double a = arcs[2 * e];
        double b = arcs[2 * e + 1];
        double nextA = total[v] - t * b;
        double nextB = total[u] - t * a;
        sums[0] += t * (b * nextA + a * nextB);
        sums[1] += 2 * t * a * b;
        sums[2] += 2 * dose * weight * (exposure ? 1 - t : 1) * a * b;
        sums[3] += t * (a * a + b * b);
        sums[5] += t > 0 && (grows(nextA, a, total[v]) || grows(nextB, b, total[u])) ? 1 : 0;
        double missA = nextA - growth * a;
        double missB = nextB - growth * b;
        sums[4] += t * (missA * missA + missB * missB);
        arcs[2 * e] = scale == 0 ? nextA : scale * (nextA + growth / 2 * a);
        arcs[2 * e + 1] = scale == 0 ? nextB : scale * (nextB + growth / 2 * b);
        double later = open(next, weight);
        edges.out()[0][u] += later * arcs[2 * e];
        edges.out()[0][v] += later * arcs[2 * e + 1];
      }
    }

    @Override
    public double[] after(Nodes nodes) {
      nodes.slots().swap(SENT, GOT);
      return new double[0];
    }
  }
}
