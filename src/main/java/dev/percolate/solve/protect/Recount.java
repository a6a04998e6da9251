package dev.percolate.solve.protect;

import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;

/**
 * Takes out the node of the highest degree, counts again, and so on. Degree is in-degree times
 * out-degree, which without direction ranks nodes as the plain degree does. Ties go to the lower
 * node.
 */
final class Recount {
  private record Ranked(double degree, int node) implements Comparable<Ranked> {
    @Override
    public int compareTo(Ranked other) {
      return degree != other.degree
          ? Double.compare(other.degree, degree)
          : Integer.compare(node, other.node);
    }
  }

  private Recount() {}

  /**
   * The first nodes in that order.
   *
   * @param worth what each arc adds to the degrees of its ends
   */
  static int[] first(int count, Adjacency rows, IntToDoubleFunction worth) {
    double[] in = new double[rows.nodes()];
    double[] out = new double[rows.nodes()];
    for (int arc = 0; arc < rows.arc().length; arc++) {
      double value = worth.applyAsDouble(arc);
      in[rows.network().head(arc)] += value;
      out[rows.network().tail(arc)] += value;
    }
    List<Ranked> all = new ArrayList<>();
    for (int node = 0; node < in.length; node++) {
      all.add(new Ranked(in[node] * out[node], node));
    }
    // Degrees only fall, so a node that comes up with an old one is simply queued again.
    PriorityQueue<Ranked> queue = new PriorityQueue<>(all);
    int[] order = new int[Math.min(count, in.length)];
    for (int taken = 0; taken < order.length; ) {
      Ranked top = queue.remove();
      int node = top.node();
      if (in[node] * out[node] < top.degree()) {
        queue.add(new Ranked(in[node] * out[node], node));
        continue;
      }
      order[taken++] = node;
      for (int step = rows.start()[node]; step < rows.start()[node + 1]; step++) {
        in[rows.neighbour()[step]] -= worth.applyAsDouble(rows.arc()[step]);
        out[rows.neighbour()[step]] -= worth.applyAsDouble(rows.arc()[step] ^ 1);
      }
    }
    return order;
  }
}
