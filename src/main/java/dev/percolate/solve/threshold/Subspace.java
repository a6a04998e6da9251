package dev.percolate.solve.threshold;

import static dev.percolate.solve.Slot.COUPLING;
import static dev.percolate.solve.Slot.DIAGONAL;
import static dev.percolate.solve.Slot.DIRECTION;
import static dev.percolate.solve.Slot.GOT;
import static dev.percolate.solve.Slot.IMAGE;
import static dev.percolate.solve.Slot.REST;
import static dev.percolate.solve.Slot.SENT;
import static dev.percolate.solve.Slot.X;

import dev.percolate.engine.Slots;
import dev.percolate.engine.Step;
import dev.percolate.solve.Convergence;
import dev.percolate.solve.Products;
import dev.percolate.solve.Slot;
import dev.percolate.solve.Solve;
import java.io.Serializable;

/**
 * The leading eigenvalue of a {@link Pencil}, solved each round on the span of the current vector,
 * its scaled residual and the last direction, as LOBPCG does (Knyazev 2001). A round is one pass
 * over the edges. The eigenvector is left in {@link Slot#X}, with length 1.
 */
final class Subspace {
  /** In place of a component's label: the whole network. */
  static final long EVERYWHERE = -1;

  private static final int RESIDUAL = 18;

  private Subspace() {}

  /**
   * Solves within one component, starting from |X| plus a constant.
   *
   * <p>It stops when the value has settled and the residual is below {@code residual} as well. The
   * second test is what finds a dense spot that a start spread over a large network barely touches.
   */
  static Eigenvalue solve(
      Solve solve, Pencil pencil, long label, double constant, double residual) {
    double[] sums = solve.run(new Round(pencil, new Start(label, constant)));
    double value = pencil.root(sums[2], sums[8], sums[14]);
    if (pencil == Pencil.NON_BACKTRACKING && !(value > 1) && solve.allows(1)) {
      // The eigenvalue 1 is always there. A constant vector is sure to start above it.
      sums = solve.run(new Round(pencil, new Start(label, Double.POSITIVE_INFINITY)));
      value = pencil.root(sums[2], sums[8], sums[14]);
    }
    Convergence settling = new Convergence();
    double error = Double.NaN;
    while (solve.allows(1)) {
      Ritz ritz = Ritz.of(pencil, sums, value);
      double gain = Math.max(0, Math.abs(ritz.value() / value - 1) - 1e-13);
      value = ritz.value();
      sums = solve.run(new Round(pencil, new Move(pencil, value, ritz.weights())));
      double distance = pencil.distance(value, sums[0], sums[6], sums[12], sums[RESIDUAL]);
      error = Math.min(distance, Math.max(settling.add(gain), distance * distance));
      if (solve.estimate(error) <= solve.tolerance() / 10 && distance <= residual) {
        return new Eigenvalue(value, solve.rounds(), error, true);
      }
    }
    return new Eigenvalue(value, solve.rounds(), error, false);
  }

  /** Sets the three vectors before a pass. */
  private interface Update extends Serializable {
    void apply(Step.Nodes nodes);

    /** The diagonal of Q, in terms of I and D. */
    default double scale(double diagonal) {
      return 0;
    }
  }

  private record Start(long label, double constant) implements Update {
    @Override
    public void apply(Step.Nodes nodes) {
      Slots slots = nodes.slots();
      double[] x = slots.write(X);
      double[] w = slots.replace(SENT);
      for (int i = 0; i < nodes.count(); i++) {
        boolean inside = label == EVERYWHERE || nodes.membership().contains(label, i);
        w[i] = !inside ? 0 : Double.isInfinite(constant) ? 1 : Math.abs(x[i]) + constant;
      }
      slots.drop(X, REST, DIRECTION, IMAGE);
      for (int slot : new int[] {X, REST, DIRECTION, IMAGE}) {
        slots.write(slot);
      }
    }
  }

  private record Move(double a, double b, double c, double[] weights) implements Update {
    Move(Pencil pencil, double value, double[] weights) {
      this(pencil.identity(value), pencil.diagonal(value), pencil.adjacency(value), weights);
    }

    @Override
    public void apply(Step.Nodes nodes) {
      Slots slots = nodes.slots();
      double[] x = slots.write(X);
      double[] kx = slots.write(REST);
      move(nodes.count(), x, slots.read(SENT), slots.write(DIRECTION));
      move(nodes.count(), kx, slots.read(GOT), slots.write(IMAGE));
      double[] w = slots.replace(SENT);
      double[] diagonal = slots.read(DIAGONAL);
      int[] degree = nodes.degree();
      for (int i = 0; i < degree.length; i++) {
        w[i] = c * kx[i] / scale(diagonal.length == 0 ? degree[i] : diagonal[i]) - x[i];
      }
    }

