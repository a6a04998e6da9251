package dev.percolate.solve.threshold;

import static dev.percolate.solve.Slot.GOT;
import static dev.percolate.solve.Slot.REST;
import static dev.percolate.solve.Slot.X;

import dev.percolate.engine.Step;
import dev.percolate.solve.Convergence;
import dev.percolate.solve.Products;
import dev.percolate.solve.Slot;
import dev.percolate.solve.Solve;
import dev.percolate.solve.threshold.Pencil.Forms;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * The paper's power iteration on the Ihara–Bass matrix M = [A, I − D; I, 0], with A the adjacency
 * matrix and D the degrees:
 *
 * <pre>
 * (x, y) = (A x + (I − D) y, x) + σ (x, y)
 * </pre>
 *
 * <p>It starts from (1, 0), since (1, 1) is an eigenvector for 1 in every network. The shift σ is λ
 * / 2, since bipartite and periodic networks have other eigenvalues as large as λ. x is left in
 * {@link Slot#X}.
 */
final class PowerIteration implements Iteration {
  private static final Pencil PENCIL = Pencil.NON_BACKTRACKING;

  private final Solve solve;
  private final Eigenproblem problem;
  private final double residual;
  private final Convergence convergence = new Convergence();
  private double value = Double.NaN;
  private double squared;
  private boolean brokenDown;

  PowerIteration(Solve solve, Eigenproblem problem, double residual) {
    this.solve = solve;
    this.problem = problem;
    this.residual = residual;
  }

  @Override
  public Eigenvalue until(long rounds) {
    if (Double.isNaN(value)) {
      start(solve.wasSaved(Radius.VECTOR));
    }
    double error = Double.NaN;
    while (solve.rounds() < rounds && solve.allows(1)) {
      Sums sums =
          solve.run(new Round(problem, Phase.MULTIPLY, value, 1 / (value * Math.sqrt(squared))));
      squared = sums.forms.plain();
      double root = PENCIL.root(sums.forms);
      if (root > 1) {
        double distance = PENCIL.distance(value, sums.forms, sums.residual);
        double rounding = PENCIL.rounding(root, sums.forms);
        double step = Math.max(0, Math.abs(root / value - 1) - Math.max(1e-13, 10 * rounding));
        value = root;
        error = Math.min(distance, Math.max(convergence.add(step), distance * distance));
        if (solve.estimate(error) <= solve.tolerance() / 10 && distance <= residual) {
          brokenDown = rounding > Math.max(solve.tolerance() / 10, 1e-12);
          return new Eigenvalue(value, solve.rounds(), error, !brokenDown);
        }
        // See Pencil.rounding. The iteration on the arcs is free of it.
        brokenDown = rounding > 1e-12;
      }
    }
    return new Eigenvalue(value, solve.rounds(), error, false);
  }

  @Override
  public boolean brokenDown() {
    return brokenDown;
  }

  /** A saved x is near the eigenvector, whose y is x / λ. */
  private void start(boolean saved) {
    Forms forms = solve.run(new Round(problem, saved ? Phase.AS_IS : Phase.START, 0, 0)).forms;
    value = PENCIL.root(forms);
    squared = forms.plain();
    if (saved && !(value > 1)) {
      start(false);
    } else if (saved) {
      solve.run(new SecondHalf(value));
    }
    solve.keep(Map.of(), List.of(Radius.VECTOR));
  }

  private enum Phase {
    START,
    AS_IS,
    MULTIPLY
  }

  /** The products of x, and the squared length of Q(λ) x. */
  private record Sums(Forms forms, double residual) implements Serializable {}

  private record SecondHalf(double value) implements Step.Action {
    @Override
    public void finish(Nodes nodes) {
      double[] y = nodes.slots().write(REST);
      for (int i = 0; i < nodes.count(); i++) {
        y[i] = nodes.slots().read(X)[i] / value;
      }
    }
  }

  /** Moves x and y by the last round's A x, and then multiplies the new x by A. */
  private record Round(Eigenproblem problem, Phase phase, double value, double scale)
      implements Step<Sums> {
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
        if (phase == Phase.START) {
          x[i] = problem.includes(nodes.membership(), i) ? 1 : 0;
        } else if (phase == Phase.MULTIPLY) {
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
    public Sums after(Nodes nodes) {
      double[] x = nodes.slots().read(X);
      double[] ax = nodes.slots().read(GOT);
      double identity = PENCIL.identity(value);
      double plain = 0;
      double diagonal = 0;
      double coupled = 0;
      double residual = 0;
      for (int i = 0; i < nodes.count(); i++) {
        int degree = nodes.degree()[i];
        double entry = (identity + degree) * x[i] - value * ax[i];
        plain += x[i] * x[i];
        diagonal += x[i] * x[i] * degree;
        coupled += x[i] * ax[i];
        residual += entry * entry;
      }
      return new Sums(new Forms(plain, diagonal, coupled), residual);
    }

    @Override
    public Sums merge(Sums some, Sums others) {
      return new Sums(some.forms.plus(others.forms), some.residual + others.residual);
    }
  }
}
