package dev.percolate.solve.sizes;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.engine.Slots;
import dev.percolate.engine.Step;
import dev.percolate.engine.Workspace.State;
import dev.percolate.graph.Membership;
import dev.percolate.graph.Model;
import dev.percolate.solve.Context;
import dev.percolate.solve.Convergence;
import dev.percolate.solve.Footprint;
import dev.percolate.solve.Occupation;
import dev.percolate.solve.Solve;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The chance that a node is in a small cluster of exactly s nodes: the coefficient of z^s in G(z).
 *
 * <p>G is evaluated on a circle inside the unit disc and transformed back, which is stable where
 * power series of log H are not. With K ≥ 3N points on a radius whose K-th power is 1e-11, aliasing
 * is below 1e-11 and rounding grows by less than 5,000. Half the points are conjugates. N sweeps
 * make the first N coefficients exact, so the cost is at most 1.5 N² complex passes.
 *
 * @param probabilities the mean over the nodes, for s = 1 to N
 * @param vectors with each node's chances, size s in node slot s − 1, if they were asked for
 */
public record SizeDistribution(
    double p, double[] probabilities, boolean converged, @Nullable Shards<State> vectors) {
  /** The largest N. */
  public static final int LIMIT = 1000;

  private static final double ALIASING = 1e-11;

  /** Points that share a round, times the edges of a block: enough to hide a round's overhead. */
  private static final long ROUND_WORK = 1 << 20;

  /** Solves each p, for sizes 1 to {@code most}. */
  public static List<SizeDistribution> of(
      Context context, Network network, Model model, double[] grid, int most, boolean keepNodes) {
    int half = (3 * most + 1) / 2 + 1;
    int width = (int) Math.min(half, 1 + ROUND_WORK / (1L + network.counts().mostBlockEdges()));
    List<Supplier<SizeDistribution>> solves = new ArrayList<>();
    for (double p : grid) {
      Occupation odds = Occupation.of(model, p, network.counts());
      solves.add(() -> solve(context, network, new Circle(odds, most, half, keepNodes), width));
    }
    long perNode = keepNodes ? network.counts().nodes() * Double.BYTES * most : 0;
    network.engine().describe("cluster sizes");
    return network
        .engine()
        .together(solves, width * Footprint.circlePoint(network.counts()) + perNode);
  }

  private static SizeDistribution solve(
      Context context, Network network, Circle circle, int width) {
    Occupation odds = circle.odds();
    try (Solve solve = new Solve(context, network, "sizes at p = " + odds.p())) {
      double[] sums = new double[circle.most()];
      boolean converged = true;
      if (odds.allCertain()) {
        sums = solve.run(new Certain(circle.most(), circle.perNode()));
      }
      for (int first = 0; !odds.allCertain() && first < circle.half(); first += width) {
        int end = Math.min(circle.half(), first + width);
        converged &= evaluate(solve, circle, circle.points(first, end), context.maxRounds());
        double[] terms = solve.run(new Transform(circle, first, end));
        for (int s = 0; s < sums.length; s++) {
          sums[s] += terms[s];
        }
      }
      for (int s = 0; s < sums.length; s++) {
        sums[s] = Math.max(0, sums[s] / (double) network.counts().nodes());
      }
      Shards<State> vectors = null;
      if (circle.perNode()) {
        vectors = solve.workspace().finish(IntStream.range(0, sums.length).toArray(), Slots.NONE);
      } else {
        solve.workspace().finish();
      }
      return new SizeDistribution(odds.p(), sums, converged, vectors);
    }
  }

  private static boolean evaluate(Solve solve, Circle circle, double[] points, long maxRounds) {
    solve.run(new CircleSweep(circle.odds(), points, circle.base(), true));
    Convergence settling = new Convergence();
    double target = 1e-5 * solve.tolerance();
    for (int sweep = 1; sweep < circle.most(); sweep++) {
      if (sweep >= maxRounds) {
        return false;
      }
      double change = solve.run(new CircleSweep(circle.odds(), points, circle.base(), false))[0];
      if (solve.estimate(settling.add(change)) <= target) {
        break;
      }
    }
    return true;
  }

  /** The upper half of the circle, off the real axis, where a message could be zero. */
  private record Circle(Occupation odds, int most, int half, boolean perNode)
      implements Serializable {
    double radius() {
      return Math.pow(ALIASING, 0.5 / half);
    }

    double angle(int point) {
      return Math.PI * (point + 0.5) / half;
    }

    /** The first node slot after the results. */
    int base() {
      return perNode ? most : 0;
    }

    double[] points(int first, int end) {
      double[] points = new double[2 * (end - first)];
      for (int k = first; k < end; k++) {
        points[2 * (k - first)] = radius() * Math.cos(angle(k));
        points[2 * (k - first) + 1] = radius() * Math.sin(angle(k));
      }
      return points;
    }
  }

  /** Adds some points' terms to each node's coefficients, and returns their sums by size. */
  private record Transform(Circle circle, int first, int end) implements Step {
    @Override
    public double[] after(Nodes nodes) {
      double[] terms = new double[circle.most()];
      for (int k = first; k < end; k++) {
        double[] f = nodes.slots().read(circle.base() + 2 * (k - first));
        double[] total = total(f, nodes.count());
        for (int s = 0; s < terms.length; s++) {
          double scale = circle.odds().presence() / (circle.half() * Math.pow(circle.radius(), s));
          double cos = scale * Math.cos(s * circle.angle(k));
          double sin = scale * Math.sin(s * circle.angle(k));
          terms[s] += total[0] * cos + total[1] * sin;
          if (circle.perNode()) {
            add(nodes.slots().write(s), f, nodes.count(), cos, sin, k == circle.half() - 1);
          }
        }
      }
      return terms;
    }

    /** Compensated, because the transform magnifies the rounding of a long sum too. */
    private static double[] total(double[] f, int count) {
      return new double[] {
        IntStream.range(0, count).mapToDouble(i -> f[2 * i]).sum(),
        IntStream.range(0, count).mapToDouble(i -> f[2 * i + 1]).sum()
      };
    }

    private static void add(
        double[] chance, double[] f, int count, double cos, double sin, boolean last) {
      for (int i = 0; i < count; i++) {
        chance[i] += f[2 * i] * cos + f[2 * i + 1] * sin;
        chance[i] = last ? Math.max(0, chance[i]) : chance[i];
      }
    }
  }

  /** Where every edge is open, a small component is its nodes' cluster. */
  private record Certain(int most, boolean perNode) implements Step {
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
}
