package dev.percolate.engine.memory;

import dev.percolate.engine.Engine;
import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.engine.Workspace;
import dev.percolate.graph.ChunkSink;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.graph.EdgeChunk;
import dev.percolate.read.Split;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs blocks on threads in this JVM.
 *
 * <p>Where a job has many solves and their vectors are small, each thread takes solves of its own
 * and the network is cut into fewer blocks. No ghost values then cross between cores, and sweeps
 * within one block converge much sooner.
 */
public final class MemoryEngine implements Engine {
  /** Below this a block's pass is shorter than handing it to another thread. */
  private static final int LEAST_BLOCK_EDGES = 25_000;

  /** About what a solve holds for each edge, where it need not save memory. */
  private static final long SOLVE_BYTES = 250;

  /** The memory that solves side by side may take. */
  private static final long MOST_SHARED_BYTES = 1 << 30;

  /** Their share of the heap. A slow solve may grow to over three times what it starts with. */
  private static final double MOST_SHARE = 0.17;

  private final Workers workers;
  private final long memory;
  private VectorPool pool = new VectorPool();

  /** The edges that the pooled vectors were made for. */
  private @Nullable Shards<EdgeBlock> pooledFor;

  /** An engine that counts on the whole heap. */
  public MemoryEngine(int threads) {
    this(threads, Runtime.getRuntime().maxMemory());
  }

  /** An engine that plans with this many bytes. */
  public MemoryEngine(int threads, long memory) {
    workers = new Workers(threads);
    this.memory = memory;
  }

  @Override
  public boolean inMemory() {
    return true;
  }

  @Override
  public int parallelism() {
    return workers.threads();
  }

  @Override
  public long taskMemory() {
    return memory;
  }

  @Override
  public long splitBytes() {
    return 4 << 20;
  }

  @Override
  public int blocksFor(long edges, int solves) {
    // Solves differ in length, so each thread needs a few.
    int lanes = lanes(solves / 3, SOLVE_BYTES * edges);
    // One block takes under half the rounds, which is worth some idle threads.
    boolean whole = lanes > 1 && 3 * lanes > workers.threads();
    return whole
        ? 1
        : (int) Math.max(1, Math.min(workers.threads() / lanes, edges / LEAST_BLOCK_EDGES));
  }

  /** How many solves of this size may run side by side, up to a limit. */
  private int lanes(int most, long bytesEach) {
    double room = Math.min(MOST_SHARED_BYTES, MOST_SHARE * (double) memory);
    return (int) Math.max(1, Math.min(most, room / (double) bytesEach));
  }

  @Override
  public <T> Shards<T> shards(int count, Maker<T> maker) {
    return MemoryShards.make(workers, count, maker::make);
  }

  @Override
  public Reading read(List<Split> splits, boolean weighted) {
    List<List<EdgeChunk>> found = new ArrayList<>();
    splits.forEach(split -> found.add(new ArrayList<>()));
    Serializable[] notes = new Serializable[splits.size()];
    workers.each(
        notes.length,
        s -> {
          ChunkSink sink = new ChunkSink(weighted, found.get(s)::add);
          notes[s] = splits.get(s).read(sink);
          sink.flush();
        });
    List<EdgeChunk> chunks = new ArrayList<>();
    found.forEach(chunks::addAll);
    return new Reading(new Chunks(workers, chunks), Arrays.asList(notes));
  }

  @Override
  public synchronized Workspace open(Network network) {
    if (!network.edges().equals(pooledFor)) {
      pool = new VectorPool();
      pooledFor = network.edges();
    }
    return new MemoryWorkspace(workers, pool, network);
  }

  @Override
  public <T> List<T> together(Network network, List<Supplier<T>> solves, long bytesEach) {
    List<T> results = new ArrayList<>(Collections.nCopies(solves.size(), null));
    AtomicInteger next = new AtomicInteger();
    workers.each(
        lanes(Math.min(solves.size(), workers.threads() / network.counts().blocks()), bytesEach),
        lane -> {
          for (int k = next.getAndIncrement(); k < solves.size(); k = next.getAndIncrement()) {
            results.set(k, solves.get(k).get());
          }
        });
    return results;
  }

  @Override
  public Factory inTask() {
    return () -> new MemoryEngine(1);
  }

  @Override
  public void close() {
    workers.close();
    pool = new VectorPool();
  }
}
