package dev.percolate.graph.load;

import dev.percolate.PercolateException;
import dev.percolate.engine.Engine;
import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.graph.Keys;
import dev.percolate.graph.Names;
import dev.percolate.graph.NodeBlock;
import dev.percolate.graph.NodeInputs;
import dev.percolate.graph.load.Numbering.Placed;
import dev.percolate.graph.load.Numbering.Run;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Turns numbered edges into blocks. An edge travels as one key: the owner and tile of its greater
 * end, the index of its lesser end, and the rest of the greater end's index. Sorted keys put
 * repeats side by side, and make a pass stream over the lesser ends while it jumps about in one
 * tile of the greater.
 *
 * @param indexBits the bits that the largest index in any block needs
 * @param directed whether keys stand for arcs; see {@link EdgeKeys}
 */
record BlockBuilder(int blocks, int indexBits, boolean directed) implements Serializable {
  /** Two vectors over a tile of this many nodes fit a core's own cache. */
  private static final int TILE_BITS = 14;

  /** A block's edges, and for each owner the ghosts wanted of it and their degrees in the block. */
  record Built(EdgeBlock edges, List<GhostClaim> claims, long received) implements Serializable {}

  /** To the block itself a claim lists no nodes, and gives the degrees of all that it owns. */
  record GhostClaim(int[] nodes, int[] degrees) implements Serializable {}

  static BlockBuilder of(int blocks, int mostNodes, boolean directed) {
    BlockBuilder builder = new BlockBuilder(blocks, bits(mostNodes), directed);
    if (builder.keyBits() >= Long.SIZE - 1) {
      throw new PercolateException(
          PercolateException.Kind.FAILURE,
          "The blocks have too many nodes each. Give a larger --partitions.");
    }
    return builder;
  }

  private int keyBits() {
    return 2 * indexBits + bits(blocks) + (directed ? 1 : 0);
  }

  private static int bits(int count) {
    return 32 - Integer.numberOfLeadingZeros(Math.max(1, count - 1));
  }

  private int lowBits() {
    return Math.min(TILE_BITS, indexBits);
  }

  long key(int lesserIndex, int greaterOwner, int greaterIndex) {
    int low = lowBits();
    long tile = (((long) greaterOwner << indexBits) | greaterIndex) >> low;
    return (((tile << indexBits) | lesserIndex) << low) | (greaterIndex & ((1 << low) - 1));
  }

  /** Sorts edges by the block they belong to, and leaves out loops. */
  List<Keys> route(Placed placed) {
    long edges = 0;
    boolean weighted = false;
    for (Run run : placed.runs()) {
      edges += run.count();
      weighted |= run.weights() != null;
    }
    Keys[] packets = new Keys[blocks];
    for (int block = 0; block < blocks; block++) {
      packets[block] = new Keys((int) (1.02 * edges / blocks), weighted);
    }
    for (Run run : placed.runs()) {
      route(run, placed.places(), packets);
    }
    return List.of(packets);
  }

  private void route(Run run, long[] places, Keys[] packets) {
    int[] ends = run.ends();
    double[] weights = run.weights();
    long[] found = new long[2 * Math.min(run.count(), 256)];
    for (int first = 0; first < run.count(); first += 256) {
      int count = Math.min(256, run.count() - first);
      // The look-ups come first and alone, so that their cache misses overlap.
      for (int k = 0; k < 2 * count; k++) {
        found[k] = places[ends[2 * first + k]];
      }
      for (int k = 0; k < count; k++) {
        long difference = found[2 * k] - found[2 * k + 1];
        long swap = difference & (difference >> 63);
        long lesser = found[2 * k] - swap;
        long greater = found[2 * k + 1] + swap;
        if (difference != 0) {
          long key = key((int) (lesser >> 32), (int) greater, (int) (greater >> 32));
          packets[(int) lesser].add(
              directed ? EdgeKeys.arc(key, difference < 0 ? 0 : 1) : key,
              weights == null ? 0 : weights[first + k]);
        }
      }
    }
  }

