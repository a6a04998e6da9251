package dev.percolate.engine;

import java.io.Serializable;

/** The vectors of one solve, spread over the blocks of a network. */
public interface Workspace extends AutoCloseable {
  /**
   * One block's vectors, by slot; an unused slot holds an empty array. A node vector may be longer
   * than the block has nodes.
   */
  record State(double[][] nodes, double[][] edges) implements Serializable {
    /** Only these slots, in the places they had. */
    public State only(int[] nodeSlots, int[] edgeSlots) {
      return new State(Slots.only(nodes, nodeSlots), Slots.only(edges, edgeSlots));
    }
  }

  /** Runs a step on every block, and merges the blocks' results in block order. */
  double[] run(Step step);

  /** Starts from a copy of these vectors. Only before the first step. */
  void load(Shards<State> state);

  /** The vectors as they are now. Good until the next step. */
  Shards<State> state();

  /** Ends the solve, and hands these slots over to the caller, who releases them. */
  Shards<State> finish(int[] nodeSlots, int[] edgeSlots);

  /** Ends a solve whose vectors nobody needs. */
  default void finish() {}

  @Override
  void close();
}
