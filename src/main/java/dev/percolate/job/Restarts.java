package dev.percolate.job;

/**
 * Decides whether a job that has lost its state starts again. It gives up after a few losses in a
 * row without progress, so a long job survives any number of losses that are far enough apart.
 */
final class Restarts {
  private static final int LOSSES_WITHOUT_PROGRESS = 3;

  private long furthest;
  private int losses;

  /** Counts the loss of an attempt that had got this many rounds far, resumed ones included. */
  boolean allowAfter(long rounds) {
    losses = rounds > furthest ? 1 : losses + 1;
    furthest = Math.max(furthest, rounds);
    return losses < LOSSES_WITHOUT_PROGRESS;
  }
}
