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
import dev.percolate.solve.Loops;
import dev.percolate.solve.Products;
import dev.percolate.solve.threshold.Pencil.Forms;
import java.io.Serializable;
import java.util.List;

/**
 * One round of {@link Subspace}: sets x, w and p, multiplies w by K, and takes all their products.
 * K x and K p follow from the same combinations as x and p, and need no pass.
 */
record SubspaceRound(Pencil pencil, Update update) implements Step<SubspaceRound.Span> {
  /** Short runs keep the rounding of the sums small, and let the JIT finish early. */
  private static final int RUN = 1024;

  /**
   * The products of each pair of x, w and p.
   *
   * @param residual the squared length of Q(r) x
   */
  record Span(Forms xx, Forms xw, Forms ww, Forms xp, Forms wp, Forms pp, double residual)
      implements Serializable {
    private static final Forms ZERO = new Forms(0, 0, 0);
    static final Span EMPTY = new Span(ZERO, ZERO, ZERO, ZERO, ZERO, ZERO, 0);

    /** The lower triangle, row by row. */
    List<Forms> triangle() {
      return List.of(xx, xw, ww, xp, wp, pp);
    }

    Span plus(Span other) {
      return new Span(
          xx.plus(other.xx),
          xw.plus(other.xw),
          ww.plus(other.ww),
          xp.plus(other.xp),
          wp.plus(other.wp),
          pp.plus(other.pp),
          residual + other.residual);
    }
  }

  /** Sets the three vectors before a pass. */
  interface Update extends Serializable {
    void apply(Nodes nodes);

    /** A node's entry on the diagonal of Q, given that of D. */
    default double scale(double diagonal) {
      return 0;
    }
  }

  /**
   * w is the vector that is there plus a constant, or 1 for an infinite constant. If none is there
   * it is the degrees, which are a round nearer to the eigenvector. x and p are 0.
   */
  record Start(Eigenproblem problem, double constant) implements Update {
    @Override
    public void apply(Nodes nodes) {
      Slots slots = nodes.slots();
      double[] x = slots.read(X);
      double[] w = slots.replace(SENT);
      Loops.inRuns(nodes.count(), (first, end) -> start(nodes, x, w, first, end));
      slots.drop(X, REST, DIRECTION, IMAGE);
      for (int slot : new int[] {X, REST, DIRECTION, IMAGE}) {
        slots.write(slot);
      }
    }

    private void start(Nodes nodes, double[] x, double[] w, int first, int end) {
      for (int i = first; i < end; i++) {
        double start =
            Double.isInfinite(constant)
                ? 1
                : x.length == 0 ? nodes.degree()[i] : Math.abs(x[i]) + constant;
        w[i] = problem.includes(nodes.membership(), i) ? start : 0;
      }
    }
  }

  /** Moves x to a combination of x, w and p, and makes w its residual under a I + b D − c K. */
  record Move(double a, double b, double c, double[] weights) implements Update {
    Move(Pencil pencil, double value, double[] weights) {
      this(pencil.identity(value), pencil.diagonal(value), pencil.adjacency(value), weights);
    }

    @Override
    public void apply(Nodes nodes) {
      Slots slots = nodes.slots();
      double[] x = slots.write(X);
      double[] kx = slots.write(REST);
      double[] p = slots.write(DIRECTION);
      double[] kp = slots.write(IMAGE);
      double[] w = slots.read(SENT);
      double[] kw = slots.read(GOT);
      double[] next = slots.replace(SENT);
      double[] diagonal = slots.read(DIAGONAL);
      Loops.inRuns(
          nodes.count(),
          (first, end) -> {
            move(x, w, p, first, end);
            move(kx, kw, kp, first, end);
            residual(x, kx, nodes.degree(), diagonal, next, first, end);
          });
    }

    private void move(double[] x, double[] w, double[] p, int first, int end) {
      double alongX = weights[0];
      double alongW = weights[1];
      double alongP = weights[2];
      for (int i = first; i < end; i++) {
        p[i] = alongW * w[i] + alongP * p[i];
        x[i] = alongX * x[i] + p[i];
      }
    }

    private void residual(
        double[] x, double[] kx, int[] degree, double[] diagonal, double[] w, int first, int end) {
      for (int i = first; i < end; i++) {
        w[i] = c * kx[i] / scale(diagonal.length == 0 ? degree[i] : diagonal[i]) - x[i];
      }
    }

    @Override
    public double scale(double diagonal) {
      return a + b * diagonal;
    }
  }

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
      Products.coupled(edges.block(), edges.slots().read(COUPLING), edges.in()[0], edges.out()[0]);
    } else {
      Products.adjacency(edges.block(), edges.in()[0], edges.out()[0]);
    }
  }

  @Override
  public Span after(Nodes nodes) {
    Span span = Span.EMPTY;

    for (int first = 0; first < nodes.count(); first += RUN) {
      span = span.plus(products(nodes, first, Math.min(nodes.count(), first + RUN)));
    }
    return span;
  }

  @Override
  public Span merge(Span some, Span others) {
    return some.plus(others);
  }

  /** The products over a run of nodes. Two loops, since one would run out of registers. */
  private Span products(Nodes nodes, int first, int end) {
    double[] xs = nodes.slots().read(X);
    double[] ws = nodes.slots().read(SENT);
    double[] ps = nodes.slots().read(DIRECTION);
    double[] diagonal = nodes.slots().read(DIAGONAL);
    int[] degree = nodes.degree();
    double constant = update.scale(0);
    double factor = update.scale(1) - constant;
    double xx = 0;
    double xdx = 0;
    double xw = 0;
    double xdw = 0;
    double ww = 0;
    double wdw = 0;
    double xp = 0;
    double xdp = 0;
    double wp = 0;
    double wdp = 0;
    double pp = 0;
    double pdp = 0;
    double residual = 0;
    for (int i = first; i < end; i++) {
      double d = diagonal.length == 0 ? degree[i] : diagonal[i];
      double x = xs[i];
      double w = ws[i];
      double p = ps[i];
      xx += x * x;
      xdx += x * x * d;
      xw += x * w;
      xdw += x * w * d;
      ww += w * w;
      wdw += w * w * d;
      xp += x * p;
      xdp += x * p * d;
      wp += w * p;
      wdp += w * p * d;
      pp += p * p;
      pdp += p * p * d;
      double entry = w * (constant + factor * d);
      residual += entry * entry;
    }
    return new Span(
            new Forms(xx, xdx, 0),
            new Forms(xw, xdw, 0),
            new Forms(ww, wdw, 0),
            new Forms(xp, xdp, 0),
            new Forms(wp, wdp, 0),
            new Forms(pp, pdp, 0),
            residual)
        .plus(productsWithK(nodes.slots(), first, end));
  }

  private static Span productsWithK(Slots slots, int first, int end) {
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
    return new Span(
        new Forms(0, 0, xkx),
        new Forms(0, 0, xkw),
        new Forms(0, 0, wkw),
        new Forms(0, 0, xkp),
        new Forms(0, 0, wkp),
        new Forms(0, 0, pkp),
        0);
  }
}
