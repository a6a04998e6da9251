package dev.percolate.solve.threshold;

import dev.percolate.graph.Keys;
import dev.percolate.graph.LongIndex;
import dev.percolate.graph.PlainNetwork;
import java.util.Arrays;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Gaussian elimination of a matrix D − K whose non-negative entries K lie on a network's arcs, with
 * the node of least degree first. Trees and chains then go at no cost, and so does much of a road
 * or power network.
 *
 * <p>A row is held as its entries of K and its sum, not its diagonal (Grassmann, Taksar and Heyman
 * 1985). A nearly certain edge puts a huge number on the diagonal and the same in K, and this way
 * the two are never subtracted. No library offers that form.
 *
 * <p>Entries are numbered as arcs are: those of the given edges first, then those that fill in.
 * Entry {@code a} is in the row of the arc's head, and {@code a ^ 1} is its transpose.
 */
final class Elimination {
  private final int[] order;

  /** For each node, what is left of its row at its turn: the columns, and the entries. */
  private final int[][] columns;

  private final int[][] entries;

  /** The entries that eliminations add to, in the order in which they do. */
  private final Keys targets = new Keys(16, false);

  private final LongIndex pairs = new LongIndex();
  private final Keys heads = new Keys(16, false);
  private final Keys[] neighbours;
  private final int[] degree;
  private double[] values = {};
  private final double[] pivots;

  private Elimination(int nodes) {
    order = new int[nodes];
    columns = new int[nodes][];
    entries = new int[nodes][];
    neighbours = new Keys[nodes];
    degree = new int[nodes];
    pivots = new double[nodes];
    Arrays.setAll(neighbours, node -> new Keys(2, false));
  }

  /**
   * Plans it for some of a network's edges, unless it would take more multiplications than a
   * budget.
   */
  static Optional<Elimination> plan(PlainNetwork network, int[] edges, long budget) {
    int nodes = network.nodes();
    Elimination plan = new Elimination(nodes);
    for (int e : edges) {
      plan.entry(network.from()[e], network.to()[e]);
    }
    PriorityQueue<Long> byDegree = new PriorityQueue<>();
    IntStream.range(0, nodes).forEach(node -> byDegree.add(plan.rank(node)));
    long work = 0;
    for (int turn = 0; turn < nodes; ) {
      long rank = byDegree.remove();
      int node = (int) rank;
      if (plan.columns[node] == null && rank == plan.rank(node)) {
        work += (long) plan.degree[node] * plan.degree[node];
        // Degrees tend to rise as nodes go, so the rest will cost about this much or more.
        if (work + (long) (nodes - turn - 1) * plan.degree[node] * plan.degree[node] / 4 > budget) {
          return Optional.empty();
        }
        plan.order[turn++] = node;
        plan.remove(node);
        Arrays.stream(plan.columns[node]).forEach(other -> byDegree.add(plan.rank(other)));
      }
    }
    return Optional.of(plan);
  }

  private long rank(int node) {
    return (long) degree[node] << 32 | node;
  }

  /** Takes a node out, and joins all its neighbours to each other. */
  private void remove(int node) {
    int[] left =
        Arrays.stream(neighbours[node].toArray())
            .mapToInt(other -> (int) other)
            .filter(other -> columns[other] == null)
            .toArray();
    columns[node] = left;
    entries[node] = Arrays.stream(left).map(other -> entry(node, other)).toArray();
    for (int k = 0; k < left.length; k++) {
      degree[left[k]]--;
      for (int l = 0; l < k; l++) {
        targets.add(entry(left[k], left[l]));
      }
    }
  }

  /** The number of the entry in a row and column, which is made if it is new. */
  private int entry(int row, int column) {
    int pair = pairs.add((long) Math.min(row, column) << 32 | Math.max(row, column));
    if (pair == heads.size()) {
      heads.add(row);
      neighbours[row].add(column);
      neighbours[column].add(row);
      degree[row]++;
      degree[column]++;
    }
    return heads.keys()[pair] == row ? 2 * pair : 2 * pair + 1;
  }

  /**
   * Factors the matrix, and tells whether all pivots are positive. They are exactly if D⁻¹K has a
   * spectral radius below 1.
   *
   * @param onArcs the entries of K
   * @param rowSums of D − K; used up
   */
  boolean factor(double[] onArcs, Sums rowSums) {
    values = Arrays.copyOf(onArcs, 2 * pairs.size());
    long[] target = targets.keys();
    int next = 0;
    for (int node : order) {
      int[] row = entries[node];
      double sum = rowSums.of(node);
      double pivot = sum;
      for (int entry : row) {
        pivot += values[entry];
      }
      if (!(pivot > 0)) {
        return false;
      }
      pivots[node] = pivot;
      for (int k = 0; k < row.length; k++) {
        double share = values[row[k] ^ 1] / pivot;
        double outward = values[row[k]] / pivot;
        rowSums.add(columns[node][k], share * sum);
        for (int l = 0; l < k; l++) {
          int entry = (int) target[next++];
          values[entry] += share * values[row[l]];
          values[entry ^ 1] += values[row[l] ^ 1] * outward;
        }
      }
    }
    return true;
  }

  /** Overwrites a right-hand side with the solution, after a factoring that succeeded. */
  void solve(double[] x) {
    for (int node : order) {
      for (int k = 0; k < entries[node].length; k++) {
        x[columns[node][k]] += values[entries[node][k] ^ 1] / pivots[node] * x[node];
      }
    }
    for (int turn = order.length - 1; turn >= 0; turn--) {
      int node = order[turn];
      for (int k = 0; k < entries[node].length; k++) {
        x[node] += values[entries[node][k]] * x[columns[node][k]];
      }
      x[node] /= pivots[node];
    }
  }

  /** A compensated sum for each node, since a hub's leaves add what they then take away again. */
  record Sums(double[] totals, double[] lost) {
    Sums(int nodes) {
      this(new double[nodes], new double[nodes]);
    }

    void add(int node, double term) {
      double total = totals[node] + term;
      double added = total - totals[node];
      lost[node] += (totals[node] - (total - added)) + (term - added);
      totals[node] = total;
    }

    double of(int node) {
      return totals[node] + lost[node];
    }
  }
}
