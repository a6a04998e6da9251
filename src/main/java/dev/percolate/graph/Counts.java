package dev.percolate.graph;

import java.io.Serializable;
import java.util.List;

/**
 * A network's counts.
 *
 * @param degreeSquares the sum of the squared degrees
 * @param leastWeight the smallest weight; infinite without edges
 * @param ghosts the number of copies of nodes outside their own block
 * @param blockEdges the number of edges in each block
 */
public record Counts(
    long nodes,
    long edges,
    double degreeSquares,
    double leastWeight,
    double mostWeight,
    long ghosts,
    int mostBlockNodes,
    int[] blockEdges)
    implements Serializable {

  public int blocks() {
    return blockEdges.length;
  }

  public int mostBlockEdges() {
    int most = 0;
    for (int size : blockEdges) {
      most = Math.max(most, size);
    }
    return most;
  }

  public static Counts of(NodeBlock nodes, EdgeBlock edges) {
    double squares = 0;
    for (int degree : nodes.degree()) {
      squares += (double) degree * degree;
    }
    double least = edges.size() == 0 ? Double.POSITIVE_INFINITY : edges.weight(0);
    double most = edges.size() == 0 ? 0 : edges.weight(0);
    for (int e = 0; edges.weights() != null && e < edges.size(); e++) {
      least = Math.min(least, edges.weight(e));
      most = Math.max(most, edges.weight(e));
    }
    int count = nodes.count();
    return new Counts(
        count,
        edges.size(),
        squares,
        least,
        most,
        edges.width() - count,
        count,
        new int[] {edges.size()});
  }

  public static Counts sum(List<Counts> blocks) {
    long nodes = 0;
    long edges = 0;
    long ghosts = 0;
    double squares = 0;
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    int mostNodes = 0;
    int[] sizes = new int[blocks.size()];
    for (int b = 0; b < sizes.length; b++) {
      Counts block = blocks.get(b);
      nodes += block.nodes;
      edges += block.edges;
      ghosts += block.ghosts;
      squares += block.degreeSquares;
      least = Math.min(least, block.leastWeight);
      most = Math.max(most, block.mostWeight);
      mostNodes = Math.max(mostNodes, block.mostBlockNodes);
      sizes[b] = block.blockEdges[0];
    }
    return new Counts(nodes, edges, squares, least, most, ghosts, mostNodes, sizes);
  }
}
