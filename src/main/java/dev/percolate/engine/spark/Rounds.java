package dev.percolate.engine.spark;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.engine.Step;
import dev.percolate.engine.Workspace;
import dev.percolate.engine.spark.Round.Call;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets solves share Spark rounds while each stays plain sequential code. Each runs on a driver
 * thread, and a round starts when every running solve has asked for its next step.
 */
final class Rounds {
  private final Cluster cluster;
  private final IdentityHashMap<Network, Convoy> convoys = new IdentityHashMap<>();
  private final List<Lane> waiting = new ArrayList<>();
  private int running = 1;
  private int lanes;
  private @Nullable Throwable failure;

  Rounds(Cluster cluster) {
    this.cluster = cluster;
  }

  synchronized Workspace open(Network network) {
    Convoy convoy = convoys.computeIfAbsent(network, key -> new Convoy(cluster, key));
    convoy.join(++lanes);
    return new Lane(network, convoy, lanes);
  }

  /** Runs the solves, at most {@code width} at a time. The first failure stops them all. */
  <T> List<T> together(List<Supplier<T>> solves, int width) {
    List<T> results = new ArrayList<>(Collections.nCopies(solves.size(), null));
    AtomicInteger next = new AtomicInteger();
    List<Thread> threads = new ArrayList<>();
    for (int k = 0; k < Math.min(width, solves.size()); k++) {
      threads.add(new Thread(() -> work(solves, next, results), "percolate-solve"));
    }
    expect(threads.size());
    threads.forEach(Thread::start);
    boolean interrupted = false;
    for (Thread thread : threads) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
          fail(new CancellationException("interrupted"));
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    expect(1);
    rethrow();
    return results;
  }

  private <T> void work(List<Supplier<T>> solves, AtomicInteger next, List<T> results) {
    try {
      for (int k = next.getAndIncrement(); k < solves.size(); k = next.getAndIncrement()) {
        results.set(k, solves.get(k).get());
      }
    } catch (RuntimeException | Error e) {
      fail(e);
    } finally {
      retire();
    }
  }

  private synchronized void expect(int threads) {
    running = threads;
  }

  private synchronized void retire() {
    running--;
    notifyAll();
  }

  private synchronized void fail(Throwable cause) {
    failure = failure == null ? cause : failure;
    notifyAll();
  }

  private synchronized void rethrow() {
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
  }

  private synchronized double[] await(Lane lane, Step step) {
    lane.step = step;
    lane.results = null;
    waiting.add(lane);
    while (true) {
      rethrow();
      double[] results = lane.results;
      if (results != null) {
        return results;
      }
      try {
        if (waiting.size() < running) {
          wait();
        } else {
          runWaiting();
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        fail(new CancellationException("interrupted"));
      } catch (RuntimeException | Error e) {
        fail(e);
      }
    }
  }

  private void runWaiting() {
    while (!waiting.isEmpty()) {
      Convoy convoy = waiting.get(0).convoy;
      List<Lane> riders = waiting.stream().filter(lane -> lane.convoy.equals(convoy)).toList();
      List<double[]> results =
          convoy.run(
              riders.stream()
                  .map(lane -> new Call(lane.id, Objects.requireNonNull(lane.step)))
                  .toList());
      for (int k = 0; k < riders.size(); k++) {
        riders.get(k).results = results.get(k);
      }
      waiting.removeAll(riders);
    }
    notifyAll();
  }

  private synchronized void leave(Lane lane) {
    if (lane.convoy.leave(lane.id)) {
      convoys.remove(lane.network, lane.convoy);
    }
  }

  /** One solve's place in a convoy. */
  private final class Lane implements Workspace {
    private final Network network;
    private final Convoy convoy;
    private final int id;
    private @Nullable Step step;
    private double @Nullable [] results;

    Lane(Network network, Convoy convoy, int id) {
      this.network = network;
      this.convoy = convoy;
      this.id = id;
    }

    @Override
    public double[] run(Step next) {
      return await(this, next);
    }

    @Override
    public void load(Shards<State> state) {
      convoy.load(id, state);
    }

    @Override
    public Shards<State> state() {
      return convoy.state(id);
    }

    @Override
    public Shards<State> finish(int[] nodeSlots, int[] edgeSlots) {
      return state().map((block, state) -> state.only(nodeSlots, edgeSlots)).anchor();
    }

    @Override
    public void close() {
      leave(this);
    }
  }
}
