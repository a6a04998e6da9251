package dev.percolate.solve.protect;

import dev.percolate.graph.PlainNetwork;
import java.io.Serializable;

/**
 * Each node's neighbours, direction ignored, in compressed rows. A step is a place in a row.
 *
 * @param start where each node's steps begin, and where the last node's end
 * @param neighbour where each step ends
 * @param arc the arc that leads along each step, whether or not it exists
 */
record Adjacency(PlainNetwork network, int[] start, int[] neighbour, int[] arc)
    implements Serializable {

  static Adjacency of(PlainNetwork network) {
    int[] start = new int[network.nodes() + 1];
    int arcs = 2 * network.size();
    for (int arc = 0; arc < arcs; arc++) {
      start[network.tail(arc)]++;
    }
    for (int node = 1; node < start.length; node++) {
      start[node] += start[node - 1];
    }
    Adjacency rows = new Adjacency(network, start, new int[arcs], new int[arcs]);
    for (int arc = arcs - 1; arc >= 0; arc--) {
      int step = --start[network.tail(arc)];
      rows.neighbour[step] = network.head(arc);
      rows.arc[step] = arc;
    }
    return rows;
  }

  int nodes() {
    return network.nodes();
  }
}
