package dev.percolate.graph;

import dev.percolate.sets.UnionFind;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The edges of one block, each once, as two arrays of local node numbers. {@link EdgeArrays} says
 * how direction and weights lie beside them.
 *
 * <p>Every node has one owning block, where nodes are sorted by falling degree. An edge lies with
 * the owner of its lesser end, the one with the higher index. So a hub's edges are spread over its
 * neighbours' blocks, and only the greater ends are ever sent. A block numbers its own nodes first,
 * then its ghosts, the foreign nodes that its edges reach, by owner and index.
 *
 * <p>Take a hub h with neighbours a, b and c, and the edge b–c. Block 0 owns [h, b] and block 1
 * owns [a, c]:
 *
 * <pre>
 * block 0: local nodes [h, b]         edges b–h            from [1]        to [0]
 * block 1: local nodes [a, c | h, b]  edges a–h, c–h, c–b  from [0, 1, 1]  to [2, 2, 3]
 * </pre>
 *
 * Block 0's route to block 1 is [0, 1]. Routes are worked out once; in a round only values travel.
 *
 * @param own the number of nodes that this block owns
 * @param ghostStart where each owner's ghosts start among the local nodes, and where the last end
 * @param from each edge's lesser end, always an own node
 * @param to each edge's greater end
 * @param inputs those of the local nodes, ghosts included
 */
public record EdgeBlock(
    int index,
    int own,
    int[] ghostStart,
    int[] from,
    int[] to,
    double @Nullable [] weights,
    byte @Nullable [] arcBits,
    NodeInputs inputs)
    implements EdgeArrays, Serializable {
  /** The same edges, with other inputs for the local nodes. */
  public EdgeBlock with(NodeInputs local) {
    return new EdgeBlock(index, own, ghostStart, from, to, weights, arcBits, local);
  }

  /** The number of local nodes, own and ghosts. */
  public int width() {
    return ghostStart[ghostStart.length - 1];
  }

  /** The first local node that an owner has here. */
  public int start(int owner) {
    return owner == index ? 0 : ghostStart[owner];
  }

  /** The number of local nodes that an owner has here. */
  public int length(int owner) {
    return owner == index ? own : ghostStart[owner + 1] - ghostStart[owner];
  }

  /** A packet of each owner, in the order of the local nodes: this block's own, then the others. */
  public <T> List<T> inLocalOrder(List<T> packets) {
    List<T> ordered = new ArrayList<>(packets);
    ordered.add(0, ordered.remove(index));
    return ordered;
  }

  /** Joins one vector of each owner's packet into a vector over the local nodes. */
  public double[] assemble(List<double[][]> packets, int vector, int stride) {
    double[] local = new double[stride * width()];
    for (int owner = 0; owner < packets.size(); owner++) {
      System.arraycopy(
          packets.get(owner)[vector], 0, local, stride * start(owner), stride * length(owner));
    }
    return local;
  }

  /** An owner's part of a vector over the local nodes. */
  public double[] slice(int owner, double[] local, int stride) {
    int start = stride * start(owner);
    return Arrays.copyOfRange(local, start, start + stride * length(owner));
  }

  /** For each local node, the least local node that this block's edges alone connect it to. */
  public int[] localRoots() {
    UnionFind sets = new UnionFind(width());
    for (int e = 0; e < from.length; e++) {
      sets.union(from[e], to[e]);
    }
    return sets.roots();
  }

  /** The number of this block's edges at each local node. */
  public int[] degrees() {
    int[] degree = new int[width()];
    for (int e = 0; e < from.length; e++) {
      degree[from[e]]++;
      degree[to[e]]++;
    }
    return degree;
  }
}
