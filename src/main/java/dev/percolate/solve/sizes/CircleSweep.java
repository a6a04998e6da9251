package dev.percolate.solve.sizes;

import dev.percolate.engine.Combine;
import dev.percolate.engine.Step;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.solve.Convergence;
import dev.percolate.solve.Occupation;
import java.util.stream.IntStream;

/**
 * The paper's iteration at several complex z: H[u←v] = q + t z F[v] / H[v←u], with F = G / z the
 * product of a node's messages. Point j has F in node slot {@code base + 2j} and its messages in
 * edge slot {@code j + 1}. The first sweep sets H = q. Returns the largest change of F.
 *
 * @param points the real and imaginary part of each z
 */
record CircleSweep(Occupation odds, double[] points, int base, boolean first) implements Step {
  private static final int CLOSED = 0;

  private int[] slots(int offset) {
    return IntStream.range(0, points.length / 2).map(j -> base + 2 * j + offset).toArray();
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
  public Combine combine() {
    return Combine.COMPLEX_PRODUCT;
  }

  @Override
  public boolean writesEdges() {
    return true;
  }

  @Override
  public int maxima() {
    return 1;
  }

  @Override
  public void pass(Edges edges) {
    EdgeBlock block = edges.block();
    if (odds.model().weighted() && !edges.slots().has(CLOSED)) {
      odds.fillClosed(block, edges.slots().replace(CLOSED), false, Occupation.CERTAIN);
    }
    double[] closed = edges.slots().read(CLOSED);
    for (int j = 0; j < points.length / 2; j++) {
      if (first) {
        start(block, closed, edges.slots().replace(j + 1, 4 * block.size()), edges.out()[j]);
      } else {
        double[] h = edges.slots().write(j + 1, 4 * block.size());
        sweep(block, closed, h, edges.in()[j], edges.out()[j], points[2 * j], points[2 * j + 1]);
      }
    }
  }

  private void start(EdgeBlock block, double[] closed, double[] h, double[] next) {
    for (int e = 0; e < block.size(); e++) {
      double q = closed.length == 0 ? odds.closed() : closed[e];
      h[4 * e] = q;
      h[4 * e + 1] = 0;
      h[4 * e + 2] = q;
      h[4 * e + 3] = 0;
      Combine.multiplyComplex(next, block.from()[e], q, 0);
      Combine.multiplyComplex(next, block.to()[e], q, 0);
    }
  }

  private void sweep(
      EdgeBlock block, double[] closed, double[] h, double[] f, double[] next, double x, double y) {
    int[] from = block.from();
    int[] to = block.to();
    double uniform = odds.closed();
    for (int e = 0; e < from.length; e++) {
      int u = from[e];
      int v = to[e];
      double q = closed.length == 0 ? uniform : closed[e];
      double aReal = h[4 * e];
      double aImaginary = h[4 * e + 1];
      message(h, 4 * e, q, x, y, f, v, h[4 * e + 2], h[4 * e + 3]);
      message(h, 4 * e + 2, q, x, y, f, u, aReal, aImaginary);
      Combine.multiplyComplex(next, u, h[4 * e], h[4 * e + 1]);
      Combine.multiplyComplex(next, v, h[4 * e + 2], h[4 * e + 3]);
    }
  }

  private static void message(
      double[] h,
      int at,
      double q,
      double x,
      double y,
      double[] f,
      int source,
      double backReal,
      double backImaginary) {
    double scale = (1 - q) / (backReal * backReal + backImaginary * backImaginary);
    double real = scale * (x * backReal + y * backImaginary);
    double imaginary = scale * (y * backReal - x * backImaginary);
    h[at] = q + real * f[2 * source] - imaginary * f[2 * source + 1];
    h[at + 1] = real * f[2 * source + 1] + imaginary * f[2 * source];
  }

  @Override
  public double[] after(Nodes nodes) {
    double least = Math.pow(Math.max(odds.leastClosed(), Occupation.CERTAIN), 2);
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
    return new double[] {most};
  }
}
