package dev.percolate.graph;

import java.io.Serializable;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * A network's counts.
 *
 * @param edges the number of pairs of neighbours
 * @param arcs the number of arcs; twice the edges in an undirected network
 * @param degreeSquares the sum of the squared degrees, direction ignored
 * @param leastWeight the smallest weight of an arc that exists; infinite without edges
 * @param leastPresence the smallest probability of a node to be present; 1 without nodes
 * @param sources the number of nodes at which a spread starts
 * @param ghosts the number of copies of nodes outside their own block
 * @param blockEdges the number of edges in each block
 */
public record Counts(
    long nodes,
    long edges,
    long arcs,
    boolean directed,
    double degreeSquares,
    double leastWeight,
    double mostWeight,
    double leastPresence,
    long sources,
    long ghosts,
    int mostBlockNodes,
    int[] blockEdges)
    implements Serializable {

  /** Whether some node may be absent whatever p is. */
  public boolean unequal() {
    return leastPresence < 1;
  }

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

  /** The counts of one block. */
  public static Counts of(NodeBlock nodes, EdgeBlock edges) {
    double squares = 0;
    for (int degree : nodes.degree()) {
      squares += (double) degree * degree;
    }
    double leastPresence = 1;

    long sources = 0;
    // Where all nodes or all arcs are alike, the first speaks for the rest.
    boolean equal = nodes.inputs().probabilities() == null && nodes.inputs().sources() == null;
    for (int i = 0; i < (equal ? Math.min(1, nodes.count()) : nodes.count()); i++) {
      leastPresence = Math.min(leastPresence, nodes.presence(i));

      sources += nodes.isSource(i) ? 1 : 0;
    }
    boolean alike = !edges.directed() && edges.weights() == null;
    DoubleSummaryStatistics weights = new DoubleSummaryStatistics();
    for (int arc = 0; arc < 2 * (alike ? Math.min(1, edges.size()) : edges.size()); arc++) {
      if (edges.hasArc(arc)) {
        weights.accept(edges.arcWeight(arc));
      }
    }
    return new Counts(
        nodes.count(),
        edges.size(),
        alike ? 2L * edges.size() : weights.getCount(),
        edges.directed(),
        squares,
        weights.getMin(),
        Math.max(0, weights.getMax()),
        leastPresence,
        sources,
        edges.width() - nodes.count(),
        nodes.count(),
        new int[] {edges.size()});
  }

  /** The counts of a network, from those of its blocks. */
  public static Counts sum(List<Counts> blocks) {
    int[] sizes = new int[blocks.size()];
    Counts total = blocks.get(0);
    for (int b = 0; b < sizes.length; b++) {
      sizes[b] = blocks.get(b).blockEdges[0];
      total = b == 0 ? total : total.plus(blocks.get(b), sizes);
    }
    return total;
  }

  private Counts plus(Counts other, int[] sizes) {
    return new Counts(
        nodes + other.nodes,
        edges + other.edges,
        arcs + other.arcs,
        directed,
        degreeSquares + other.degreeSquares,
        Math.min(leastWeight, other.leastWeight),
        Math.max(mostWeight, other.mostWeight),
        Math.min(leastPresence, other.leastPresence),
        sources + other.sources,
        ghosts + other.ghosts,
        Math.max(mostBlockNodes, other.mostBlockNodes),
        sizes);
  }
}
