package dev.percolate.graph;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A whole simple network in one JVM: nodes 0 to {@code nodes - 1}, and each edge once. See {@link
 * EdgeArrays}. The arrays are shared between threads and never changed.
 */
public record PlainNetwork(
    int nodes,
    int[] from,
    int[] to,
    double @Nullable [] weights,
    byte @Nullable [] arcBits,
    NodeInputs inputs)
    implements EdgeArrays, Serializable {

  /** An undirected network of equal nodes. */
  public PlainNetwork(int nodes, int[] from, int[] to, double @Nullable [] weights) {
    this(nodes, from, to, weights, null, NodeInputs.NONE);
  }

  /** The nodes at which a spread starts, in rising order. Takes a pass over the nodes. */
  public int[] sources() {
    return IntStream.range(0, nodes).filter(inputs::isSource).toArray();
  }
}
