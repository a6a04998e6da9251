package dev.percolate.solve;

import java.util.function.BinaryOperator;

/**
 * Cuts a long loop into many short calls. The JIT then compiles the loop early and whole, which it
 * cannot do for one that it enters midway, and two loops over one run find their data in cache.
 */
public final class Loops {
  /** The length of a run. */
  public static final int LENGTH = 512;

  /** A loop from {@code first} up to but not including {@code end}. */
  public interface Loop {
    void over(int first, int end);
  }

  /** The same for a loop that finds something out. */
  public interface Share<R> {
    R over(int first, int end);
  }

  private Loops() {}

  public static void inRuns(int count, Loop loop) {
    for (int first = 0; first < count; first += LENGTH) {
      loop.over(first, Math.min(count, first + LENGTH));
    }
  }

  /** Merges what a loop finds in each run into {@code none}, in order. */
  public static <R> R reduce(int count, R none, BinaryOperator<R> merge, Share<R> loop) {
    R all = none;
    for (int first = 0; first < count; first += LENGTH) {
      all = merge.apply(all, loop.over(first, Math.min(count, first + LENGTH)));
    }
    return all;
  }
}
