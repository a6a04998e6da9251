package dev.percolate.read.text;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * The network that the first rows give if two columns are its ends.
 *
 * @param shared the values that occur in both columns
 * @param links the different ordered pairs, without loops
 * @param chanceLoops the loops that two unrelated columns with these values would give
 */
record ColumnPair(
    ColumnValues first, ColumnValues second, int shared, int links, int loops, double chanceLoops) {
  /** The likeness of two columns that have nothing in common, as in a bipartite network. */
  private static final double STRANGERS = 0.05;

  /** With fewer rows than this, what they show counts for less. */
  private static final double TELLING_ROWS = 8;

  static ColumnPair of(ColumnValues first, ColumnValues second) {
    Set<Long> links = new HashSet<>();
    int loops = 0;
    for (int i = 0; i < first.codes.length; i++) {
      if (first.codes[i] == second.codes[i]) {
        loops++;
      } else {
        links.add(first.codes[i] * 1_000_003L + second.codes[i]);
      }
    }
    int shared = 0;
    double meetings = 0;
    for (Map.Entry<Integer, Integer> value : first.counts.entrySet()) {
      int count = second.counts.getOrDefault(value.getKey(), 0);
      shared += Math.min(1, count);
      meetings += (double) count * value.getValue();
    }
    return new ColumnPair(
        first, second, shared, links.size(), loops, meetings / first.codes.length);
  }

  private double rows() {
    return first.codes.length;
  }

  int nodes() {
    return first.counts.size() + second.counts.size() - shared;
  }

  /** The part of the nodes that both columns have. */
  double overlap() {
    return (double) shared / nodes();
  }

  /** The values of the column that has fewer. */
  private int fewer() {
    return Math.min(first.counts.size(), second.counts.size());
  }

  /** Whether each row hangs a new node on one other, which can give only trees, stars and dust. */
  boolean hasRowId() {
    // In a path or a ring, each column tells the rows apart and both have all nodes.
    boolean stars = shared == 0 && links == Math.max(first.counts.size(), second.counts.size());
    return stars || (!isChain() && (first.identifiesRows(second) || second.identifiesRows(first)));
  }

  private boolean isChain() {
    return fewer() == rows() && nodes() <= rows() + 1;
  }

  /** Whether the rows may be a tree that is listed by child and parent. */
  boolean isTree() {
    return (hasRowId() || isChain()) && loops == 0 && nodes() == rows() + 1;
  }

  /** Whether nothing in the values speaks against this reading. */
  boolean isClean() {
    boolean classes = links < rows() / 2 && nodes() < 4;
    return !hasRowId()
        && !classes
        && shared > 1
        && (links > 0.98 * rows() || (loops == 0 && overlap() > 0.6));
  }

  /**
   * How much the result looks like a network: about 1 for an ordinary one, and a small fraction
   * where a column is an id, a time, a layer or a relation.
   *
   * @param usual whether these are the first two columns
   * @param tree whether a tree is believed, since no other pair of columns is clean
   */
  double plausibility(boolean usual, boolean tree) {
    // The first rows of a sorted list may have few sources. Elsewhere few values are a layer or a
    // weight.
    double contained = (double) shared / fewer() * (usual ? 1 : Math.sqrt(first.balance(second)));
    double common = (contained + overlap()) / 2 + 0.3 * first.resemblance(second);
    // Unrelated numbers have values in common too, and then meet in a row as often as chance has
    // it.
    common *=
        loops > 0 && 3 * loops >= chanceLoops
            ? (usual ? 0.4 : 0.15)
            : isChain() && !tree ? (first.rises() && second.rises() ? 0.02 : 0.3) : 1;
    double likeness =
        hasRowId() && !(tree && isTree() && (usual || !(first.rises() || second.rises())))
            ? STRANGERS / 10
            : STRANGERS + common;
    // A layer or a relation has few values, and repeats pairs. Contacts over time repeat them too.
    double few = usual && links == rows() ? 1 : Math.min(1, (fewer() - 0.9) / Math.sqrt(rows()));
    double variety =
        Math.sqrt(few) * Math.pow((links + 0.1) / rows(), loops == 0 && shared > 1 ? 0.25 : 0.5);

    double apart =
        loops == 0 ? Math.min(3, 1 + chanceLoops / 2) : Math.pow(1 - loops / (rows() + 1), 4);
    return Math.pow(likeness * variety * apart, Math.min(1, rows() / TELLING_ROWS))
        * first.fitness
        * second.fitness;
  }
}
