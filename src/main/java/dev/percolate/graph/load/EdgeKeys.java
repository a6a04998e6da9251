package dev.percolate.graph.load;

import dev.percolate.graph.Keys;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One key for each edge, with the weights and arcs that {@link dev.percolate.graph.EdgeArrays}
 * describes. While they are routed and sorted, the arcs of a directed network have a key each: that
 * of their edge, followed by one bit for the side. So opposite arcs end up next to each other.
 *
 * @param keys only the first {@code size} count
 */
record EdgeKeys(long[] keys, int size, double @Nullable [] weights, byte @Nullable [] arcBits) {
  /**
   * The key of an edge's arc. Side 0 leads into the edge's {@code from}, side 1 into its other end.
   */
  static long arc(long edge, int side) {
    return edge << 1 | side;
  }

  /** Takes over distinct keys, in which opposite arcs are neighbours. */
  static EdgeKeys of(Keys distinct, boolean directed) {
    long[] keys = distinct.keys();
    double[] values = distinct.values();
    if (!directed) {
      int size = distinct.size();
      boolean fits = values == null || values.length == size;
      return new EdgeKeys(keys, size, fits ? values : Arrays.copyOf(values, size), null);
    }
    int size = 0;
    for (int k = 0; k < distinct.size(); k++) {
      size += k > 0 && keys[k] >> 1 == keys[k - 1] >> 1 ? 0 : 1;
    }
    byte[] bits = new byte[size];
    double[] weights = values == null ? null : new double[2 * size];
    int edge = -1;
    for (int k = 0; k < distinct.size(); k++) {
      long key = keys[k];
      if (edge < 0 || key >> 1 != keys[edge]) {
        keys[++edge] = key >> 1;
      }
      int side = (int) (key & 1);
      bits[edge] = (byte) (bits[edge] | 1 << side);
      if (values != null && weights != null) {
        weights[2 * edge + side] = values[k];
      }
    }
    return new EdgeKeys(keys, size, weights, bits);
  }
}
