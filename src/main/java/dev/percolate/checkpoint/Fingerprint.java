package dev.percolate.checkpoint;

import dev.percolate.engine.Network;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.graph.Hashes;
import dev.percolate.graph.Names;
import dev.percolate.graph.NodeBlock;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.UUID;

/** A digest of a network's content and layout, not of file names or times. It must never change. */
final class Fingerprint {
  private Fingerprint() {}

  static String of(Network network) {
    return digest(
        ofLayout(network)
            + network
                .nodes()
                .zip(network.edges(), (b, nodes, edges) -> hash(nodes, edges))
                .collect());
  }

  /** The ids, edges, weights and routes. That was all that a network had in format 1. */
  static String ofLayout(Network network) {
    return network
            .names()
            .zip(network.edges(), (b, names, edges) -> hash(names, edges))
            .collect()
            .toString()
        + network.nodes().map((b, nodes) -> hash(nodes.routes())).collect();
  }

  /** A short name for any text, fit for a file. */
  static String digest(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).toString();
  }

  private static long hash(int[][] routes) {
    long hash = 0;
    for (int[] route : routes) {
      for (int node : route) {
        hash = Hashes.mix(hash ^ node);
      }
    }
    return hash;
  }

  private static long hash(Names names, EdgeBlock edges) {
    long hash = Arrays.hashCode(edges.ghostStart());
    for (int i = 0; i < names.size(); i++) {
      hash = Hashes.mix(hash ^ names.hash(i));
    }
    for (int e = 0; e < edges.size(); e++) {
      hash = Hashes.mix(hash ^ ((long) edges.from()[e] << 32 | edges.to()[e]));
      hash += Double.doubleToLongBits(edges.weight(e));
    }
    return hash;
  }

  /** Direction, and what the user says of the nodes. */
  private static long hash(NodeBlock nodes, EdgeBlock edges) {
    long hash = 0;
    for (int arc = 0; edges.directed() && arc < 2 * edges.size(); arc++) {
      hash =
          Hashes.mix(hash ^ Double.doubleToLongBits(edges.hasArc(arc) ? edges.arcWeight(arc) : -1));
    }
    for (int i = 0; i < nodes.count(); i++) {
      hash = Hashes.mix(hash ^ Double.doubleToLongBits(nodes.isSource(i) ? -1 : nodes.presence(i)));
    }
    return hash;
  }
}