  /** Builds a block from the keys that were routed to it. */
  Built build(int index, int own, List<Keys> packets, boolean sumRepeats) {
    Keys keys = Keys.sorted(packets, keyBits());
    int received = keys.size();
    keys.dropRepeats(sumRepeats);
    return build(index, own, keys, received);
  }

  /** Builds a block from distinct keys, grouped by rising owner. */
  Built build(int index, int own, Keys distinct, long received) {
    EdgeKeys sorted = EdgeKeys.of(distinct, directed);
    long[] keys = sorted.keys();
    int[] from = new int[sorted.size()];
    int[] to = new int[sorted.size()];
    int[] ghostStart = new int[blocks + 1];
    int[][] ghosts = new int[blocks][];
    ghostStart[0] = own;
    int first = 0;
    for (int owner = 0; owner < blocks; owner++) {
      int end = Arrays.binarySearch(keys, first, from.length, key(0, owner + 1, 0));
      end = end < 0 ? ~end : end;
      unpack(keys, first, end, from, to);
      ghosts[owner] = owner == index ? new int[0] : localize(to, first, end, ghostStart[owner]);
      ghostStart[owner + 1] = ghostStart[owner] + ghosts[owner].length;
      first = end;
    }
    EdgeBlock edges =
        new EdgeBlock(
            index, own, ghostStart, from, to, sorted.weights(), sorted.arcBits(), NodeInputs.NONE);
    int[] degree = edges.degrees();
    List<GhostClaim> claims = new ArrayList<>();
    for (int owner = 0; owner < blocks; owner++) {
      int start = edges.start(owner);
      claims.add(
          new GhostClaim(
              ghosts[owner], Arrays.copyOfRange(degree, start, start + edges.length(owner))));
    }
    return new Built(edges, claims, received);
  }

  /** A block's nodes, from what every block claims of them. */
  static NodeBlock nodes(int index, List<GhostClaim> claims) {
    int[] degree = claims.get(index).degrees().clone();
    int[][] routes = new int[claims.size()][];
    for (int sender = 0; sender < routes.length; sender++) {
      int[] route = claims.get(sender).nodes();
      int[] more = claims.get(sender).degrees();
      for (int k = 0; k < route.length; k++) {
        degree[route[k]] = Math.addExact(degree[route[k]], more[k]);
      }
      routes[sender] = route;
    }
    return new NodeBlock(index, degree, routes, NodeInputs.NONE);
  }

  private void unpack(long[] keys, int first, int end, int[] from, int[] to) {
    long mask = (1L << indexBits) - 1;
    int low = lowBits();
    for (int e = first; e < end; e++) {
      from[e] = (int) ((keys[e] >>> low) & mask);
      to[e] =
          (int) ((((keys[e] >>> (low + indexBits)) << low) & mask) | (keys[e] & ((1 << low) - 1)));
    }
  }

  /** Replaces one owner's indexes by local numbers, and returns the distinct indexes. */
  private int[] localize(int[] to, int first, int end, int start) {
    long[] seen = new long[first == end ? 0 : (int) (((1L << indexBits) + 63) >> 6)];
    for (int e = first; e < end; e++) {
      seen[to[e] >> 6] |= 1L << to[e];
    }
    int[] before = new int[seen.length + 1];
    for (int word = 0; word < seen.length; word++) {
      before[word + 1] = before[word] + Long.bitCount(seen[word]);
    }
    int[] ghosts = new int[before[seen.length]];
    for (int e = first; e < end; e++) {
      int node = to[e];
      int rank = before[node >> 6] + Long.bitCount(seen[node >> 6] & ((1L << node) - 1));
      ghosts[rank] = node;
      to[e] = start + rank;
    }
    return ghosts;
  }

  /** Completes built blocks with their routes and degrees. The result outlives their sources. */
  static Network network(Engine engine, Shards<Built> built, Shards<Names> names) {
    Shards<NodeBlock> nodes =
        built
            .exchange(built.count(), (index, block) -> block.claims())
            .map(BlockBuilder::nodes)
            .anchor();
    Shards<EdgeBlock> edges = built.map((index, block) -> block.edges()).anchor();
    return Network.of(engine, nodes, edges, names);
  }
}