    private void move(int count, double[] x, double[] w, double[] p) {
      double alongX = weights[0];
      double alongW = weights[1];
      double alongP = weights[2];
      for (int i = 0; i < count; i++) {
        p[i] = alongW * w[i] + alongP * p[i];
        x[i] = alongX * x[i] + p[i];
      }
    }

    @Override
    public double scale(double diagonal) {
      return a + b * diagonal;
    }
  }

  /** Multiplies the residual by K, and returns the products for {@link Ritz} and |Q x|². */
  private record Round(Pencil pencil, Update update) implements Step {
    @Override
    public int[] sends() {
      return new int[] {SENT};
    }

    @Override
    public int[] receives() {
      return new int[] {GOT};
    }

    @Override
    public boolean readsEdges() {
      return pencil == Pencil.COUPLED;
    }

    @Override
    public void before(Nodes nodes) {
      update.apply(nodes);
    }

    @Override
    public void pass(Edges edges) {
      if (pencil == Pencil.COUPLED) {
        Products.coupled(
            edges.block(), edges.slots().read(COUPLING), edges.in()[0], edges.out()[0]);
      } else {
        Products.adjacency(edges.block(), edges.in()[0], edges.out()[0]);
      }
    }

    @Override
    public double[] after(Nodes nodes) {
      double[] sums = new double[RESIDUAL + 1];
      double constant = update.scale(0);
      double factor = update.scale(1) - constant;
      // Short runs keep the rounding of these sums small, and let the JIT finish early.
      for (int first = 0; first < nodes.count(); first += 1024) {
        add(nodes, first, Math.min(nodes.count(), first + 1024), constant, factor, sums);
      }
      return sums;
    }

    private static void add(
        Nodes nodes, int first, int end, double constant, double factor, double[] sums) {
      Slots slots = nodes.slots();
      double[] xs = slots.read(X);
      double[] ws = slots.read(SENT);
      double[] ps = slots.read(DIRECTION);
      double[] diagonal = slots.read(DIAGONAL);
      int[] degree = nodes.degree();
      double xx = 0;
      double xw = 0;
      double ww = 0;
      double xp = 0;
      double wp = 0;
      double pp = 0;
      double xdx = 0;
      double xdw = 0;
      double wdw = 0;
      double xdp = 0;
      double wdp = 0;
      double pdp = 0;
      double residual = 0;
      for (int i = first; i < end; i++) {
        double d = diagonal.length == 0 ? degree[i] : diagonal[i];
        double x = xs[i];
        double w = ws[i];
        double p = ps[i];
        xx += x * x;
        xw += x * w;
        ww += w * w;
        xp += x * p;
        wp += w * p;
        pp += p * p;
        xdx += x * x * d;
        xdw += x * w * d;
        wdw += w * w * d;
        xdp += x * p * d;
        wdp += w * p * d;
        pdp += p * p * d;
        double r = w * (constant + factor * d);
        residual += r * r;
      }
      addTo(sums, 0, xx, xw, ww, xp, wp, pp, xdx, xdw, wdw, xdp, wdp, pdp);
      sums[RESIDUAL] += residual;
      addImages(slots, first, end, sums);
    }

    private static void addImages(Slots slots, int first, int end, double[] sums) {
      double[] x = slots.read(X);
      double[] w = slots.read(SENT);
      double[] p = slots.read(DIRECTION);
      double[] kx = slots.read(REST);
      double[] kw = slots.read(GOT);
      double[] kp = slots.read(IMAGE);
      double xkx = 0;
      double xkw = 0;
      double wkw = 0;
      double xkp = 0;
      double wkp = 0;
      double pkp = 0;
      for (int i = first; i < end; i++) {
        xkx += x[i] * kx[i];
        xkw += w[i] * kx[i];
        wkw += w[i] * kw[i];
        xkp += p[i] * kx[i];
        wkp += p[i] * kw[i];
        pkp += p[i] * kp[i];
      }
      addTo(sums, 12, xkx, xkw, wkw, xkp, wkp, pkp);
    }

    private static void addTo(double[] sums, int offset, double... terms) {
      for (int k = 0; k < terms.length; k++) {
        sums[offset + k] += terms[k];
      }
    }
  }
}
