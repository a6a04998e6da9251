package dev.percolate.read.text;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * The network that the first rows give if two columns are its ends.
 *
 * @param shared the values that occur in both columns
 * @param links the different ordered pairs, without loops
 * @param chanceLoops the loops that two unrelated columns with these values would give
 * @param joins the rows that join two nodes which the rows above leave apart
 */
record ColumnPair(
    ColumnValues first,
    ColumnValues second,
    int shared,
    int links,
    int loops,
    double chanceLoops,
    int joins) {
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
        first,
        second,
        shared,
        links.size(),
        loops,
        meetings / first.codes.length,
        joins(first.codes, second.codes));
  }

  private static int joins(int[] sources, int[] targets) {
    Map<Integer, Integer> parents = new HashMap<>();
    for (int i = 0; i < sources.length; i++) {
      int one = root(parents, sources[i]);
      int other = root(parents, targets[i]);
      if (one != other) {
        parents.put(Math.max(one, other), Math.min(one, other));
      }
    }
    return parents.size();
  }

  private static int root(Map<Integer, Integer> parents, int node) {
    int root = node;
    while (parents.containsKey(root)) {
      int parent = parents.getOrDefault(root, root);
      parents.put(root, parents.getOrDefault(parent, parent)); // Shortens the next walk.
      root = parent;
    }
    return root;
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

  /** From 0 to 1: how nearly the two columns have the same number of values. */
  double balance() {
    return first.balance(second);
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
    return fewer() == rows() && joins == nodes() - 1;
  }

  /** Whether the rows are one tree, and not merely a column of ids around a single value. */
  boolean isTree() {
    return joins == rows() && nodes() == rows() + 1 && shared > 0;
  }

  /**
   * Whether it is a tree that the numbers of the rows cannot have made, which is rare by chance.
   */
  boolean isSureTree() {
    return isTree() && !first.numbersRows() && !second.numbersRows();
  }

  /** Whether the columns are fit to be the two sides of a bipartite network. */
  boolean isTwoSided() {
    return shared == 0
        && links == rows()
        && !hasRowId()
        && !hasClasses()
        && first.fitness * second.fitness > 0.9;
  }

  private boolean hasClasses() {
    return fewer() < Math.sqrt(rows());
  }

  /**
   * Whether a column looks like an id or a class, or the two have only a few values in common by
   * chance.
   */
  boolean isWeak() {
    boolean unlike = shared > 0 && overlap() < 0.25 && first.resemblance(second) < 0.3;
    return !isSureTree()
        && (hasRowId() || unlike || (!isClean() && hasClasses() && links < rows()));
  }

  /** Whether two pairs give the same edges, as they do where a column has a copy. */
  boolean matches(ColumnPair other) {
    return (first.matches(other.first) && second.matches(other.second))
        || (first.matches(other.second) && second.matches(other.first));
  }

  /** Whether nothing in the values speaks against this reading. */
  boolean isClean() {
    boolean classes = links < rows() / 2 && nodes() < 4;
    boolean network = links > 0.98 * rows() || (loops == 0 && overlap() > 0.6);
    return isSureTree() || (!hasRowId() && !classes && shared > 1 && network);
  }

  /**
   * How much the result looks like a network: about 1 for an ordinary one, and a small fraction
   * where a column is an id, a time, a layer or a relation.
   *
   * @param usual whether these are the first two columns
   * @param anyTree whether any tree is believed, since no pair of columns is clean
   */
  double plausibility(boolean usual, boolean anyTree) {
    boolean tree = isSureTree() || (anyTree && isTree());
    // The first rows of a sorted list may have few sources. Elsewhere few values are a layer or a
    // weight.
    double contained = (double) shared / fewer() * (usual ? 1 : Math.sqrt(balance()));
    double common = (contained + overlap()) / 2 + 0.3 * first.resemblance(second);
    // Unrelated numbers have values in common too, and then meet in a row as often as chance has
    // it.
    common *=
        loops > 0 && 3 * loops >= chanceLoops
            ? (usual ? 0.4 : 0.15)
            : isChain() && !tree ? (first.rises() && second.rises() ? 0.02 : 0.3) : 1;
    double likeness = hasRowId() && !tree ? STRANGERS / 10 : STRANGERS + common;
    // A layer or a relation has few values, and repeats pairs. Contacts over time repeat them too.
    double few = usual && links == rows() ? 1 : Math.min(1, (fewer() - 0.9) / Math.sqrt(rows()));
    double variety =
        Math.sqrt(few) * Math.pow((links + 0.1) / rows(), loops == 0 && shared > 1 ? 0.25 : 0.5);

    double apart =
        loops == 0 ? Math.min(3, 1 + chanceLoops / 2) : Math.pow(1 - loops / (rows() + 1), 4);
    // Unrelated columns hardly ever give exactly one tree.
    double rarity = isSureTree() ? Math.min(3, shared) : 1;
    return Math.pow(likeness * variety * apart * rarity, Math.min(1, rows() / TELLING_ROWS))
        * first.fitness
        * second.fitness;
  }
}
