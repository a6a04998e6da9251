package dev.percolate.simulate.run;

import dev.percolate.graph.components.Tarjan;
import java.util.Arrays;

/**
 * Raises the level of each arc to that at which its two ends become strongly connected. The
 * strongly connected clusters then grow just as undirected ones do, and the same sweep finds them.
 *
 * <p>All levels are found at once by halving their range. Search the arcs that are open at the
 * middle level. Those that lie inside a component belong to the lower half, and all others to the
 * upper half, where each component counts as one node. So each arc takes part in log₂(levels)
 * searches at most, where a search at every level would take it each time.
 */
final class StrongLevels {
  private final Links links;
  private final Tarjan components;

  /** The nodes that are strongly connected below the range in hand. */
  private final Clusters merged;

  /** The arcs, arranged so that those of a range of levels lie together. */
  private final int[] arcs;

  /** The arcs of one search, between the numbers that it gives to merged nodes. */
  private final int[] tail;

  private final int[] head;

  /** A root's number in the search in hand, plus 1, and the root that has each number. */
  private final int[] number;

  private final int[] numbered;
  private int nodes;

  StrongLevels(Links links) {
    this.links = links;
    components = new Tarjan(links.nodes(), links.size());
    merged = new Clusters(links.nodes());
    arcs = new int[links.size()];
    tail = new int[links.size()];
    head = new int[links.size()];
    number = new int[links.nodes()];
    numbered = new int[links.nodes()];
  }

  /** Changes the levels in place. An arc that lies on no cycle gets the level {@code never}. */
  void raise(int[] level, int never) {
    merged.clear();
    merged.add(links.nodes());
    Arrays.setAll(arcs, arc -> arc);
    // The top level goes first, since most arcs of a real network lie on no cycle at all.
    int cyclic = split(level, 0, arcs.length, never - 1);
    for (int k = cyclic; k < arcs.length; k++) {
      level[arcs[k]] = never;
    }
    settle(level, 0, cyclic, 0, never - 1);
  }

  /** Finds the levels of some arcs, which are known to lie from {@code low} to {@code high}. */
  private void settle(int[] level, int from, int to, int low, int high) {
    if (from == to) {
      return;
    }
    if (low < high) {
      int middle = (low + high) >>> 1;
      int border = split(level, from, to, middle);
      settle(level, from, border, low, middle);
      settle(level, border, to, middle + 1, high);
      return;
    }
    for (int k = from; k < to; k++) {
      level[arcs[k]] = low;
      int a = merged.root(links.from()[arcs[k]]);
      int b = merged.root(links.to()[arcs[k]]);
      if (a != b) {
        merged.join(a, b);
      }
    }
  }

  /** Moves the arcs that are open and on a cycle at a level to the front. Returns their end. */
  private int split(int[] level, int from, int to, int at) {
    int open = from;
    for (int k = from; k < to; k++) {
      if (level[arcs[k]] <= at) {
        swap(k, open++);
      }
    }
    nodes = 0;
    for (int k = from; k < open; k++) {
      tail[k - from] = numberOf(links.from()[arcs[k]]);
      head[k - from] = numberOf(links.to()[arcs[k]]);
    }
    for (int k = 0; k < nodes; k++) {
      number[numbered[k]] = 0;
    }
    components.search(nodes, tail, head, open - from);
    int border = from;
    for (int k = from; k < open; k++) {
      if (components.together(tail[k - from], head[k - from])) {
        swap(k, border++);
      }
    }
    return border;
  }

  private int numberOf(int node) {
    int root = merged.root(node);
    if (number[root] == 0) {
      numbered[nodes++] = root;
      number[root] = nodes;
    }
    return number[root] - 1;
  }

  private void swap(int i, int j) {
    int arc = arcs[i];
    arcs[i] = arcs[j];
    arcs[j] = arc;
  }
}
