package dev.percolate;

import dev.percolate.ArcNet.Arc;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The general model done the slow and obvious way: plain iteration on the arcs, and dense matrices.
 */
final class ArcTwin {
  private final ArcNet net;
  private final List<Arc> arcs;
  private final int[][] feeds;

  /** With {@code backtracks}, walks may turn back, as in the adjacency matrix. */
  ArcTwin(ArcNet net, boolean backtracks) {
    this.net = net;
    this.arcs = net.arcs();
    this.feeds =
        arcs.stream()
            .map(
                arc ->
                    IntStream.range(0, arcs.size())
                        .filter(
                            k ->
                                arcs.get(k).head() == arc.tail()
                                    && (backtracks || arcs.get(k).tail() != arc.head()))
                        .toArray())
            .toArray(int[][]::new);
  }

  ArcTwin(ArcNet net) {
    this(net, false);
  }

  private double[] each(IntToDoubleFunction value) {
    return IntStream.range(0, arcs.size()).mapToDouble(value).toArray();
  }

  private double[] crossing(double p) {
    return each(a -> net.open(arcs.get(a), p) * net.present(arcs.get(a).tail(), p));
  }

  private double passed(int arc, double[] h) {
    double product = net.isSource(arcs.get(arc).tail()) ? 0 : 1;
    for (int k : feeds[arc]) {
      product *= h[k];
    }
    return product;
  }

  /** The smallest solution, or with sources the largest. Null if plain iteration is too slow. */
  private double[] messages(double p) {
    double[] u = crossing(p);
    double[] h = each(a -> net.sources().isEmpty() ? 1 - u[a] : 1);
    for (int pass = 0; pass < 20_000; pass++) {
      double[] old = h;
      double[] next = each(a -> 1 - u[a] + u[a] * passed(a, old));
      if (IntStream.range(0, u.length)
          .allMatch(a -> Math.abs(next[a] - old[a]) <= 1e-15 * next[a])) {
        return next;
      }
      h = next;
    }
    return null;
  }

  /** Each node's G, which is 0 at a source; or null. */
  double[] products(double p) {
    double[] h = messages(p);
    double[] g = IntStream.range(0, net.n()).mapToDouble(i -> net.isSource(i) ? 0 : 1).toArray();
    for (int a = 0; h != null && a < h.length; a++) {
      g[arcs.get(a).head()] *= h[a];
    }
    return h == null ? null : g;
  }

  /** How many nodes reach each node, itself included, when no large outbreak does. */
  double[] sizes(double p) {
    double[] u = crossing(p);
    double[] h = messages(p);
    double[] w = each(a -> u[a] * passed(a, h) / h[a]);
    return Arrays.stream(byNode(solve(w, w))).map(y -> 1 + y).toArray();
  }

  /** The p at which the matrix has radius 1, or NaN. Below it the walks have a positive sum. */
  double threshold() {
    double low = 0;
    double high = 1;
    if (subcritical(Arrays.stream(crossing(1)).map(u -> u * (1 + 1e-11)).toArray())) {
      return Double.NaN;
    }
    while (high - low > 1e-12 * high) {
      double middle = (low + high) / 2;
      if (subcritical(crossing(middle))) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** By inverse iteration, for a bare network whose leading eigenvalue is simple. */
  double[] centrality() {
    double[] u = crossing(threshold() * (1 - 1e-10));
    double[] v = each(a -> 1);
    for (int step = 0; step < 4; step++) {
      v = solve(u, v);
    }
    double[] sums = byNode(v);
    double length = Math.sqrt(Arrays.stream(sums).map(sum -> sum * sum).sum());
    return Arrays.stream(sums).map(sum -> sum / length).toArray();
  }

  private boolean subcritical(double[] u) {
    return Arrays.stream(solve(u, each(a -> 1))).allMatch(x -> x > 0 && Double.isFinite(x));
  }

  private double[] solve(double[] u, double[] right) {
    DMatrixRMaj matrix = CommonOps_DDRM.identity(u.length);
    for (int a = 0; a < u.length; a++) {
      for (int k : feeds[a]) {
        matrix.add(a, k, -u[a]);
      }
    }
    DMatrixRMaj x = new DMatrixRMaj(u.length, 1);
    return CommonOps_DDRM.solve(matrix, new DMatrixRMaj(right), x) ? x.data : each(a -> Double.NaN);
  }

  private double[] byNode(double[] values) {
    double[] sums = new double[net.n()];
    IntStream.range(0, values.length).forEach(a -> sums[arcs.get(a).head()] += values[a]);
    return sums;
  }
}
