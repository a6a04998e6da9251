package dev.percolate.simulate.spread;

import dev.percolate.graph.Hashes;

/**
 * Throws a die for 64 runs at once, one bit of a word for each.
 *
 * <p>A die has a uniform number u in every run, and succeeds where u is below its chance. The first
 * hash of its key gives the first binary digit of all 64 numbers, the next hash the second, and so
 * on. A run is decided at the first digit in which u and the chance differ. So each hash decides
 * half of the runs, and about eight decide all. Since u does not depend on the chance, a die that
 * succeeds also does so at every higher one.
 *
 * <p>An instance decides a batch of dice in loops without a branch, which is faster than one by
 * one.
 */
final class Throws {
  /** The {@link #digits} of a chance of 1. */
  static final long SURE = -1;

  /** From the key of one digit to that of the next, as in SplitMix64. */
  private static final long STRIDE = 0x9E3779B97F4A7C15L;

  private final long[] keys;
  private final long[] chances;
  private final long[] undecided;
  private final long[] successes;

  /** The dice that have undecided runs. */
  private final int[] live;

  private int liveCount;

  Throws(int capacity) {
    keys = new long[capacity];
    chances = new long[capacity];
    undecided = new long[capacity];
    successes = new long[capacity];
    live = new int[capacity];
  }

  /** The binary digits of a chance after the point, from the highest bit down. */
  static long digits(double chance) {
    return chance >= 1 ? SURE : (long) (chance * 0x1p63) << 1;
  }

  /** Those of some runs in which one die succeeds. */
  static long once(long key, long chance, long runs) {
    if (chance == SURE) {
      return runs;
    }
    long success = 0;
    long open = runs;
    for (int place = 0; place < Long.SIZE && open != 0; place++) {
      long zeros = zeros(key, place);
      long digit = digit(chance, place);
      success |= open & digit & zeros;
      open &= digit ^ zeros;
    }
    return success;
  }

  /** Makes a die the k-th of the batch, to be thrown in some runs. */
  void set(int k, long key, long chance, long runs) {
    boolean sure = chance == SURE;
    keys[k] = key;
    chances[k] = chance;
    undecided[k] = runs;
    successes[k] = sure ? runs : 0;
    live[liveCount] = k;
    liveCount += sure ? 0 : any(runs);
  }

  /** Throws the dice that were set, each as {@link #once} would. */
  void decide() {
    for (int place = 0; place < Long.SIZE && liveCount > 0; place += 2) {
      liveCount = compareTwoDigits(place);
    }
    liveCount = 0;
  }

  /** The runs in which the k-th die succeeded. */
  long successes(int k) {
    return successes[k];
  }

  /** 1 if a word has any run, else 0, without a branch. */
  static int any(long runs) {
    return (int) ((runs | -runs) >>> 63);
  }

  private int compareTwoDigits(int place) {
    int kept = 0;
    for (int j = 0; j < liveCount; j++) {
      int k = live[j];
      long zeros = zeros(keys[k], place);
      long digit = digit(chances[k], place);
      long nextZeros = zeros(keys[k], place + 1);
      long nextDigit = digit(chances[k], place + 1);
      long tied = undecided[k] & (digit ^ zeros);
      successes[k] |= (undecided[k] & digit & zeros) | (tied & nextDigit & nextZeros);
      tied &= nextDigit ^ nextZeros;
      undecided[k] = tied;
      live[kept] = k;
      kept += any(tied);
    }
    return kept;
  }

  /** The runs whose u has a 0 at a place. */
  private static long zeros(long key, int place) {
    return Hashes.mix(key + place * STRIDE);
  }

  /** A chance's digit at a place, in every bit. */
  private static long digit(long chance, int place) {
    return chance << place >> 63;
  }
}
