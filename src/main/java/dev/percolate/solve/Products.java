package dev.percolate.solve;

import dev.percolate.graph.EdgeBlock;

/** A block's share of the product of a symmetric matrix with a vector. */
public final class Products {
  private Products() {}

  /** Adds A x to y, for the adjacency matrix A of the network without direction. */
  public static void adjacency(EdgeBlock block, double[] x, double[] y) {
    Loops.inRuns(block.size(), (first, end) -> add(block.from(), block.to(), x, y, first, end));
  }

  /** Adds K x to y, where K has one entry per edge. */
  public static void coupled(EdgeBlock block, double[] coupling, double[] x, double[] y) {
    Loops.inRuns(
        block.size(), (first, end) -> add(block.from(), block.to(), coupling, x, y, first, end));
  }

  private static void add(int[] from, int[] to, double[] x, double[] y, int first, int end) {
    for (int e = first; e < end; e++) {
      int u = from[e];
      int v = to[e];
      double atU = y[u] + x[v];
      double atV = y[v] + x[u];
      y[u] = atU;
      y[v] = atV;
    }
  }

  private static void add(
      int[] from, int[] to, double[] coupling, double[] x, double[] y, int first, int end) {
    for (int e = first; e < end; e++) {
      int u = from[e];
      int v = to[e];
      double atU = y[u] + coupling[e] * x[v];
      double atV = y[v] + coupling[e] * x[u];
      y[u] = atU;
      y[v] = atV;
    }
  }
}
