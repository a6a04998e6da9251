package dev.percolate.graph.load;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.engine.Shards.Both;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.graph.Keys;
import dev.percolate.graph.Membership;
import dev.percolate.graph.Names;
import dev.percolate.graph.load.BlockBuilder.Built;
import java.io.Serializable;
import java.util.stream.IntStream;

/** Makes a smaller network of a network, by marking nodes and then judging edges. */
public final class Subnetwork {
  /** Gives each of a block's nodes a mark. A node marked NaN leaves the network with its edges. */
  public interface Marker extends Serializable {
    double[] mark(int block, Names names, Membership membership);
  }

  /** Judges an edge by the marks of its ends, in either order, and its weight. */
  public interface Filter extends Serializable {
    boolean keeps(double mark, double otherMark, double weight);
  }

  /** Picks nodes. */
  public interface Choice extends Serializable {
    boolean includes(int node, Names names, Membership membership);
  }

  private Subnetwork() {}

  /** The same nodes, with the edges that pass. */
  public static Network edges(Network network, Filter filter) {
    return apply(network, (block, names, membership) -> new double[names.size()], filter);
  }

  /** The same nodes, of which the chosen ones have lost their edges. */
  public static Network isolating(Network network, Choice choice) {
    return apply(network, marker(choice, 1, 0), (a, b, weight) -> a == 0 && b == 0);
  }

  /** The chosen nodes and the edges between them. */
  public static Network keeping(Network network, Choice choice) {
    return apply(network, marker(choice, 0, Double.NaN), (a, b, weight) -> true);
  }

  /**
   * A network that no longer depends on the given one. Where no node leaves, all keep their block
   * and index, so node vectors carry over.
   */
  public static Network apply(Network network, Marker marker, Filter filter) {
    Shards<Both<Names, double[]>> marked =
        network
            .names()
            .zip(
                network.membership(),
                (block, names, membership) ->
                    new Both<>(names, marker.mark(block, names, membership)))
            .keep();
    BlockBuilder builder =
        BlockBuilder.of(network.counts().blocks(), network.counts().mostBlockNodes());
    Shards<Built> built =
        network
            .spread(
                marked.map((block, both) -> new double[][] {both.right(), renumber(both.right())}))
            .map((block, both) -> rebuild(builder, both.left(), both.right(), filter))
            .keep();
    Shards<Names> names = marked.map((block, both) -> staying(both.left(), both.right())).anchor();
    Network smaller = BlockBuilder.network(network.engine(), built, names, true);
    built.release();
    marked.release();
    return smaller;
  }

  private static Marker marker(Choice choice, double chosen, double other) {
    return (block, names, membership) -> {
      double[] marks = new double[names.size()];
      for (int i = 0; i < marks.length; i++) {
        marks[i] = choice.includes(i, names, membership) ? chosen : other;
      }
      return marks;
    };
  }

  private static Names staying(Names names, double[] marks) {
    int[] kept = IntStream.range(0, marks.length).filter(i -> !Double.isNaN(marks[i])).toArray();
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

  private static Built rebuild(
      BlockBuilder builder, EdgeBlock block, double[][] local, Filter filter) {
    double[] marks = local[0];
    double[] indexes = local[1];
    Keys keys = new Keys(block.size(), block.weights() != null);
    int owner = 0;
    for (int e = 0; e < block.size(); e++) {
      int u = block.from()[e];
      int v = block.to()[e];
      while (v < block.start(owner) || v >= block.start(owner) + block.length(owner)) {
        owner++;
      }
      if (indexes[u] >= 0 && indexes[v] >= 0 && filter.keeps(marks[u], marks[v], block.weight(e))) {
        keys.add(builder.key((int) indexes[u], owner, (int) indexes[v]), block.weight(e));
      }
    }
    int own = 0;
    for (int i = 0; i < block.own(); i++) {
      own += indexes[i] >= 0 ? 1 : 0;
    }
    return builder.build(block.index(), own, keys, keys.size());
  }
}
