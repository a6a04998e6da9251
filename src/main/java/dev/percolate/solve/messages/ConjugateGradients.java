package dev.percolate.solve.messages;

import static dev.percolate.solve.Slot.COUPLING;
import static dev.percolate.solve.Slot.DIAGONAL;
import static dev.percolate.solve.Slot.DIRECTION;
import static dev.percolate.solve.Slot.G;
import static dev.percolate.solve.Slot.GOT;
import static dev.percolate.solve.Slot.IMAGE;
import static dev.percolate.solve.Slot.REST;
import static dev.percolate.solve.Slot.SENT;
import static dev.percolate.solve.Slot.X;

import dev.percolate.engine.Slots;
import dev.percolate.engine.Step;
import dev.percolate.solve.Loops;
import dev.percolate.solve.Occupation;
import dev.percolate.solve.Products;
import dev.percolate.solve.Solve;
import dev.percolate.solve.sweep.Change;
import dev.percolate.solve.sweep.Norms;
import java.io.Serializable;

/**
 * Solves the system (D − K G) x = 1 of {@link Linearize} for the mean sizes, preconditioned by D.
 * It holds no y, and its passes cost half a sweep, so it is the way where memory or time per round
 * counts: on large networks, and below the threshold, where no message needs to be held at all.
 *
 * <p>The matrix is symmetric in the inner product weighted by G, so no row is scaled by a G that
 * may have underflowed. The recurrence is that of Chronopoulos and Gear (1989), which needs one
 * round a step. At a stable point the inverse has no negative entry, so a largest residual of ε
 * bounds every node's relative error by ε.
 */
final class ConjugateGradients {
  /** Added to the weights, so that rows with no weight count once the others are solved. */
  private static final double LEAST_WEIGHT = 1e-40;

  private ConjugateGradients() {}

  /**
   * Solves until the residual meets a goal.
   *
   * @param uniform every edge's entry in K, or NaN if the edges have their own
   * @param warm whether to start from the x that is there, in place of zero
   */
  static Outcome solve(
      Solve solve, Occupation occupation, Regime regime, double uniform, boolean warm, Goal goal) {
    double target = goal.sizes();
    double negligible = Change.negligible(occupation);
    solve.run(new FirstResidual(regime, uniform, warm));
    Round round = new Round(uniform, negligible, false, true, 0, 0);
    Residual last = null;
    double alpha = Double.NaN;
    while (solve.allows(1)) {
      Residual now = solve.run(round);
      double bound = solve.estimate(now.norms.bound(goal.averages()));
      if (bound <= target) {
        return Outcome.SOLVED;
      }
      double beta = last == null ? 0 : now.norm / last.norm;
      double curvature = now.curvature - (last == null ? 0 : beta * now.norm / alpha);
      if (!(curvature > 0)) {
        return Outcome.UNSTABLE;
      }
      alpha = now.norm / curvature;
      round = new Round(uniform, negligible, true, true, alpha, beta);
      if (last != null && bound * bound / last.norms.bound(goal.averages()) <= target) {
        // The next step is likely to be the last, and then its pass would be wasted.
        Residual moved = solve.run(new Round(uniform, negligible, true, false, alpha, beta));
        if (moved.norms.bound(goal.averages()) <= target) {
          return Outcome.SOLVED;
        }
        round = new Round(uniform, negligible, false, true, 0, 0);
      }
      last = now;
    }
    return Outcome.OUT_OF_ROUNDS;
  }

  /** A step that may multiply {@code SENT} by K into {@code GOT}, but for the {@link #factor}. */
  private interface Multiplying<R> extends Step<R> {
    double uniform();

    boolean multiplies();

    @Override
    default int[] sends() {
      return multiplies() ? new int[] {SENT} : Slots.NONE;
    }

    @Override
    default int[] receives() {
      return multiplies() ? new int[] {GOT} : Slots.NONE;
    }

    @Override
    default boolean readsEdges() {
      return multiplies() && Double.isNaN(uniform());
    }

    @Override
    default void pass(Edges edges) {
      if (Double.isNaN(uniform())) {
        Products.coupled(
            edges.block(), edges.slots().read(COUPLING), edges.in()[0], edges.out()[0]);
      } else {
        Products.adjacency(edges.block(), edges.in()[0], edges.out()[0]);
      }
    }
  }

