package dev.percolate.solve.threshold;

import static dev.percolate.solve.Slot.GOT;
import static dev.percolate.solve.Slot.REST;
import static dev.percolate.solve.Slot.X;

import dev.percolate.engine.Step;
import dev.percolate.solve.Convergence;
import dev.percolate.solve.Products;
import dev.percolate.solve.Slot;
import dev.percolate.solve.Solve;

/**
 * The paper's power iteration on the Ihara–Bass matrix M = [A, I − D; I, 0].
 *
 * <p>It starts from (1, 0), since (1, 1) is an eigenvector for 1 in every network. It iterates M +
 * λ/2, since bipartite and periodic networks have other eigenvalues as large as λ. The first half
 * of the eigenvector is left in {@link Slot#X}.
 */
final class PowerIteration {
  private static final Pencil PENCIL = Pencil.NON_BACKTRACKING;

  private PowerIteration() {}

  /** Solves within a component that has more edges than nodes. */
  static Eigenvalue solve(Solve solve, long label, double residual) {
    double[] sums = solve.run(new Round(label, 0, 0));
    double value = PENCIL.root(sums[0], sums[1], sums[2]);
    Convergence settling = new Convergence();
    double error = Double.NaN;
    while (solve.allows(1)) {
      sums = solve.run(new Round(label, value, 1 / (value * Math.sqrt(sums[0]))));
      double root = PENCIL.root(sums[0], sums[1], sums[2]);
      if (root > 1) {
        double distance = PENCIL.distance(value, sums[0], sums[1], sums[2], sums[3]);
        double step = Math.max(0, Math.abs(root / value - 1) - 1e-13);
        value = root;
        error = Math.min(distance, Math.max(settling.add(step), distance * distance));
        if (solve.estimate(error) <= solve.tolerance() / 10 && distance <= residual) {
          return new Eigenvalue(value, solve.rounds(), error, true);
        }
      }
    }
    return new Eigenvalue(value, solve.rounds(), error, false);
  }

  /** One multiplication; the start if the scale is 0. Returns xᵀx, xᵀDx, xᵀAx and |Q x|². */
  private record Round(long label, double value, double scale) implements Step {
    @Override
    public int[] sends() {
      return new int[] {X};
    }

    @Override
    public int[] receives() {
      return new int[] {GOT};
    }

    @Override
    public void before(Nodes nodes) {
      double[] x = nodes.slots().write(X);
      double[] y = nodes.slots().write(REST);
      double[] ax = nodes.slots().read(GOT);
      double shift = value / 2;
      for (int i = 0; i < nodes.count(); i++) {
        if (scale == 0) {
          x[i] = nodes.membership().contains(label, i) ? 1 : 0;
        } else {
          double old = x[i];
          x[i] = scale * (ax[i] + (1 - nodes.degree()[i]) * y[i] + shift * old);
          y[i] = scale * (old + shift * y[i]);
        }
      }
    }

    @Override
    public void pass(Edges edges) {
      Products.adjacency(edges.block(), edges.in()[0], edges.out()[0]);
    }

    @Override
    public double[] after(Nodes nodes) {
      double[] x = nodes.slots().read(X);
      double[] ax = nodes.slots().read(GOT);
      double identity = PENCIL.identity(value);
      double[] sums = new double[4];
      for (int i = 0; i < nodes.count(); i++) {
        int degree = nodes.degree()[i];
        double residual = (identity + degree) * x[i] - value * ax[i];
        sums[0] += x[i] * x[i];
        sums[1] += x[i] * x[i] * degree;
        sums[2] += x[i] * ax[i];
        sums[3] += residual * residual;
      }
      return sums;
    }
  }
}
