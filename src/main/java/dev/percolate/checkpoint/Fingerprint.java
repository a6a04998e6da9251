package dev.percolate.checkpoint;

import dev.percolate.engine.Network;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.graph.Hashes;
import dev.percolate.graph.Names;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.UUID;

/**
 * A digest of the settings, and of the network's content and layout, not of file names or times.
 */
final class Fingerprint {
  private Fingerprint() {}

  static String of(Network network, String settings) {
    network.engine().describe("fingerprint the network");
    return digest(
        settings
            + network
                .names()
                .zip(network.edges(), (b, names, edges) -> hash(names, edges))
                .collect()
            + network.nodes().map((b, nodes) -> hash(nodes.routes())).collect());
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
}
