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
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs blocks on threads in this JVM, one solve at a time. */
public final class MemoryEngine implements Engine {
  /** Below this a block's pass is shorter than handing it to another thread. */
  private static final int LEAST_BLOCK_EDGES = 25_000;

  private final Workers workers;
  private VectorPool pool = new VectorPool();

  /** The edges that the pooled vectors were made for. */
  private @Nullable Shards<EdgeBlock> pooledFor;

  public MemoryEngine(int threads) {
    workers = new Workers(threads);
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
    return Runtime.getRuntime().maxMemory();
  }

  @Override
  public long splitBytes() {
    return 4 << 20;
  }

  @Override
  public int blocksFor(long edges) {
    return (int) Math.max(1, Math.min(workers.threads(), edges / LEAST_BLOCK_EDGES));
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
  public Workspace open(Network network) {
    if (!network.edges().equals(pooledFor)) {
      pool = new VectorPool();
      pooledFor = network.edges();
    }
    return new MemoryWorkspace(workers, pool, network);
  }

  @Override
  public <T> List<T> together(List<Supplier<T>> solves, long bytesEach) {
    List<T> results = new ArrayList<>();
    solves.forEach(solve -> results.add(solve.get()));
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
