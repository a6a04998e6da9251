package dev.percolate.graph.load;

import dev.percolate.engine.Network;
import dev.percolate.engine.Network.Part;
import dev.percolate.engine.Shards;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.graph.Keys;
import dev.percolate.graph.Names;
import dev.percolate.graph.NodeInputs;
import dev.percolate.graph.PlainNetwork;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Brings a whole network into one task. */
public final class Gather {

  private Gather() {}

  /** One shard, in which the nodes and edges of the blocks lie end to end. It is not kept. */
  public static Shards<Gathered> endToEnd(Network network) {
    return network.inOneShard().map((only, parts) -> join(parts));
  }

  /**
   * One shard, hubs first, in an order that does not depend on the blocks. The caller releases it.
   */
  public static Shards<Gathered> withOrigins(Network network) {
    return endToEnd(network).map((only, all) -> sorted(all)).anchor();
  }

  private static Gathered join(List<Part> parts) {
    int[] start = new int[parts.size() + 1];
    int size = 0;
    for (int b = 0; b < parts.size(); b++) {
      start[b + 1] = Math.addExact(start[b], parts.get(b).nodes().count());
      size = Math.addExact(size, parts.get(b).edges().size());
    }
    int count = start[parts.size()];
    boolean directed = parts.get(0).edges().directed();
    boolean weighted = parts.stream().anyMatch(part -> part.edges().weights() != null);
    int perEdge = directed ? 2 : 1;
    Names names = new Names(count);
    int[] from = new int[size];
    int[] to = new int[size];
    double[] weights = weighted ? new double[perEdge * size] : null;
    byte[] arcBits = directed ? new byte[size] : null;
    int at = 0;
    for (Part part : parts) {
      EdgeBlock edges = part.edges();
      names.addAll(part.names());
      int[] number = numbers(parts, edges, start);
      translate(edges.from(), number, from, at);
      translate(edges.to(), number, to, at);
      if (weights != null && edges.weights() != null) {
        System.arraycopy(edges.weights(), 0, weights, perEdge * at, perEdge * edges.size());
      }
      if (arcBits != null && edges.arcBits() != null) {
        System.arraycopy(edges.arcBits(), 0, arcBits, at, edges.size());
      }
      at += edges.size();
    }
    NodeInputs inputs = NodeInputs.concat(parts.stream().map(p -> p.nodes().inputs()).toList());
    return new Gathered(
        new PlainNetwork(count, from, to, weights, arcBits, inputs),
        names,
        start,
        IntStream.range(0, count).toArray());
  }

  /** The number in the whole network of each of a block's local nodes. */
  private static int[] numbers(List<Part> parts, EdgeBlock edges, int[] start) {
    int[] number = new int[edges.width()];
    for (int owner = 0; owner < parts.size(); owner++) {
      int[] route = parts.get(owner).nodes().routes()[edges.index()];
      for (int k = 0; k < edges.length(owner); k++) {
        number[edges.start(owner) + k] = start[owner] + (owner == edges.index() ? k : route[k]);
      }
    }
    return number;
  }

  private static void translate(int[] ends, int[] number, int[] into, int at) {
    for (int e = 0; e < ends.length; e++) {
      into[at + e] = number[ends[e]];
    }
  }

  private static Gathered sorted(Gathered all) {
    PlainNetwork plain = all.network();
    int count = plain.nodes();
    int[] degree = new int[count];
    for (int e = 0; e < plain.size(); e++) {
      degree[plain.from()[e]]++;
      degree[plain.to()[e]]++;
    }
    int[] order = Numbering.byDegree(all.names(), degree);
    int[] rank = new int[count];
    for (int i = 0; i < count; i++) {
      rank[order[i]] = i;
    }
    int bits = 32 - Integer.numberOfLeadingZeros(count);
    Keys keys =
        Keys.sorted(List.of(keys(plain, rank, bits)), 2 * bits + (plain.directed() ? 1 : 0));
    EdgeKeys byEdge = EdgeKeys.of(keys, plain.directed());
    int[] from = new int[plain.size()];
    int[] to = new int[plain.size()];
    Arrays.setAll(from, e -> (int) (byEdge.keys()[e] >> bits));
    Arrays.setAll(to, e -> (int) (byEdge.keys()[e] & ((1L << bits) - 1)));
    return new Gathered(
        new PlainNetwork(
            count, from, to, byEdge.weights(), byEdge.arcBits(), plain.inputs().select(order)),
        all.names().select(order),
        all.blockStart(),
        order);
  }

  private static Keys keys(PlainNetwork plain, int[] rank, int bits) {
    Keys keys = new Keys(plain.size(), plain.weights() != null);
    for (int e = 0; e < plain.size(); e++) {
      int u = rank[plain.from()[e]];
      int v = rank[plain.to()[e]];
      long key = (long) Math.max(u, v) << bits | Math.min(u, v);
      if (!plain.directed()) {
        keys.add(key, plain.weight(e));
        continue;
      }
      for (int side = 0; side < 2; side++) {
        if (plain.hasArc(2 * e + side)) {
          keys.add(EdgeKeys.arc(key, u > v ? side : 1 - side), plain.arcWeight(2 * e + side));
        }
      }
    }
    return keys;
  }
}
