package dev.percolate.engine.memory;

import dev.percolate.engine.Interrupts;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;

/**
 * Threads that share out a loop with the caller. They spin briefly before they sleep, because a
 * round has four loops and on a small network each is shorter than a wake-up. A loop's body may
 * start loops of its own, and the first failure in any ends them all.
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

    void rethrow() {
      if (failure.get() instanceof Error error) {
        throw error;
      }
      if (failure.get() instanceof RuntimeException exception) {
        throw exception;
      }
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
  private final List<Thread> helpers = new CopyOnWriteArrayList<>();

  /** The loops in progress, the latest first. */
  private final Deque<Loop> open = new ConcurrentLinkedDeque<>();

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
    open.forEach(Loop::rethrow);
    if (count <= 1 || threads == 1 || closed) {
      for (int i = 0; i < count; i++) {
        Interrupts.check();
        body.accept(i);
      }
      return;
    }
    hire(open.isEmpty() ? Math.min(threads, count) - 1 : threads - 1);
    Loop loop = new Loop(count, body);
    open.addFirst(loop);
    helpers.forEach(LockSupport::unpark);
    loop.help();
    long since = System.nanoTime();
    while (loop.done.get() < count) {
      if (Thread.interrupted()) {
        loop.failure.compareAndSet(null, Interrupts.failure());
      }
      pause(since);
    }
    open.remove(loop);
    loop.rethrow();
  }

  private synchronized void hire(int wanted) {
    while (helpers.size() < wanted) {
      Thread helper = new Thread(this::serve, "percolate-worker");
      helper.setDaemon(true);
      helper.start();
      helpers.add(helper);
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
    for (Loop loop : open) {
      if (loop.next.get() < loop.count) {
        loop.help();
        return true;
      }
    }
    return false;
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
