package dev.percolate.graph.load;

import dev.percolate.engine.Shards;
import dev.percolate.graph.Keys;
import dev.percolate.graph.Names;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Every node's block and index, and the edges in those terms.
 *
 * @param names each block's own nodes, by falling degree
 * @param scratch what to release once the edges have been used
 */
public record Numbering(Shards<Names> names, Shards<Placed> edges, List<Shards<?>> scratch) {
  /** Some edges: two codes for each of {@code count}, and their weights if they have any. */
  public record Run(int[] ends, int count, double @Nullable [] weights) implements Serializable {}

  /** Runs of edges, and the {@link #place} that each of their codes stands for. */
  public record Placed(List<Run> runs, long[] places) implements Serializable {}

  private static final int MOST_DEGREE = (1 << 18) - 1;

  /** A node's index and owner in one number. Of an edge's ends, the greater has the lower place. */
  public static long place(int index, int owner) {
    return (long) index << 32 | owner;
  }

  /**
   * The first {@code names.size()} indexes by falling degree. Ties depend on the names alone, and
   * numbers keep their order, in which neighbours are often close.
   */
  static int[] byDegree(Names names, int[] degree) {
    Keys keys = new Keys(names.size(), true);
    for (int i = 0; i < names.size(); i++) {
      long rank = (long) MOST_DEGREE - Math.min(MOST_DEGREE, degree[i]);
      keys.add(rank << 32 | Integer.toUnsignedLong(NameIndex.key(names, i)), i);
    }
    keys = Keys.sorted(List.of(keys), 50);
    long[] sorted = keys.keys();
    double[] indexes = Objects.requireNonNull(keys.values());
    int[] order = new int[names.size()];
    Arrays.setAll(order, i -> (int) indexes[i]);
    for (int i = 1; i < order.length; i++) {
      for (int k = i; k > 0 && sorted[k - 1] == sorted[i]; k--) {
        if (names.compare(order[k - 1], names, order[k]) > 0) {
          int other = order[k];
          order[k] = order[k - 1];
          order[k - 1] = other;
        }
      }
    }
    return order;
  }
}
