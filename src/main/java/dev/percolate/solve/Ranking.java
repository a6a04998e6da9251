package dev.percolate.solve;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.graph.Names;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** The few nodes with the highest scores. Only those reach the caller. */
public final class Ranking {
  /**
   * A ranked node.
   *
   * @param score decides first
   * @param second decides next, and then the name does
   */
  public record Entry(
      int block, int node, String name, @Nullable String label, double score, double second)
      implements Serializable {}

  private static final Comparator<Entry> BEST_FIRST =
      Comparator.comparingDouble(Entry::score)
          .thenComparingDouble(Entry::second)
          .reversed()
          .thenComparing(Entry::name);

  private Ranking() {}

  /**
   * At most {@code count} nodes, best first.
   *
   * @param scores for each block, its nodes' scores and second scores. A score of NaN is left out
   */
  public static List<Entry> top(Network network, Shards<double[][]> scores, int count) {
    return scores
        .zip(network.names(), (block, own, names) -> top(block, own[0], own[1], names, count))
        .reduce(
            (left, right) -> {
              List<Entry> both = new ArrayList<>(left);
              both.addAll(right);
              both.sort(BEST_FIRST);
              return new ArrayList<>(both.subList(0, Math.min(count, both.size())));
            });
  }

  private static List<Entry> top(
      int block, double[] score, double[] second, Names names, int count) {
    PriorityQueue<Entry> best = new PriorityQueue<>(BEST_FIRST.reversed());
    double bar = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < names.size(); i++) {
      if (score[i] >= bar) {
        best.add(new Entry(block, i, names.get(i), names.label(i), score[i], second[i]));
        if (best.size() > count) {
          bar = best.remove().score();
        }
      }
    }
    List<Entry> sorted = new ArrayList<>(best);
    sorted.sort(BEST_FIRST);
    return sorted;
  }
}
