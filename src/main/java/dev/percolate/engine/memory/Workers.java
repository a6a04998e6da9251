package dev.percolate.engine.memory;

import dev.percolate.engine.Interrupts;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;

/**
 * Threads that share out a loop with the caller. They spin briefly before they sleep, because a
 * round has four loops and on a small network each is shorter than a wake-up.
 */
final class Workers implements AutoCloseable {
  private static final long SPIN_NANOS = 50_000;

  /** One call of {@link #each}. */
  private static final class Loop {
    private final int count;
    private final IntConsumer body;
    private final Thread caller = Thread.currentThread();
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger done = new AtomicInteger();
    private final AtomicReference<Throwable> failure = new AtomicReference<>();

    Loop(int count, IntConsumer body) {
      this.count = count;
      this.body = body;
    }

    void help() {
      for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
        try {
          if (failure.get() == null) {
            Interrupts.check();
            body.accept(i);
          }
        } catch (RuntimeException | Error e) {
          failure.compareAndSet(null, e);
        }
        if (done.incrementAndGet() == count) {
          LockSupport.unpark(caller);
        }
      }
    }
  }

  private final int threads;
  private final List<Thread> helpers = new ArrayList<>();
  private final AtomicReference<Loop> current = new AtomicReference<>();
  private volatile boolean closed;

  Workers(int threads) {
    this.threads = threads;
  }

  int threads() {
    return threads;
  }

  /** Runs the body for 0 to {@code count - 1}, and throws what it throws, or on an interrupt. */
  void each(int count, IntConsumer body) {
    Interrupts.check();
    if (count <= 1 || threads == 1 || closed) {
      for (int i = 0; i < count; i++) {
        Interrupts.check();
        body.accept(i);
      }
      return;
    }
    while (helpers.size() < Math.min(threads, count) - 1) {
      Thread helper = new Thread(this::serve, "percolate-worker");
      helper.setDaemon(true);
      helper.start();
      helpers.add(helper);
    }
    Loop loop = new Loop(count, body);
    current.set(loop);
    helpers.forEach(LockSupport::unpark);
    loop.help();
    long since = System.nanoTime();
    while (loop.done.get() < count) {
      pause(since);
    }
    current.set(null);
    Throwable failure = loop.failure.get();
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
  }

  private void serve() {
    long since = System.nanoTime();
    while (!closed) {
      if (helpIfNeeded()) {
        since = System.nanoTime();
      } else {
        pause(since);
      }
    }
  }

  private boolean helpIfNeeded() {
    Loop loop = current.get();
    boolean needed = loop != null && loop.next.get() < loop.count;
    if (loop != null && needed) {
      loop.help();
    }
    return needed;
  }

  private static void pause(long since) {
    if (System.nanoTime() - since < SPIN_NANOS) {
      Thread.onSpinWait();
    } else {
      LockSupport.park();
    }
  }

  @Override
  public void close() {
    closed = true;
    helpers.forEach(LockSupport::unpark);
  }
}
