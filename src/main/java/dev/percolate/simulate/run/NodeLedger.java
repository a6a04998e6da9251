package dev.percolate.simulate.run;

import java.util.Arrays;

/**
 * The counts that one task keeps for all nodes of a network, laid out by the blocks that own them.
 */
public final class NodeLedger {
  private final int[] offsets;
  private final NodeCounts[][] blocks;

  /** Block b owns the nodes from {@code offsets[b]} up to {@code offsets[b + 1]}. */
  public NodeLedger(NodeCounts.Kind kind, int[] offsets, int slots) {
    this.offsets = offsets;
    blocks = new NodeCounts[offsets.length - 1][slots];
    for (int b = 0; b < blocks.length; b++) {
      int own = offsets[b + 1] - offsets[b];
      Arrays.setAll(blocks[b], slot -> NodeCounts.none(kind, own));
    }
  }

  /** The counts, by block and slot. */
  public NodeCounts[][] blocks() {
    return blocks;
  }

  /** Counts a run, given the size of every node's cluster. */
  void addSizes(int slot, int[] sizes) {
    for (int b = 0; b < blocks.length; b++) {
      blocks[b][slot].addAll(sizes, offsets[b]);
    }
  }

  /** Counts a run for the nodes that a search has found, as reached or as reaching. */
  void addFound(int slot, ReachSearch search, boolean reaching) {
    for (int k = 0; k < search.found(); k++) {
      int node = search.node(k);
      int block = block(node);
      NodeCounts counts = blocks[block][slot];
      (reaching ? counts.reaching() : counts.reached())[node - offsets[block]]++;
    }
  }

  /** Counts some runs that reach a node. */
  public void addReached(int slot, int node, int runs) {
    int block = block(node);
    blocks[block][slot].reached()[node - offsets[block]] += runs;
  }

  /** The block that owns a node. */
  int block(int node) {
    int block = 0;
    for (int span = blocks.length; span > 1; span -= span / 2) {
      block += offsets[block + span / 2] <= node ? span / 2 : 0;
    }
    return block;
  }

  /** The number of a block's first node. */
  int offset(int block) {
    return offsets[block];
  }
}
