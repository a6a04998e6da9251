package dev.percolate.simulate.spread;

import dev.percolate.simulate.run.Levels;
import dev.percolate.simulate.run.Links;
import dev.percolate.simulate.run.Neighbours;
import dev.percolate.simulate.run.NodeLedger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds what the sources reach in a pack of 64 runs at once. Each node has a word with a bit for
 * every run that has reached it. In a round, the nodes whose word has grown pass the new runs along
 * their steps. What is open stays open as p rises, so each level goes on from the words of the
 * last.
 *
 * <p>Only nodes that some run reaches are visited, and a step's die is thrown only for the runs
 * that have reached its start and not its end. A round with very many steps is left to a {@link
 * SpreadSweep}. The buffers are reused, so each thread has its own search.
 */
public final class SpreadSearch {
  /** How many steps are handled in one go. */
  private static final int BATCH = 256;

  /** A round with more than one in this many nodes takes them in order, to read memory in order. */
  private static final int CROWDED = 64;

  /** A sweep over all links costs as much as one step for this many of them. */
  private static final int LINKS_PER_STEP = 12;

  private static final int FULL_BYTE = 255;

  private final Links links;
  private final Neighbours steps;
  private final int[] sources;

  /** For each node, the runs that have reached it. */
  private final long[] reached;

  /** For each node, the runs that it has yet to pass on. A node with any is in a round's list. */
  private final long[] fresh;

  /** The nodes that any run has reached. */
  private final int[] found;

  private int foundCount;
  private int[] round;
  private int[] nextRound;
  private int nextCount;

  /** The steps to be tried, their ends, the keys of their starts, and the runs that try them. */
  private final int[] heldStep = new int[2 * BATCH];

  private final int[] heldEnd = new int[2 * BATCH];
  private final long[] heldKey = new long[2 * BATCH];
  private final long[] heldRuns = new long[2 * BATCH];
  private int held;
  private final Throws dice = new Throws(2 * BATCH);

  /** Made when it is first needed. */
  private @Nullable SpreadSweep sweep;

  /** A search from the sources of some links, along their forward steps. */
  public SpreadSearch(Links links, Neighbours steps) {
    this.links = links;
    this.steps = steps;
    int nodes = links.nodes();
    sources = IntStream.range(0, nodes).filter(links.inputs()::isSource).toArray();
    reached = new long[nodes];
    fresh = new long[nodes];
    // A list is written one place ahead, so that adding to it needs no branch.
    found = new int[nodes + 1];
    round = new int[nodes + 1];
    nextRound = new int[nodes + 1];
  }

  /**
   * Makes some runs of a pack, and counts the nodes that they reach in a ledger.
   *
   * @param runs a bit for each run that is wanted
   * @return for each bit, the number of nodes reached at each level
   */
  public long[][] make(SpreadDraw draw, long runs, Levels levels, NodeLedger ledger) {
    for (int source : sources) {
      reach(source, runs);
    }
    long[][] totals = new long[SpreadDraw.PACK][levels.count()];
    for (int level = 0; level < levels.count(); level++) {
      advance(draw, level, runs);
      long[] counts = countByRun();
      for (int run = 0; run < totals.length; run++) {
        totals[run][level] = counts[run];
      }
      for (int k = 0; levels.slot(level) >= 0 && k < foundCount; k++) {
        ledger.addReached(levels.slot(level), found[k], Long.bitCount(reached[found[k]]));
      }
    }
    for (int k = 0; k < foundCount; k++) {
      reached[found[k]] = 0;
    }
    foundCount = 0;
    return totals;
  }

  /** How many nodes each run has reached. Eight runs are counted at once, a byte for each. */
  private long[] countByRun() {
    long[] counts = new long[SpreadDraw.PACK];
    for (int first = 0; first < foundCount; first += FULL_BYTE) {
      long[] bytes = new long[Byte.SIZE];
      for (int k = first; k < Math.min(foundCount, first + FULL_BYTE); k++) {
        long runs = reached[found[k]];
        for (int bit = 0; bit < Byte.SIZE; bit++) {
          bytes[bit] += (runs >>> bit) & 0x0101010101010101L;
        }
      }
      for (int run = 0; run < counts.length; run++) {
        int bit = run % Byte.SIZE;
        counts[run] += (bytes[bit] >>> (run - bit)) & FULL_BYTE;
      }
    }
    return counts;
  }

