package dev.percolate.engine;

import java.io.Serializable;

/** The vectors of one solve, spread over the blocks of a network. */
public interface Workspace extends AutoCloseable {
  /**
   * One block's vectors, by slot; an unused slot holds an empty array. A node vector may be longer
   * than the block has nodes.
   */
  record State(double[][] nodes, double[][] edges) implements Serializable {
    /** No vectors. */
    public static State empty() {
      return new State(new double[0][], new double[0][]);
    }

    /** The vector in a node slot or an edge slot. */
    public double[] get(boolean onEdges, int slot) {
      return Slots.only(onEdges ? edges : nodes, new int[] {slot})[slot];
    }

    /** The same vectors, but for one. */
    public State with(boolean onEdges, int slot, double[] vector) {
      Slots changed = new Slots(onEdges ? edges : nodes, 0, double[]::new);
      changed.put(slot, vector);
      return onEdges ? new State(nodes, changed.vectors()) : new State(changed.vectors(), edges);
    }

    /** Only these slots, in the places they had. */
    public State only(int[] nodeSlots, int[] edgeSlots) {
      return new State(Slots.only(nodes, nodeSlots), Slots.only(edges, edgeSlots));
    }
  }

  /** Runs a step on every block, and merges the blocks' results in block order. */
  <R> R run(Step<R> step);

  /** Goes on from a copy of these vectors, in place of all that it holds. */
  void load(Shards<State> state);

  /** The vectors as they are now. Good until the next step. */
  Shards<State> state();

  /** Ends the solve, and hands these slots over to the caller, who releases them. */
  Shards<State> finish(int[] nodeSlots, int[] edgeSlots);

  @Override
  void close();
}
