package dev.percolate.simulate.run;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The clusters of one run at one p; with direction, the strongly connected ones.
 *
 * @param present the nodes that are present
 * @param largest the nodes in the largest cluster
 * @param second the nodes in the second-largest
 * @param smallSquares Σs² over all clusters but the largest
 * @param ofSize the number of those clusters that have each size, as far as sizes are counted
 */
public record Census(long present, long largest, long second, double smallSquares, long[] ofSize)
    implements Serializable {

  /** The census of clusters with these numbers of nodes, counted one by one up to a size. */
  public static Census of(long[] clusters, int sizes) {
    int top = 0;
    for (int c = 1; c < clusters.length; c++) {
      top = clusters[c] > clusters[top] ? c : top;
    }
    long[] ofSize = new long[sizes + 1];
    long present = 0;
    long second = 0;
    double squares = 0;
    for (int c = 0; c < clusters.length; c++) {
      present += clusters[c];
      if (c != top) {
        second = Math.max(second, clusters[c]);
        squares += (double) clusters[c] * (double) clusters[c];
        ofSize[clusters[c] <= sizes ? (int) clusters[c] : 0]++;
      }
    }
    return new Census(present, clusters.length == 0 ? 0 : clusters[top], second, squares, ofSize);
  }

  /** The census of these clusters and those of another. */
  public Census plus(Census other) {
    long lesser = Math.min(largest, other.largest);
    long[] counts = new long[ofSize.length];
    Arrays.setAll(counts, size -> ofSize[size] + other.ofSize[size] + (size == lesser ? 1 : 0));
    return new Census(
        present + other.present,
        Math.max(largest, other.largest),
        Math.max(lesser, Math.max(second, other.second)),
        smallSquares + other.smallSquares + (double) lesser * (double) lesser,
        counts);
  }
}
