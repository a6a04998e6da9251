package dev.percolate.engine;

import dev.percolate.PercolateException;

/**
 * How an interrupt ends a run, on any engine: as a failure whose cause is an {@link
 * InterruptedException}. The thread's flag stays clear while the run tidies up, since files and
 * Spark would refuse an interrupted thread, and is set again by {@link #restore}.
 */
public final class Interrupts {
  private Interrupts() {}

  /** Throws if this thread has been interrupted. */
  public static void check() {
    if (Thread.interrupted()) {
      throw failure();
    }
  }

  /** What to throw in place of an {@link InterruptedException}. */
  public static PercolateException failure() {
    return new PercolateException(
        PercolateException.Kind.FAILURE, "The run was interrupted.", new InterruptedException());
  }

  /** Sets this thread's flag again if an interrupt was the cause of a failure. */
  public static void restore(Throwable failure) {
    if (failure.getCause() instanceof InterruptedException) {
      Thread.currentThread().interrupt();
    }
  }
}
