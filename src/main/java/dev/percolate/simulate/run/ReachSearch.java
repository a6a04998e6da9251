package dev.percolate.simulate.run;

import java.util.Arrays;

/**
 * Finds what some nodes reach in one run, at every level in one search. A path works from the
 * highest level of its steps on, and a node arrives at the lowest level at which a path to it
 * works. Dijkstra's method finds that, with one queue for each level.
 *
 * <p>Dice are thrown only for the steps out of nodes that are found, so a run costs what it
 * reaches. The buffers are reused, so each thread has its own search.
 */
final class ReachSearch {
  private static final int UNSEEN = Integer.MAX_VALUE;

  /** How many nodes, and how many of their steps, are handled in one go. */
  private static final int BATCH = 256;

  private final Neighbours steps;

  /** The steps that may lead somewhere new, and the nodes that they lead out of. */
  private final int[] heldStep = new int[2 * BATCH];

  private final int[] heldNode = new int[2 * BATCH];

  /** Keeps the loads that only fill the cache from being optimised away. */
  @SuppressWarnings("UnusedVariable")
  private int touched;

  /** The lowest level so far at which each node is known to arrive. */
  private final int[] arrival;

  /** The nodes found, in order. Those from {@link #expanded} on still have steps to try. */
  private final int[] order;

  private int found;
  private int expanded;

  /** For each level, the nodes that wait for it. Some have since been found at a lower one. */
  private final int[][] waiting;

  private final int[] waitingCount;

  /** The lowest level whose nodes still wait. */
  private int nextLevel;

  /** A search whose runs have this many levels. */
  ReachSearch(Neighbours steps, int levels) {
    this.steps = steps;
    arrival = new int[steps.start().length - 1];
    Arrays.fill(arrival, UNSEEN);
    order = new int[arrival.length];
    waiting = new int[levels][0];
    waitingCount = new int[levels];
  }

  /** Forgets the last search, and starts one from these nodes at a level. */
  void start(int[] sources, int level) {
    for (int k = 0; k < found; k++) {
      arrival[order[k]] = UNSEEN;
    }
    for (; nextLevel < waiting.length; nextLevel++) {
      for (int k = 0; k < waitingCount[nextLevel]; k++) {
        arrival[waiting[nextLevel][k]] = UNSEEN;
      }
      waitingCount[nextLevel] = 0;
    }
    found = 0;
    expanded = 0;
    nextLevel = level;
    for (int source : sources) {
      arrival[source] = level;
      order[found++] = source;
    }
  }

  /** Goes on until all that arrives at this level or below has been found. */
  void advance(Onsets draw, int level) {
    for (; nextLevel <= level; nextLevel++) {
      for (int k = 0; k < waitingCount[nextLevel]; k++) {
        int node = waiting[nextLevel][k];
        if (arrival[node] == nextLevel) {
          order[found++] = node;
        }
      }
      waitingCount[nextLevel] = 0;
      while (expanded < found) {
        expand(draw, nextLevel);
      }
    }
  }

  /** The number of nodes found, the sources included. */
  int found() {
    return found;
  }

  int node(int k) {
    return order[k];
  }

  /**
   * Tries the steps out of the next few nodes. Most steps are closed or lead to a node that is
   * found. Loops without a branch weed those out first, so that their cache misses overlap.
   */
  private void expand(Onsets draw, int now) {
    int[] start = steps.start();
    int[] end = steps.end();
    int until = Math.min(found, expanded + BATCH);
    int sum = 0;
    for (int k = expanded; k < until && end.length > 0; k++) {
      sum += end[Math.min(start[order[k]], end.length - 1)];
    }
    touched = sum;
    int held = 0;
    for (; expanded < until; expanded++) {
      int node = order[expanded];
      for (int step = start[node]; step < start[node + 1]; step += BATCH) {
        held = hold(draw, node, step, Math.min(start[node + 1], step + BATCH), held);
        if (held >= BATCH) {
          take(draw, held, now);
          held = 0;
        }
      }
    }
    take(draw, held, now);
  }

  private int hold(Onsets draw, int node, int first, int last, int held) {
    int[] end = steps.end();
    boolean backward = steps.backward();
    int count = held;
    for (int step = first; step < last; step++) {
      heldStep[count] = step;
      heldNode[count] = node;
      count += backward ? draw.mayOpen(end[step], node) : draw.mayOpen(node, end[step]);
    }
    return count;
  }

  private void take(Onsets draw, int held, int now) {
    int[] end = steps.end();
    int count = 0;
    for (int k = 0; k < held; k++) {
      heldStep[count] = heldStep[k];
      heldNode[count] = heldNode[k];
      count += (now - arrival[end[heldStep[k]]]) >>> 31;
    }
    for (int k = 0; k < count; k++) {
      int other = end[heldStep[k]];
      int level = Math.max(now, steps.level(draw, heldNode[k], heldStep[k]));
      if (level < Math.min(waiting.length, arrival[other])) {
        arrival[other] = level;
        if (level == now) {
          order[found++] = other;
        } else {
          postpone(other, level);
        }
      }
    }
  }

  private void postpone(int node, int level) {
    int count = waitingCount[level]++;
    if (count == waiting[level].length) {
      waiting[level] = Arrays.copyOf(waiting[level], count + count / 2 + 8);
    }
    waiting[level][count] = node;
  }
}