  private static double factor(double uniform) {
    return Double.isNaN(uniform) ? 1 : uniform;
  }

  /**
   * With r the residual and s = r / D, in the weighted inner product.
   *
   * @param norms of |r|, weighed as {@link Change#sizes} is
   * @param norm r·s
   * @param curvature s·(D − K G)s
   */
  private record Residual(Norms norms, double norm, double curvature) implements Serializable {}

  /** Sets r = 1 − (D − K G) x, with 0 for both at nodes that are {@link Regime#apart}. */
  private record FirstResidual(Regime regime, double uniform, boolean warm)
      implements Multiplying<Boolean>, Step.Action {
    @Override
    public boolean multiplies() {
      return warm;
    }

    @Override
    public void before(Nodes nodes) {
      Slots slots = nodes.slots();
      slots.drop(warm ? DIRECTION : X, DIRECTION, IMAGE);
      double[] x = slots.write(X);
      double[] sent = slots.replace(SENT);
      double[] g = slots.read(G);
      for (int i = 0; warm && i < nodes.count(); i++) {
        sent[i] = g[i] * x[i];
      }
    }

    @Override
    public void finish(Nodes nodes) {
      double[] r = nodes.slots().replace(REST);
      double[] x = nodes.slots().read(X);
      double[] d = nodes.slots().read(DIAGONAL);
      double[] got = nodes.slots().read(GOT);
      for (int i = 0; i < nodes.count(); i++) {
        r[i] = regime.apart(nodes, i) ? 0 : warm ? 1 - d[i] * x[i] + factor(uniform) * got[i] : 1;
      }
    }
  }

  /** Moves x along the last direction, or multiplies the new residual by K, or both. */
  private record Round(
      double uniform,
      double negligible,
      boolean moves,
      boolean multiplies,
      double alpha,
      double beta)
      implements Multiplying<Residual> {
    @Override
    public void before(Nodes nodes) {
      Slots slots = nodes.slots();
      Loops.inRuns(
          nodes.count(),
          (first, end) -> {
            if (moves) {
              move(slots, first, end);
            }
            weigh(slots, first, end);
          });
    }

    private void move(Slots slots, int first, int end) {
      double[] x = slots.write(X);
      double[] r = slots.write(REST);
      double[] p = slots.write(DIRECTION);
      double[] s = slots.write(IMAGE);
      double[] d = slots.read(DIAGONAL);
      double[] got = slots.read(GOT);
      double factor = factor(uniform);
      for (int i = first; i < end; i++) {
        p[i] = r[i] / d[i] + beta * p[i];
        x[i] += alpha * p[i];
      }
      for (int i = first; i < end; i++) {
        s[i] = r[i] - factor * got[i] + beta * s[i];
        r[i] -= alpha * s[i];
      }
    }

    private static void weigh(Slots slots, int first, int end) {
      double[] sent = slots.replace(SENT);
      double[] g = slots.read(G);
      double[] r = slots.read(REST);
      double[] d = slots.read(DIAGONAL);
      for (int i = first; i < end; i++) {
        sent[i] = (g[i] + LEAST_WEIGHT) * r[i] / d[i];
      }
    }

    @Override
    public Residual after(Nodes nodes) {
      Residual all =
          Loops.reduce(
              nodes.count(),
              new Residual(Norms.NONE, 0, 0),
              this::merge,
              (first, end) -> measure(nodes.slots(), first, end));
      nodes.slots().drop(SENT);
      return all;
    }

    private Residual measure(Slots slots, int first, int end) {
      double[] r = slots.read(REST);
      double[] weighted = slots.read(SENT);
      double[] got = slots.read(GOT);
      double[] g = slots.read(G);
      double[] x = slots.read(X);
      Norms.Sum sum = new Norms.Sum();
      double norm = 0;
      double coupled = 0;
      for (int i = first; i < end; i++) {
        sum.addSize(
            Math.abs(r[i]), Change.influence(g[i], negligible, false), g[i], Math.abs(x[i]));
        norm += weighted[i] * r[i];
        coupled += weighted[i] * got[i];
      }
      return new Residual(sum.norms(), norm, norm - factor(uniform) * coupled);
    }

    @Override
    public Residual merge(Residual some, Residual others) {
      return new Residual(
          some.norms.plus(others.norms),
          some.norm + others.norm,
          some.curvature + others.curvature);
    }
  }
}
