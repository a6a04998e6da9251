package dev.percolate.simulate.run;

import dev.percolate.graph.EdgeArrays;
import dev.percolate.graph.Names;
import dev.percolate.graph.NodeInputs;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What a run draws on: the edges of an undirected network or the arcs of a directed one, of one
 * block or of all. The arrays are shared between threads and never changed.
 *
 * @param from with direction, each arc's tail
 * @param to with direction, each arc's head
 * @param keys a hash of each node's name, from which its dice and those of its links are derived
 */
public record Links(
    boolean directed,
    int[] from,
    int[] to,
    double @Nullable [] weights,
    long[] keys,
    NodeInputs inputs)
    implements Serializable {

  /** The links of some edges, whose nodes have these keys. */
  public static Links of(EdgeArrays edges, long[] keys) {
    if (!edges.directed()) {
      return new Links(false, edges.from(), edges.to(), edges.weights(), keys, edges.inputs());
    }
    int count = 0;
    for (int arc = 0; arc < 2 * edges.size(); arc++) {
      count += edges.hasArc(arc) ? 1 : 0;
    }
    int[] tails = new int[count];
    int[] heads = new int[count];
    double[] weights = edges.weights() == null ? null : new double[count];
    for (int arc = 0, link = 0; link < count; arc++) {
      if (edges.hasArc(arc)) {
        tails[link] = edges.tail(arc);
        heads[link] = edges.head(arc);
        if (weights != null) {
          weights[link] = edges.arcWeight(arc);
        }
        link++;
      }
    }
    return new Links(true, tails, heads, weights, keys, edges.inputs());
  }

  /** The key of each name. */
  public static long[] keys(Names names) {
    long[] keys = new long[names.size()];
    Arrays.setAll(keys, names::hash);
    return keys;
  }

  /** Weighs the head's key in a link's, so that opposite arcs open independently. */
  public long headFactor() {
    return directed ? 0xD1342543DE82EF95L : 1;
  }

  public int size() {
    return from.length;
  }

  public int nodes() {
    return keys.length;
  }
}
