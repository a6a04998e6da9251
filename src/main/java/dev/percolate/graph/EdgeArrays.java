package dev.percolate.graph;

import org.jspecify.annotations.Nullable;

/**
 * Edges as parallel arrays: what a block and a whole network have in common.
 *
 * <p>Each pair of neighbours is one edge, also in a directed network. Edge e has room for two arcs:
 * arc 2e leads into {@code from[e]}, and arc 2e + 1 leads into {@code to[e]}. So the opposite of an
 * arc is {@code arc ^ 1}. An undirected edge has both arcs, with one weight.
 */
public interface EdgeArrays {
  /** One end of each edge. The name says nothing about direction. */
  int[] from();

  /** The other end. */
  int[] to();

  /** One weight per edge; in a directed network one per arc, 0 where there is no such arc. */
  double @Nullable [] weights();

  /**
   * In a directed network, a byte per edge: bit 0 is set if arc 2e exists, bit 1 if 2e + 1 does.
   */
  byte @Nullable [] arcBits();

  /** What the user says of the nodes that {@link #from} and {@link #to} refer to. */
  NodeInputs inputs();

  /** The number of edges. */
  default int size() {
    return from().length;
  }

  default boolean directed() {
    return arcBits() != null;
  }

  /** The node that an arc leads into. */
  default int head(int arc) {
    return (arc & 1) == 0 ? from()[arc >> 1] : to()[arc >> 1];
  }

  /** The node that an arc leads out of. */
  default int tail(int arc) {
    return head(arc ^ 1);
  }

  default boolean hasArc(int arc) {
    byte[] bits = arcBits();
    return bits == null || (bits[arc >> 1] >> (arc & 1) & 1) != 0;
  }

  /** An arc's weight: 0 where there is no such arc, else 1 where there are no weights. */
  default double arcWeight(int arc) {
    double[] weights = weights();
    if (weights == null) {
      return hasArc(arc) ? 1 : 0;
    }
    return weights[directed() ? arc : arc >> 1];
  }

  /** An edge's weight; 1 where there are none. With direction, the larger of its arcs' weights. */
  default double weight(int edge) {
    double[] weights = weights();
    if (weights == null) {
      return 1;
    }
    return directed() ? Math.max(weights[2 * edge], weights[2 * edge + 1]) : weights[edge];
  }

  /** See {@link NodeInputs#presence}. */
  default double presence(int node) {
    return inputs().presence(node);
  }

  default boolean isSource(int node) {
    return inputs().isSource(node);
  }
}
