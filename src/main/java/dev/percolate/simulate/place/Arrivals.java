package dev.percolate.simulate.place;

import dev.percolate.graph.Keys;
import java.util.Arrays;

/**
 * Keeps the lowest level offered to each of some nodes. Lists of arrivals hold a node and its level
 * in one number, in the order of the nodes, so that they are as short as what a run has reached.
 */
final class Arrivals {
  private static final int NONE = Integer.MAX_VALUE;

  private final int[] lowest;
  private final int[] offered;
  private int count;

  Arrivals(int nodes) {
    lowest = new int[nodes];
    offered = new int[nodes];
    Arrays.fill(lowest, NONE);
  }

  static long pack(int node, int level) {
    return (long) node << 32 | level;
  }

  static int node(long arrival) {
    return (int) (arrival >>> 32);
  }

  static int level(long arrival) {
    return (int) arrival;
  }

  void offer(int node, int level) {
    if (lowest[node] == NONE) {
      offered[count++] = node;
    }
    lowest[node] = Math.min(lowest[node], level);
  }

  /** The list of all that was offered. Starts afresh. */
  long[] take() {
    if (count < lowest.length / 32) {
      Arrays.sort(offered, 0, count);
    } else {
      for (int node = 0, k = 0; k < count; node++) {
        offered[k] = node;
        k += lowest[node] == NONE ? 0 : 1;
      }
    }
    long[] list = new long[count];
    for (int k = 0; k < count; k++) {
      list[k] = pack(offered[k], lowest[offered[k]]);
      lowest[offered[k]] = NONE;
    }
    count = 0;
    return list;
  }

  /** The arrivals of a list that an earlier one, with no other nodes, does not have. */
  static long[] news(long[] list, long[] earlier) {
    Keys news = new Keys(0, false);
    int at = 0;
    for (long arrival : list) {
      boolean known = at < earlier.length && node(earlier[at]) == node(arrival);
      if (!known || earlier[at] != arrival) {
        news.add(arrival);
      }
      at += known ? 1 : 0;
    }
    return news.toArray();
  }

  /** The arrivals of the nodes on a rising route, each numbered by its place there. */
  static long[] onRoute(long[] list, int[] route) {
    Keys found = new Keys(0, false);
    boolean sparse = list.length < route.length / 16;
    int at = 0;
    for (long arrival : list) {
      if (sparse) {
        int place = Arrays.binarySearch(route, at, route.length, node(arrival));
        at = place < 0 ? ~place : place;
      }
      while (at < route.length && route[at] < node(arrival)) {
        at++;
      }
      if (at < route.length && route[at] == node(arrival)) {
        found.add(pack(at, level(arrival)));
      }
    }
    return found.toArray();
  }

  /** The arrivals of a range of nodes, numbered from its start. */
  static long[] within(long[] list, int start, int length) {
    // No level is negative, so neither key is found.
    int from = ~Arrays.binarySearch(list, pack(start, 0) - 1);
    int to = ~Arrays.binarySearch(list, pack(start + length, 0) - 1);
    return Arrays.stream(list, from, to).map(arrival -> arrival - pack(start, 0)).toArray();
  }
}
