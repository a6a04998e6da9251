package dev.percolate.engine;

import dev.percolate.graph.EdgeBlock;
import dev.percolate.graph.Membership;
import dev.percolate.graph.NodeBlock;
import java.io.Serializable;
import java.util.Arrays;

/**
 * One round of a solver, as every block runs it: prepare node vectors, send some to the edges, pass
 * over the edges, combine what the edges give to each node, and sum up. A step that receives
 * nothing has no pass and no shuffle.
 *
 * <p>A step holds a few numbers only. An engine may run {@link #before} twice on copies of the same
 * vectors, so each method depends on its argument alone.
 *
 * @param <R> what the step finds out: a small serializable value, as a rule a record
 */
public interface Step<R> extends Serializable {
  /** A block's own nodes. Vectors may be longer than {@code count}. */
  record Nodes(NodeBlock block, Membership membership, Slots slots) {
    public int count() {
      return block.count();
    }

    public int[] degree() {
      return block.degree();
    }
  }

  /**
   * A block's edges, with the sent vectors and those to receive, both indexed by the block's local
   * node numbers. Those in {@code in} must not be changed. Each in {@code out} starts at the
   * identity of its combine.
   */
  record Edges(EdgeBlock block, double[][] in, double[][] out, Slots slots) {}

  /** The node slots that the edges read. */
  default int[] sends() {
    return Slots.NONE;
  }

  /** The node slots that the edges fill, none of them a sent one. */
  default int[] receives() {
    return Slots.NONE;
  }

  /** How the values for one of those slots become one. Either all are complex or none is. */
  default Combine combine(int received) {
    return Combine.SUM;
  }

  /** The doubles per node in the vectors that are sent and received. */
  default int stride() {
    return receives().length == 0 ? 1 : combine(receives()[0]).stride();
  }

  /** Whether the pass reads an edge slot. */
  default boolean readsEdges() {
    return writesEdges();
  }

  /** Whether the pass changes an edge slot. */
  default boolean writesEdges() {
    return false;
  }

  default void before(Nodes nodes) {}

  default void pass(Edges edges) {}

  /** This block's share of the result. */
  R after(Nodes nodes);

  /** Makes one share of two. Engines merge them in block order. */
  R merge(R some, R others);

  /** A step that changes vectors and finds nothing out. */
  interface Action extends Step<Boolean> {
    default void finish(Nodes nodes) {}

    @Override
    default Boolean after(Nodes nodes) {
      finish(nodes);
      return true;
    }

    @Override
    default Boolean merge(Boolean some, Boolean others) {
      return true;
    }
  }

  /** A step that counts something. */
  interface Count extends Step<Long> {
    /** The total of a vector that holds a count for each node. */
    static long sum(Nodes nodes, int slot) {
      return (long) Arrays.stream(nodes.slots().read(slot), 0, nodes.count()).sum();
    }

    @Override
    default Long merge(Long some, Long others) {
      return some + others;
    }
  }
}
