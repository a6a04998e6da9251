package dev.percolate.engine;

import dev.percolate.engine.Shards.Both;
import dev.percolate.graph.Counts;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.graph.Membership;
import dev.percolate.graph.Names;
import dev.percolate.graph.NodeBlock;
import dev.percolate.graph.PlainNetwork;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A simple network in blocks, held by an engine. See {@link EdgeBlock}. */
public record Network(
    Engine engine,
    Counts counts,
    Shards<NodeBlock> nodes,
    Shards<EdgeBlock> edges,
    Shards<Names> names,
    Shards<Membership> membership) {
  /** Takes the values of some nodes out of those of a block. */
  public interface Selector<T> extends Serializable {
    T select(T values, int[] nodes);
  }

  /** All that one block holds, but for its membership. */
  public record Part(Names names, NodeBlock nodes, EdgeBlock edges) implements Serializable {}

  /** The network of these blocks, which it counts. Its components are not known. */
  public static Network of(
      Engine engine, Shards<NodeBlock> nodes, Shards<EdgeBlock> edges, Shards<Names> names) {
    Counts counts = Counts.sum(nodes.zip(edges, (index, n, e) -> Counts.of(n, e)).collect());
    Shards<Membership> unknown = engine.shards(nodes.count(), index -> Membership.UNKNOWN);
    return new Network(engine, counts, nodes, edges, names, unknown);
  }

  /** A connected network as a single block, for an engine inside a task. Its label is 0. */
  public static Network connected(Engine engine, PlainNetwork plain) {
    int count = plain.nodes();
    EdgeBlock edges =
        new EdgeBlock(
            0,
            count,
            new int[] {count, count},
            plain.from(),
            plain.to(),
            plain.weights(),
            plain.arcBits(),
            plain.inputs());
    NodeBlock nodes = new NodeBlock(0, edges.degrees(), new int[1][0], plain.inputs());
    Membership one =
        new Membership(
            new int[count],
            new long[1],
            new long[] {count},
            new long[] {edges.size()},
            new double[1]);
    return new Network(
        engine,
        Counts.of(nodes, edges),
        engine.shards(1, index -> nodes),
        engine.shards(1, index -> edges),
        engine.shards(1, index -> Names.ofNumbers(new int[count])),
        engine.shards(1, index -> one));
  }

  /** The same blocks with their nodes assigned to components. */
  public Network with(Shards<Membership> components) {
    return new Network(engine, counts, nodes, edges, names, components);
  }

  /** One shard with all the blocks. */
  public Shards<List<Part>> inOneShard() {
    return names
        .with(nodes)
        .zip(edges, (index, both, own) -> new Part(both.left(), both.right(), own))
        .exchange(1, (index, part) -> List.of(part));
  }

  /**
   * Brings the values of each node to the blocks in which it is a local node: a packet per owner.
   */
  public <T> Shards<List<T>> toGhosts(Shards<T> values, Selector<T> selector) {
    Shards<Both<NodeBlock, T>> owners = nodes.with(values);
    return owners.exchange(
        nodes.count(),
        (index, both) -> {
          List<T> packets = new ArrayList<>();
          for (int[] route : both.left().routes()) {
            packets.add(
                packets.size() == index ? both.right() : selector.select(both.right(), route));
          }
          return packets;
        });
  }

  /** Each edge block with these node vectors, extended to its ghosts. */
  public Shards<Both<EdgeBlock, double[][]>> spread(Shards<double[][]> vectors) {
    return edges.zip(
        toGhosts(vectors, Network::select),
        (index, block, received) -> {
          double[][] local = new double[received.get(0).length][];
          for (int k = 0; k < local.length; k++) {
            local[k] = block.assemble(received, k, 1);
          }
          return new Both<>(block, local);
        });
  }

  /** Each edge block with the names of its local nodes. */
  public Shards<Both<EdgeBlock, Names>> named() {
    return edges.zip(
        toGhosts(names, Names::select),
        (index, block, received) -> {
          Names local = new Names(block.width());
          block.inLocalOrder(received).forEach(local::addAll);
          return new Both<>(block, local);
        });
  }

  /** Frees the blocks. */
  public void release() {
    nodes.release();
    edges.release();
    names.release();
    membership.release();
  }

  private static double[][] select(double[][] vectors, int[] route) {
    double[][] packet = new double[vectors.length][route.length];
    for (int k = 0; k < packet.length; k++) {
      double[] values = vectors[k];
      Arrays.setAll(packet[k], place -> values[route[place]]);
    }
    return packet;
  }
}
