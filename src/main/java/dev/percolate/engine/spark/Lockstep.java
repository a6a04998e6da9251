package dev.percolate.engine.spark;

import dev.percolate.engine.Interrupts;
import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.engine.Step;
import dev.percolate.engine.Workspace;
import dev.percolate.engine.spark.RoundTasks.Call;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets solves share Spark rounds while each stays plain sequential code. Each runs on a driver
 * thread, and a round starts when every running solve has asked for its next step. A further solve
 * is started only when one waits for a round, so solves that need no Spark job run one by one.
 */
final class Lockstep {
  private final IdentityHashMap<Network, SolveVectors> vectorsOn = new IdentityHashMap<>();
  private final Queue<Runnable> unstarted = new ArrayDeque<>();
  private final List<Member> waiting = new ArrayList<>();
  private boolean sharing;
  private int mostRunning = 1;
  private int running = 1;
  private int opened;
  private @Nullable Throwable failure;

  /** See {@link RoundTasks#cached} for {@code cacheStages}. */
  synchronized Workspace open(Network network, boolean cacheStages) {
    SolveVectors vectors =
        vectorsOn.computeIfAbsent(network, key -> new SolveVectors(key, cacheStages));
    vectors.join(++opened);
    return new Member(network, vectors, opened);
  }

  /** Runs the solves, at most {@code width} at a time. The first failure stops them all. */
  <T> List<T> together(List<Supplier<T>> solves, int width) {
    List<T> results = new ArrayList<>(Collections.nCopies(solves.size(), null));
    List<Runnable> tasks = new ArrayList<>();
    for (Supplier<T> solve : solves) {
      int k = tasks.size();
      tasks.add(() -> results.set(k, solve.get()));
    }
    if (begin(tasks, width)) {
      work();
      end();
    } else {
      tasks.forEach(Runnable::run);
    }
    return results;
  }

  /** False for a solve that has solves of its own. They take its turn, one after another. */
  private synchronized boolean begin(List<Runnable> tasks, int width) {
    if (sharing) {
      return false;
    }
    sharing = true;
    mostRunning = width;
    unstarted.addAll(tasks);
    return true;
  }

  private void work() {
    try {
      for (Runnable solve = nextSolve(); solve != null; solve = nextSolve()) {
        solve.run();
      }
    } catch (RuntimeException | Error e) {
      fail(e);
    } finally {
      retire();
    }
  }

  private synchronized @Nullable Runnable nextSolve() {
    return unstarted.poll();
  }

  private synchronized void retire() {
    running--;
    notifyAll();
  }

  private synchronized void end() {
    while (running > 0) {
      pause();
    }
    running = 1;
    sharing = false;
    rethrow();
  }

  @SuppressWarnings("WaitNotInLoop") // Both callers loop.
  private void pause() {
    try {
      wait();
    } catch (InterruptedException e) {
      fail(Interrupts.failure());
    }
  }

  private synchronized void fail(Throwable cause) {
    failure = failure == null ? cause : failure;
    unstarted.clear();
    notifyAll();
  }

  private void rethrow() {
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
  }

  private synchronized List<Object> await(Member solve, Step<?> step) {
    solve.step = step;
    solve.results = null;
    waiting.add(solve);
    if (running < mostRunning && !unstarted.isEmpty()) {
      new Thread(this::work, "percolate-solve").start();
      running++;
    }
    while (true) {
      rethrow();
      List<Object> results = solve.results;
      if (results != null) {
        return results;
      }
      try {
        if (waiting.size() < running) {
          pause();
        } else {
          runWaiting();
        }
      } catch (RuntimeException | Error e) {
        fail(e);
      }
    }
  }

  private void runWaiting() {
    while (!waiting.isEmpty()) {
      SolveVectors vectors = waiting.get(0).vectors;
      List<Member> alike = waiting.stream().filter(one -> one.vectors.equals(vectors)).toList();
      List<List<Object>> results =
          vectors.run(
              alike.stream()
                  .map(one -> new Call(one.id, Objects.requireNonNull(one.step)))
                  .toList());
      for (int k = 0; k < alike.size(); k++) {
        alike.get(k).results = results.get(k);
      }
      waiting.removeAll(alike);
    }
    notifyAll();
  }

  private synchronized void leave(Member solve) {
    if (solve.vectors.leave(solve.id)) {
      vectorsOn.remove(solve.network, solve.vectors);
    }
  }

  /** One solve's share of the vectors on a network. */
  private final class Member implements Workspace {
    private final Network network;
    private final SolveVectors vectors;
    private final int id;
    private @Nullable Step<?> step;

    /** Each block's share of the step's result. */
    private @Nullable List<Object> results;

    Member(Network network, SolveVectors vectors, int id) {
      this.network = network;
      this.vectors = vectors;
      this.id = id;
    }

    @Override
    @SuppressWarnings("unchecked") // The shares are what this step returned.
    public <R> R run(Step<R> next) {
      return ((List<R>) await(this, next)).stream().reduce(next::merge).orElseThrow();
    }

    @Override
    public void load(Shards<State> state) {
      vectors.load(id, state);
    }

    @Override
    public Shards<State> state() {
      return vectors.state(id, true);
    }

    @Override
    public Shards<State> finish(int[] nodeSlots, int[] edgeSlots) {
      return vectors
          .state(id, edgeSlots.length > 0)
          .map((block, state) -> state.only(nodeSlots, edgeSlots))
          .anchor();
    }

    @Override
    public void close() {
      leave(this);
    }
  }
}
