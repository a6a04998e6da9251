package dev.percolate.engine;

import dev.percolate.PercolateException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/**
 * How an interrupt ends a run, on any engine: as a failure whose cause is an {@link
 * InterruptedException}. The thread's flag is cleared when the interrupt is noticed, and set again
 * by {@link #restore}. Files and Spark refuse an interrupted thread, so whatever tidies up is
 * {@link #sheltered}.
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

  /**
   * Runs work to its end, whatever interrupts this thread before or meanwhile. The flag keeps them
   * for the next {@link #check}. Clearing it first would not do: an interrupt can come at any time.
   */
  public static void sheltered(Runnable work) {
    try {
      CompletableFuture.runAsync(work, task -> new Thread(task, "percolate-tidy").start()).join();
    } catch (CompletionException wrapped) {
      if (wrapped.getCause() instanceof Error error) {
        throw error;
      }
      throw wrapped.getCause() instanceof RuntimeException failure ? failure : wrapped;
    }
  }
}
