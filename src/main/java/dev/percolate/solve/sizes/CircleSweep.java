package dev.percolate.solve.sizes;

import dev.percolate.engine.Combine;
import dev.percolate.engine.Step;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.solve.Convergence;
import dev.percolate.solve.Occupation;
import dev.percolate.solve.Occupation.Closed;
import dev.percolate.solve.Slot;
import java.util.stream.IntStream;

/**
 * The paper's iteration at several complex z at once. With q the probability that an arc is closed,
 * and F[i] = G[i] / z the product of the messages into i:
 *
 * <pre>
 * for each arc i←j:  H[i←j] = q + (1 − q) z F[j] / H[j←i]
 * for each node i:   F[i] = ∏ H[i←j]
 * </pre>
 *
 * <p>The first sweep sets H = q. Real and imaginary parts lie side by side. A sweep returns the
 * largest relative change of F.
 *
 * @param points the real and imaginary part of each z
 * @param base the first node slot that is free
 */
record CircleSweep(Occupation occupation, double[] points, int base, boolean first)
    implements Step<Double> {
  /** The node slot of a point's F. The next one receives its successor. */
  static int products(int base, int point) {
    return base + 2 * point;
  }

  /** The edge slot of a point's H. */
  static int messages(int point) {
    return Slot.SPARE + point;
  }

  private int[] slots(int offset) {
    return IntStream.range(0, points.length / 2).map(j -> products(base, j) + offset).toArray();
  }

  @Override
  public int[] sends() {
    return first ? new int[0] : slots(0);
  }

  @Override
  public int[] receives() {
    return slots(1);
  }

  @Override
  public Combine combine(int received) {
    return Combine.COMPLEX_PRODUCT;
  }

  @Override
  public boolean writesEdges() {
    return true;
  }

  @Override
  public void pass(Edges edges) {
    EdgeBlock block = edges.block();
    Closed closed = occupation.closed(block, edges.slots(), false);
    for (int j = 0; j < points.length / 2; j++) {
      if (first) {
        start(block, closed, edges.slots().replace(messages(j), 4 * block.size()), edges.out()[j]);
      } else {
        double[] h = edges.slots().write(messages(j), 4 * block.size());
        sweep(block, closed, h, edges.in()[j], edges.out()[j], points[2 * j], points[2 * j + 1]);
      }
    }
  }

  private static void start(EdgeBlock block, Closed closed, double[] h, double[] next) {
    for (int arc = 0; arc < 2 * block.size(); arc++) {
      h[2 * arc] = floored(closed, arc);
      h[2 * arc + 1] = 0;
      Combine.multiplyComplex(next, block.head(arc), h[2 * arc], 0);
    }
  }

  /** A q so small that its square would underflow changes no size's probability. */
  private static double floored(Closed closed, int arc) {
    return closed.of(arc) < Occupation.CERTAIN ? Occupation.CERTAIN : closed.of(arc);
  }

  private static void sweep(
      EdgeBlock block, Closed closed, double[] h, double[] f, double[] next, double x, double y) {
    int[] from = block.from();
    int[] to = block.to();
    for (int e = 0; e < from.length; e++) {
      int u = from[e];
      int v = to[e];
      double oldReal = h[4 * e];
      double oldImaginary = h[4 * e + 1];
      message(h, 4 * e, floored(closed, 2 * e), x, y, f, v, h[4 * e + 2], h[4 * e + 3]);
      message(h, 4 * e + 2, floored(closed, 2 * e + 1), x, y, f, u, oldReal, oldImaginary);
      Combine.multiplyComplex(next, u, h[4 * e], h[4 * e + 1]);
      Combine.multiplyComplex(next, v, h[4 * e + 2], h[4 * e + 3]);
    }
  }

  /** The message equation for complex numbers, at z = x + iy, into {@code h[at]} and the next. */
  private static void message(
      double[] h,
      int at,
      double q,
      double x,
      double y,
      double[] f,
      int tail,
      double backReal,
      double backImaginary) {
    double scale = (1 - q) / (backReal * backReal + backImaginary * backImaginary);
    double real = scale * (x * backReal + y * backImaginary);
    double imaginary = scale * (y * backReal - x * backImaginary);
    h[at] = q + real * f[2 * tail] - imaginary * f[2 * tail + 1];
    h[at + 1] = real * f[2 * tail + 1] + imaginary * f[2 * tail];
  }

  @Override
  public Double after(Nodes nodes) {
    double least = Math.pow(Math.max(occupation.leastClosed(), Occupation.CERTAIN), 2);
    double most = 0;
    for (int slot : slots(0)) {
      double[] old = nodes.slots().read(slot);
      double[] next = nodes.slots().read(slot + 1);
      for (int i = 0; !first && i < nodes.count(); i++) {
        double size = Math.abs(next[2 * i]) + Math.abs(next[2 * i + 1]);
        double change =
            Math.abs(next[2 * i] - old[2 * i])
                + Math.abs(next[2 * i + 1] - old[2 * i + 1])
                - 4 * Convergence.ROUNDING * (nodes.degree()[i] + 1) * size;
        if (change > most * (size + least)) {
          most = change / (size + least);
        }
      }
      nodes.slots().swap(slot, slot + 1);
      nodes.slots().drop(slot + 1);
    }
    return most;
  }

  @Override
  public Double merge(Double some, Double others) {
    return Math.max(some, others);
  }
}