  /** Finds all that is reached at a level. Steps that were closed at the last are tried again. */
  private void advance(SpreadDraw draw, int level, long runs) {
    for (nextCount = 0; nextCount < foundCount; nextCount++) {
      int node = found[nextCount];
      nextRound[nextCount] = node;
      fresh[node] = reached[node];
    }
    boolean thrown = false;
    while (nextCount > 0) {
      // The first sweep of a level throws all dice, and so costs about three.
      if (nextSteps() * LINKS_PER_STEP > (thrown ? 1L : 3L) * links.size() + links.nodes()) {
        sweep = sweep == null ? new SpreadSweep(links) : sweep;
        if (!thrown) {
          sweep.open(draw, level, runs, reached);
          thrown = true;
        }
        sweepRound(sweep);
      } else {
        int count = startRound();
        for (int k = 0; k < count; k++) {
          passOn(draw, level, round[k]);
        }
        take(draw, level);
      }
    }
  }

  private long nextSteps() {
    long count = 0;
    for (int k = 0; k < nextCount; k++) {
      count += steps.start()[nextRound[k] + 1] - steps.start()[nextRound[k]];
    }
    return count;
  }

  /** Passes all runs on, and makes the nodes that have gained any the next round. */
  private void sweepRound(SpreadSweep all) {
    System.arraycopy(reached, 0, fresh, 0, reached.length);
    all.pass(reached);
    nextCount = 0;
    foundCount = 0;
    for (int node = 0; node < reached.length; node++) {
      fresh[node] ^= reached[node];
      nextRound[nextCount] = node;
      nextCount += Throws.any(fresh[node]);
      found[foundCount] = node;
      foundCount += Throws.any(reached[node]);
    }
  }

  /** Makes the next round the current one, and returns the number of its nodes. */
  private int startRound() {
    int count = nextCount;
    int[] spare = round;
    round = nextRound;
    nextRound = spare;
    nextCount = 0;
    if (count > fresh.length / CROWDED) {
      for (int node = 0, k = 0; k < count; node++) {
        round[k] = node;
        k += Throws.any(fresh[node]);
      }
    }
    return count;
  }

  private void passOn(SpreadDraw draw, int level, int node) {
    long runs = fresh[node];
    fresh[node] = 0;
    int last = steps.start()[node + 1];
    for (int step = steps.start()[node]; step < last; step += BATCH) {
      hold(links.keys()[node], runs, step, Math.min(last, step + BATCH));
      if (held >= BATCH) {
        take(draw, level);
      }
    }
  }

  private void hold(long key, long runs, int first, int last) {
    int[] end = steps.end();
    int count = held;
    for (int step = first; step < last; step++, count++) {
      heldStep[count] = step;
      heldEnd[count] = end[step];
      heldKey[count] = key;
      heldRuns[count] = runs;
    }
    held = count;
  }

  /**
   * Throws the dice of the held steps, and takes each in the runs in which it is open. The loops
   * are short and have no branch that is hard to foresee, so that their cache misses overlap.
   */
  private void take(SpreadDraw draw, int level) {
    for (int k = 0; k < held; k++) {
      heldRuns[k] &= ~reached[heldEnd[k]];
      heldKey[k] = draw.linkKey(heldKey[k], links.keys()[heldEnd[k]]);
    }
    boolean weighted = steps.weights() != null;
    long plain = draw.linkChance(1, level);
    for (int k = 0; k < held; k++) {
      long chance =
          weighted && heldRuns[k] != 0 ? draw.linkChance(steps.weight(heldStep[k]), level) : plain;
      dice.set(k, heldKey[k], chance, heldRuns[k]);
    }
    dice.decide();
    int open = 0;
    for (int k = 0; k < held; k++) {
      heldEnd[open] = heldEnd[k];
      heldRuns[open] = dice.successes(k);
      open += Throws.any(dice.successes(k));
    }
    held = 0;
    for (int k = 0; k < open; k++) {
      reach(heldEnd[k], draw.present(heldEnd[k], level, heldRuns[k]));
    }
  }

  /** Notes that some runs reach a node. There may be none, or none that is new to it. */
  private void reach(int node, long runs) {
    long before = reached[node];
    long gained = runs & ~before;
    found[foundCount] = node;
    foundCount += Throws.any(gained) & ~Throws.any(before);
    reached[node] = before | gained;
    nextRound[nextCount] = node;
    nextCount += Throws.any(gained) & ~Throws.any(fresh[node]);
    fresh[node] |= gained;
  }
}
