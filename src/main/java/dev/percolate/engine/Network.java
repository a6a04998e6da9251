package dev.percolate.engine;

import dev.percolate.engine.Shards.Both;
import dev.percolate.graph.Counts;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.graph.Membership;
import dev.percolate.graph.Names;
import dev.percolate.graph.NodeBlock;
import dev.percolate.graph.PlainNetwork;
import java.util.ArrayList;
import java.util.List;

/** A simple network in blocks, held by an engine. See {@link EdgeBlock}. */
public record Network(
    Engine engine,
    Counts counts,
    Shards<NodeBlock> nodes,
    Shards<EdgeBlock> edges,
    Shards<Names> names,
    Shards<Membership> membership) {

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

  /** Each edge block with these node vectors, extended to its ghosts. */
  public Shards<Both<EdgeBlock, double[][]>> spread(Shards<double[][]> vectors) {
    Shards<List<double[][]>> packets =
        nodes.with(vectors).exchange(nodes.count(), (index, both) -> packets(both));
    return edges.zip(
        packets,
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
    Shards<List<Names>> packets =
        nodes
            .with(names)
            .exchange(
                nodes.count(),
                (index, both) -> {
                  List<Names> out = new ArrayList<>();
                  for (int[] route : both.left().routes()) {
                    out.add(out.size() == index ? both.right() : both.right().select(route));
                  }
                  return out;
                });
    return edges.zip(
        packets,
        (index, block, received) -> {
          Names local = new Names(block.width());
          local.addAll(received.get(index));
          for (int owner = 0; owner < received.size(); owner++) {
            if (owner != index) {
              local.addAll(received.get(owner));
            }
          }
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

  private static List<double[][]> packets(Both<NodeBlock, double[][]> both) {
    List<double[][]> packets = new ArrayList<>();
    for (int target = 0; target < both.left().routes().length; target++) {
      double[][] packet = new double[both.right().length][];
      for (int k = 0; k < packet.length; k++) {
        packet[k] = both.left().pick(target, both.right()[k], 1);
      }
      packets.add(packet);
    }
    return packets;
  }
}
