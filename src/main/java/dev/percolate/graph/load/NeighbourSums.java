package dev.percolate.graph.load;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.graph.EdgeArrays;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.graph.NodeBlock;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Sums of two node vectors x and y over the neighbours of each node of a block. Without direction,
 * every neighbour is of all three kinds.
 *
 * @param in Σ x over the neighbours that have an arc into the node
 * @param out Σ y over those that the node has an arc into
 * @param both Σ x y over those that are both
 */
public record NeighbourSums(double[] in, double[] out, double[] both) implements Serializable {
  /** One pass over the edges, for each block's x and y. */
  public static Shards<NeighbourSums> of(Network network, Shards<double[][]> vectors) {
    int blocks = vectors.count();
    return network
        .spread(vectors)
        .exchange(
            blocks,
            (index, local) -> {
              EdgeBlock edges = local.left();
              NeighbourSums sums = of(edges, edges.width(), local.right()[0], local.right()[1]);
              return IntStream.range(0, blocks)
                  .mapToObj(owner -> sums.slice(edges, owner))
                  .toList();
            })
        .zip(network.nodes(), (index, parts, nodes) -> fold(parts, nodes));
  }

  /** Each node's in-degree times its out-degree. Without direction that is its squared degree. */
  public static Shards<double[]> degreeProducts(Network network) {
    if (!network.counts().directed()) {
      return network
          .nodes()
          .map(
              (index, nodes) ->
                  Arrays.stream(nodes.degree()).mapToDouble(k -> (double) k * k).toArray());
    }
    Shards<double[][]> ones =
        network
            .nodes()
            .map(
                (index, nodes) -> {
                  double[] one = new double[nodes.count()];
                  Arrays.fill(one, 1);
                  return new double[][] {one, one};
                });
    return of(network, ones)
        .map(
            (index, sums) ->
                IntStream.range(0, sums.in.length)
                    .mapToDouble(i -> sums.in[i] * sums.out[i])
                    .toArray());
  }

  private static NeighbourSums zero(int nodes) {
    return new NeighbourSums(new double[nodes], new double[nodes], new double[nodes]);
  }

  /** The sums that some edges give to the nodes that they refer to. */
  public static NeighbourSums of(EdgeArrays edges, int nodes, double[] x, double[] y) {
    NeighbourSums sums = zero(nodes);
    for (int arc = 0; arc < 2 * edges.size(); arc++) {
      if (edges.hasArc(arc)) {
        int tail = edges.tail(arc);
        int head = edges.head(arc);
        sums.in[head] += x[tail];
        sums.out[tail] += y[head];
        sums.both[head] += edges.hasArc(arc ^ 1) ? x[tail] * y[tail] : 0;
      }
    }
    return sums;
  }

  private NeighbourSums slice(EdgeBlock edges, int owner) {
    return new NeighbourSums(
        edges.slice(owner, in, 1), edges.slice(owner, out, 1), edges.slice(owner, both, 1));
  }

  private static NeighbourSums fold(List<NeighbourSums> parts, NodeBlock nodes) {
    NeighbourSums total = zero(nodes.count());
    for (int sender = 0; sender < parts.size(); sender++) {
      NeighbourSums part = parts.get(sender);
      for (int k = 0; k < part.in.length; k++) {
        int node = sender == nodes.index() ? k : nodes.routes()[sender][k];
        total.in[node] += part.in[k];
        total.out[node] += part.out[k];
        total.both[node] += part.both[k];
      }
    }
    return total;
  }
}
