package dev.percolate.graph.components;

import java.util.Arrays;

/**
 * The strongly connected components of a list of arcs, by Tarjan's depth-first search with a stack
 * of its own. The buffers are reused, so that many small searches cost what their arcs do.
 */
public final class Tarjan {
  private final int[] start;
  private final int[] next;
  private final int[] heads;

  /** When the search first met a node, from 1; 0 if it has not. */
  private final int[] met;

  /**
   * The earliest open node that a node is known to reach; negative once its component is closed.
   */
  private final int[] low;

  private final int[] path;
  private final int[] open;
  private int clock;

  /** Room for this many nodes and arcs. */
  public Tarjan(int nodes, int arcs) {
    start = new int[nodes + 1];
    next = new int[nodes + 1];
    heads = new int[arcs];
    met = new int[nodes];
    low = new int[nodes];
    path = new int[nodes];
    open = new int[nodes];
  }

  /** Searches the first arcs of a list, whose ends are numbered below {@code nodes}. */
  public void search(int nodes, int[] tail, int[] head, int arcs) {
    Arrays.fill(start, 0, nodes + 1, 0);
    for (int k = 0; k < arcs; k++) {
      start[tail[k]]++;
    }
    for (int node = 1; node <= nodes; node++) {
      start[node] += start[node - 1];
    }
    for (int k = 0; k < arcs; k++) {
      heads[--start[tail[k]]] = head[k];
    }
    System.arraycopy(start, 0, next, 0, nodes);
    Arrays.fill(met, 0, nodes, 0);
    clock = 0;
    for (int node = 0; node < nodes; node++) {
      if (met[node] == 0) {
        descend(node);
      }
    }
  }

  /** Whether the last search put two nodes in one component. */
  public boolean together(int a, int b) {
    return low[a] == low[b];
  }

  /** The node that names a node's component in the last search. */
  int label(int node) {
    return ~low[node];
  }

  private void descend(int root) {
    int depth = 0;
    int opened = 0;
    path[depth++] = root;
    while (depth > 0) {
      int node = path[depth - 1];
      if (met[node] == 0) {
        met[node] = ++clock;
        low[node] = clock;
        open[opened++] = node;
      }
      int arc = next[node];
      int last = start[node + 1];
      // The arc to a child is looked at again on the way back, when the child's low is known.
      for (; arc < last && met[heads[arc]] != 0; arc++) {
        int reached = low[heads[arc]];
        low[node] = reached > 0 ? Math.min(low[node], reached) : low[node];
      }
      next[node] = arc;
      if (arc < last) {
        path[depth++] = heads[arc];
      } else {
        depth--;
        if (low[node] == met[node]) {
          do {
            low[open[--opened]] = ~node;
          } while (open[opened] != node);
        }
      }
    }
  }
}
