package dev.percolate.solve.sizes;

import dev.percolate.engine.Step;
import dev.percolate.graph.Membership;
import dev.percolate.solve.Occupation;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The points z at which G is evaluated, and the transform from there to its coefficients.
 *
 * <p>For N sizes there are K ≥ 3N points, on a radius whose K-th power is 1e-11. Aliasing is then
 * below 1e-11, and rounding grows by less than 5,000. Half the points are conjugates of the others,
 * so only the upper half is used, off the real axis, where a message could be zero. Checkpoints
 * know a point by its number, so the points must stay where they are.
 *
 * @param most N
 * @param perNode whether each node's probabilities are kept, size s in node slot s − 1
 */
record Circle(Occupation occupation, int most, boolean perNode) implements Serializable {
  private static final double ALIASING = 1e-11;

  /** The number of points. */
  int half() {
    return half(most);
  }

  static int half(int most) {
    return (3 * most + 1) / 2 + 1;
  }

  /** The first node slot after the results. */
  int base() {
    return perNode ? most : 0;
  }

  /** The real and imaginary parts of some points. */
  double[] points(int first, int end) {
    double[] points = new double[2 * (end - first)];
    for (int k = first; k < end; k++) {
      points[2 * (k - first)] = radius() * Math.cos(angle(k));
      points[2 * (k - first) + 1] = radius() * Math.sin(angle(k));
    }
    return points;
  }

  private double radius() {
    return Math.pow(ALIASING, 0.5 / half());
  }

  private double angle(int point) {
    return Math.PI * (point + 0.5) / half();
  }

  /** A step that returns, by size, an expected number of nodes. */
  interface BySize extends Step<double[]> {
    @Override
    default double[] merge(double[] some, double[] others) {
      double[] sums = new double[some.length];
      Arrays.setAll(sums, s -> some[s] + others[s]);
      return sums;
    }
  }

  /** Adds some points' terms to each node's coefficients, and returns their sums. */
  record Transform(Circle circle, int first, int end) implements BySize {
    @Override
    public double[] after(Nodes nodes) {
      double[] terms = new double[circle.most];
      double[] present = new double[nodes.count()];
      Arrays.setAll(present, i -> circle.occupation.presence(nodes.block().presence(i)));
      for (int k = first; k < end; k++) {
        double[] f = nodes.slots().read(CircleSweep.products(circle.base(), k - first));
        // Streams compensate their sums, whose rounding the transform would magnify too.
        double real =
            IntStream.range(0, present.length).mapToDouble(i -> present[i] * f[2 * i]).sum();
        double imaginary =
            IntStream.range(0, present.length).mapToDouble(i -> present[i] * f[2 * i + 1]).sum();
        for (int s = 0; s < terms.length; s++) {
          double scale = 1 / (circle.half() * Math.pow(circle.radius(), s));
          double cos = scale * Math.cos(s * circle.angle(k));
          double sin = scale * Math.sin(s * circle.angle(k));
          terms[s] += real * cos + imaginary * sin;
          if (circle.perNode) {
            add(nodes.slots().write(s), present, f, cos, sin, k == circle.half() - 1);
          }
        }
      }
      return terms;
    }

    private static void add(
        double[] chance, double[] present, double[] f, double cos, double sin, boolean last) {
      for (int i = 0; i < present.length; i++) {
        chance[i] += present[i] * (f[2 * i] * cos + f[2 * i + 1] * sin);
        chance[i] = last ? Math.max(0, chance[i]) : chance[i];
      }
    }
  }

  /** Where every edge is open, a small component is its nodes' cluster. */
  record Certain(int most, boolean perNode) implements BySize {
    @Override
    public double[] after(Nodes nodes) {
      Membership membership = nodes.membership();
      double[] counts = new double[most];
      for (int s = 0; perNode && s < most; s++) {
        nodes.slots().write(s);
      }
      for (int i = 0; i < nodes.count(); i++) {
        long size = membership.nodes()[membership.of()[i]];
        if (size <= most && membership.edges()[membership.of()[i]] <= size) {
          counts[(int) size - 1]++;
          if (perNode) {
            nodes.slots().write((int) size - 1)[i] = 1;
          }
        }
      }
      return counts;
    }
  }

  /** Sets each node's probabilities to NaN. */
  record Unknown(int most) implements Step.Action {
    @Override
    public void finish(Nodes nodes) {
      for (int s = 0; s < most; s++) {
        Arrays.fill(nodes.slots().replace(s), Double.NaN);
      }
    }
  }
}
