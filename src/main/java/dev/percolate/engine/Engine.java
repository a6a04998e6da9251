package dev.percolate.engine;

import dev.percolate.graph.EdgeChunk;
import dev.percolate.read.Split;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Holds blocks and vectors, and runs passes over them. It knows no mathematics. */
public interface Engine extends AutoCloseable {
  /** Makes the value of one shard. */
  interface Maker<T> extends Serializable {
    T make(int index);
  }

  /** Makes an engine for use inside a task. */
  interface Factory extends Serializable {
    Engine create();
  }

  /** Edges as they were read, before nodes are numbered. */
  interface RawEdges {
    EdgeChunk.Size size();

    /** Deals the chunks out evenly. Called once. */
    Shards<List<EdgeChunk>> deal(int shards);

    void release();
  }

  /** The edges of some splits, and the note that each split returned. */
  record Reading(RawEdges edges, List<Serializable> notes) {}

  /** Whether shards are plain objects of this JVM, so that collecting them copies nothing. */
  default boolean inMemory() {
    return false;
  }

  /** Whether all tasks run in this JVM. */
  default boolean oneProcess() {
    return true;
  }

  /** How many tasks run at once. */
  int parallelism();

  /** The bytes of heap that one task can count on, or all tasks if they share their data. */
  long taskMemory();

  /** The bytes of heap that all tasks together can count on. */
  default long memory() {
    return inMemory() ? taskMemory() : taskMemory() * parallelism();
  }

  /** The size of split that this engine likes to read. */
  long splitBytes();

  /** The number of blocks that suits this many edges, and about this many independent solves. */
  int blocksFor(long edges, int solves);

  /** Names the work that follows, for those who watch the engine. */
  default void describe(String work) {}

  /** Counters for the summary, such as shuffled bytes. */
  default Map<String, Long> traffic() {
    return Map.of();
  }

  <T> Shards<T> shards(int count, Maker<T> maker);

  Reading read(List<Split> splits, boolean weighted);

  /** An empty workspace on a network. */
  Workspace open(Network network);

  /**
   * Runs independent solves on a network, and returns their results in order. An engine may run
   * them side by side, as many at a time as its memory allows; that changes no result.
   *
   * @param bytesEach about how much state one solve holds
   */
  <T> List<T> together(Network network, List<Supplier<T>> solves, long bytesEach);

  /** Makes single-threaded engines, for solving a small component inside a task. */
  Factory inTask();

  /** Frees everything that the engine holds, and forgets any failure. */
  default void clear() {}

  /** Frees everything that the engine holds, and ends it. */
  @Override
  void close();

  /** Closes after a failure, and tells the cluster so where the run is all that it was doing. */
  default void abort() {
    close();
  }
}
