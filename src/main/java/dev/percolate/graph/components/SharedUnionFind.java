package dev.percolate.graph.components;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.graph.NodeBlock;
import dev.percolate.sets.UnionFind;
import java.util.List;

/**
 * Labels components in memory. Each block finds its own, and one union-find joins those along the
 * routes.
 */
final class SharedUnionFind {
  private SharedUnionFind() {}

  /** Whether the blocks are at hand, and their local nodes fit one array. */
  static boolean suits(Network network) {
    return network.engine().inMemory()
        && network.counts().nodes() + network.counts().ghosts() < Integer.MAX_VALUE - 16;
  }

  /** See {@link Components#labels}. */
  static Shards<long[]> labels(Network network) {
    List<NodeBlock> nodes = network.nodes().collect();
    List<EdgeBlock> edges = network.edges().collect();
    int[] offset = new int[nodes.size() + 1];
    long width = network.counts().nodes() + network.counts().ghosts();
    for (int b = 0; b < nodes.size(); b++) {
      offset[b + 1] = offset[b] + edges.get(b).width();
    }
    List<int[]> local = network.edges().map((b, block) -> block.localRoots()).collect();
    UnionFind sets = new UnionFind((int) width);
    for (int b = 0; b < nodes.size(); b++) {
      for (int owner = 0; owner < nodes.size(); owner++) {
        int[] route = nodes.get(owner).routes()[b];
        int[] there = local.get(owner);
        int[] here = local.get(b);
        int start = edges.get(b).start(owner);
        for (int k = 0; k < route.length; k++) {
          sets.union(offset[b] + here[start + k], offset[owner] + there[route[k]]);
        }
      }
    }
    int[] root = sets.roots();
    return network
        .engine()
        .shards(nodes.size(), b -> labels(root, offset[b], local.get(b), nodes.get(b).count()));
  }

  private static long[] labels(int[] root, int offset, int[] local, int count) {
    long[] labels = new long[count];
    for (int i = 0; i < count; i++) {
      labels[i] = root[offset + local[i]];
    }
    return labels;
  }
}
