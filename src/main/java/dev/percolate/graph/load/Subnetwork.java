package dev.percolate.graph.load;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.graph.Counts;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.graph.Keys;
import dev.percolate.graph.Membership;
import dev.percolate.graph.Names;
import dev.percolate.graph.load.BlockBuilder.Built;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Makes a smaller network of a network, by marking nodes and then judging edges. */
public final class Subnetwork {

  /**
   * Judges an arc by the marks of the nodes that it leads out of and into, and by its weight. An
   * undirected edge is judged once, with its ends in either order.
   */
  public interface Filter extends Serializable {
    boolean keeps(double tailMark, double headMark, double weight);
  }

  /** Picks nodes. */
  public interface Choice extends Serializable {
    boolean includes(int node, Names names, Membership membership);
  }

  private Subnetwork() {}

  /** The same nodes, of which the chosen ones have lost their edges. */
  public static Network isolating(Network network, Choice choice) {
    return apply(network, marks(network, choice, 1, 0), (a, b, weight) -> a == 0 && b == 0);
  }

  /** The chosen nodes and the edges between them. */
  public static Network keeping(Network network, Choice choice) {
    return apply(network, marks(network, choice, 0, Double.NaN), (a, b, weight) -> true);
  }

  /**
   * A network that no longer depends on the given one. Where no node leaves, all keep their block
   * and index, so node vectors carry over.
   *
   * @param nodeMarks a mark for each node, which the caller still owns. A node marked NaN leaves
   *     the network with its edges
   */
  public static Network apply(Network network, Shards<double[]> nodeMarks, Filter filter) {
    Counts counts = network.counts();
    Rebuild rebuild =
        new Rebuild(
            BlockBuilder.of(counts.blocks(), counts.mostBlockNodes(), counts.directed()), filter);
    Shards<double[]> marked = nodeMarks.map((block, marks) -> marks).anchor();
    Shards<Built> built =
        network
            .spread(marked.map((block, marks) -> new double[][] {marks, renumber(marks)}))
            .map((block, both) -> rebuild.of(both.left(), both.right()[0], both.right()[1]))
            .anchor();
    Shards<Names> names =
        network.names().zip(marked, (block, all, marks) -> staying(all, marks)).anchor();
    Network smaller = BlockBuilder.network(network.engine(), built, names);
    built.release();
    if (counts.unequal() || counts.sources() > 0) {
      smaller =
          NodeJoin.attach(
              smaller,
              network
                  .nodes()
                  .zip(marked, (block, nodes, marks) -> nodes.inputs().select(staying(marks))));
    }
    marked.release();
    return smaller;
  }

  private static Shards<double[]> marks(
      Network network, Choice choice, double chosen, double other) {
    Shards<Names> all = network.names();
    return all.zip(
        network.membership(),
        (block, names, membership) -> {
          double[] marks = new double[names.size()];
          Arrays.setAll(marks, i -> choice.includes(i, names, membership) ? chosen : other);
          return marks;
        });
  }

  private static int[] staying(double[] marks) {
    return IntStream.range(0, marks.length).filter(i -> !Double.isNaN(marks[i])).toArray();
  }

  private static Names staying(Names names, double[] marks) {
    int[] kept = staying(marks);
    return kept.length == marks.length ? names : names.select(kept);
  }

  /** Each node's new index, or -1. */
  private static double[] renumber(double[] marks) {
    double[] indexes = new double[marks.length];
    int next = 0;
    for (int i = 0; i < marks.length; i++) {
      indexes[i] = Double.isNaN(marks[i]) ? -1 : next++;
    }
    return indexes;
  }

  /** Builds a block of the edges that pass. */
  private record Rebuild(BlockBuilder builder, Filter filter) implements Serializable {
    Built of(EdgeBlock block, double[] marks, double[] indexes) {
      Keys keys = new Keys(block.size(), block.weights() != null);
      int owner = 0;
      for (int e = 0; e < block.size(); e++) {
        int u = block.from()[e];
        int v = block.to()[e];
        while (v < block.start(owner) || v >= block.start(owner) + block.length(owner)) {
          owner++;
        }
        if (indexes[u] >= 0 && indexes[v] >= 0) {
          long key = builder.key((int) indexes[u], owner, (int) indexes[v]);
          if (builder.directed()) {
            addArcs(keys, key, block, e, marks);
          } else if (filter.keeps(marks[u], marks[v], block.weight(e))) {
            keys.add(key, block.weight(e));
          }
        }
      }

      int own = 0;
      for (int i = 0; i < block.own(); i++) {
        own += indexes[i] >= 0 ? 1 : 0;
      }
      return builder.build(block.index(), own, keys, keys.size());
    }

    private void addArcs(Keys keys, long key, EdgeBlock block, int edge, double[] marks) {
      for (int arc = 2 * edge; arc < 2 * edge + 2; arc++) {
        double weight = block.arcWeight(arc);
        if (block.hasArc(arc)
            && filter.keeps(marks[block.tail(arc)], marks[block.head(arc)], weight)) {
          keys.add(EdgeKeys.arc(key, arc & 1), weight);
        }
      }
    }
  }
}
