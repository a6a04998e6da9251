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
import dev.percolate.solve.Products;
import dev.percolate.solve.Slot;
import dev.percolate.solve.Solve;

/**
 * Solves (D − K G) x = {@link Slot#REST} into {@link Slot#X}, preconditioned by D. The matrix is
 * symmetric in the inner product weighted by G, so no row is scaled by a G that may have
 * underflowed. The recurrence is that of Chronopoulos and Gear (1989), which needs one round a
 * step.
 */
final class ConjugateGradients {
  /** Added to the weights, so that rows with no weight count once the others are solved. */
  private static final double LEAST_WEIGHT = 1e-40;

  /** How a solve ended. */
  enum Outcome {
    SOLVED,
    /** The matrix is not positive definite: the messages are not at a stable point. */
    INDEFINITE,
    OUT_OF_ROUNDS
  }

  /** What must fall below the target. */
  enum Measure {
    /** The largest residual. */
    LARGEST,
    /** The weighted norm of the residual, relative to the first. */
    REDUCTION
  }

  private ConjugateGradients() {}

  /**
   * Solves from zero.
   *
   * @param uniform every edge's entry in K, or NaN if the edges have their own
   */
  static Outcome solve(Solve solve, double uniform, Measure measure, double target) {
    Round round = new Round(uniform, Phase.START, 0, 0);
    double first = Double.NaN;
    double lastNorm = Double.NaN;
    double lastSize = Double.NaN;
    double alpha = Double.NaN;
    while (solve.allows(1)) {
      double[] sums = solve.run(round);
      double norm = sums[1];
      first = Double.isNaN(first) ? norm : first;
      double size = size(measure, sums, first);
      if (measure == Measure.LARGEST) {
        solve.estimate(size);
      }
      if (size <= target || sums[0] == 0) {
        return Outcome.SOLVED;
      }
      double beta = Double.isNaN(lastNorm) ? 0 : norm / lastNorm;
      double curvature = sums[2] - (beta == 0 ? 0 : beta * norm / alpha);
      if (!(curvature > 0)) {
        return Outcome.INDEFINITE;
      }
      alpha = norm / curvature;
      round = new Round(uniform, Phase.BOTH, alpha, beta);
      if (size * size / lastSize <= target) {
        // The next step is likely to be the last, and then its pass would be wasted.
        Round update = new Round(uniform, Phase.UPDATE, alpha, beta);
        if (size(measure, solve.run(update), first) <= target) {
          return Outcome.SOLVED;
        }
        round = new Round(uniform, Phase.MULTIPLY, 0, 0);
      }
      lastNorm = norm;
      lastSize = size;
    }
    return Outcome.OUT_OF_ROUNDS;
  }

  private static double size(Measure measure, double[] sums, double first) {
    return measure == Measure.LARGEST ? sums[0] : Math.sqrt(sums[1] / first);
  }

  private enum Phase {
    START,
    BOTH,
    UPDATE,
    MULTIPLY
  }

  /** With u the residual r over D, returns max |r|, r·u and u·(D − K G)u. */
  private record Round(double uniform, Phase phase, double alpha, double beta) implements Step {
    @Override
    public int[] sends() {
      return phase == Phase.UPDATE ? Slots.NONE : new int[] {SENT};
    }

    @Override
    public int[] receives() {
      return phase == Phase.UPDATE ? Slots.NONE : new int[] {GOT};
    }

    @Override
    public boolean readsEdges() {
      return Double.isNaN(uniform);
    }

    @Override
    public int maxima() {
      return 1;
    }

    private double factor() {
      return Double.isNaN(uniform) ? 1 : uniform;
    }

    @Override
    public void before(Nodes nodes) {
      Slots slots = nodes.slots();
      if (phase == Phase.START) {
        slots.drop(X, DIRECTION, IMAGE);
        slots.write(X);
      } else if (phase != Phase.MULTIPLY) {
        update(slots, nodes.count());
      }
      double[] sent = slots.replace(SENT);
      double[] g = slots.read(G);
      double[] r = slots.read(REST);
      double[] d = slots.read(DIAGONAL);
      int count = nodes.count();
      for (int i = 0; i < count; i++) {
        sent[i] = (g[i] + LEAST_WEIGHT) * r[i] / d[i];
      }
    }

    private void update(Slots slots, int count) {
      double[] x = slots.write(X);
      double[] r = slots.write(REST);
      double[] p = slots.write(DIRECTION);
      double[] s = slots.write(IMAGE);
      double[] d = slots.read(DIAGONAL);
      double[] got = slots.read(GOT);
      double factor = factor();
      for (int i = 0; i < count; i++) {
        p[i] = r[i] / d[i] + beta * p[i];
        s[i] = r[i] - factor * got[i] + beta * s[i];
        x[i] += alpha * p[i];
        r[i] -= alpha * s[i];
      }
    }

    @Override
    public void pass(Edges edges) {
      if (Double.isNaN(uniform)) {
        Products.coupled(
            edges.block(), edges.slots().read(COUPLING), edges.in()[0], edges.out()[0]);
      } else {
        Products.adjacency(edges.block(), edges.in()[0], edges.out()[0]);
      }
    }

    @Override
    public double[] after(Nodes nodes) {
      double[] r = nodes.slots().read(REST);
      double[] weighted = nodes.slots().read(SENT);
      double[] got = nodes.slots().read(GOT);
      double largest = 0;
      double norm = 0;
      double coupled = 0;
      int count = nodes.count();
      for (int i = 0; i < count; i++) {
        if (!(Math.abs(r[i]) <= largest)) {
          largest = Math.max(largest, Math.abs(r[i]));
        }
        norm += weighted[i] * r[i];
        coupled += weighted[i] * got[i];
      }
      nodes.slots().drop(SENT);
      return new double[] {largest, norm, norm - factor() * coupled};
    }
  }
}
