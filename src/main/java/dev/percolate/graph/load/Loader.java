package dev.percolate.graph.load;

import dev.percolate.engine.Engine;
import dev.percolate.engine.Engine.RawEdges;
import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.graph.EdgeChunk;
import dev.percolate.graph.Names;
import dev.percolate.graph.load.BlockBuilder.Built;
import java.util.List;

/** Builds a network from edges as they were read: numbers the nodes, drops loops and repeats. */
public final class Loader {
  /** Keeps every array of a block, and every table that builds it, far from the JVM's limit. */
  private static final long MOST_BLOCK_ENTRIES = 1 << 27;

  private static final long MOST_BLOCK_TEXT = 1 << 29;

  /** A network, and what was dropped to make it simple. */
  public record Loaded(Network network, long loops, long repeats, boolean labelled) {}

  private Loader() {}

  /** The wanted number of blocks, or more where a block would come near an array's limit. */
  public static int blocks(int wanted, long entries, long textBytes) {
    long least = Math.max(entries / MOST_BLOCK_ENTRIES, textBytes / MOST_BLOCK_TEXT) + 1;
    return Math.toIntExact(Math.max(wanted, least));
  }

  /**
   * Builds the blocks, and releases the raw edges.
   *
   * @param sumRepeats whether a repeat gets the sum of its weights, in place of the largest
   * @param directed whether an edge leads from its first end to its second only. A repeat is then
   *     the same arc again
   */
  public static Loaded load(
      Engine engine, RawEdges raw, int blocks, boolean sumRepeats, boolean directed) {
    engine.describe("number the nodes");
    Numbering numbering = number(engine, raw.deal(blocks));
    raw.release();
    Shards<Names> names = numbering.names().keep();
    List<int[]> owned =
        names.map((index, own) -> new int[] {own.size(), own.labelled() ? 1 : 0}).collect();
    int[] counts = new int[blocks];
    int most = 0;
    boolean labelled = false;
    for (int block = 0; block < blocks; block++) {
      counts[block] = owned.get(block)[0];
      most = Math.max(most, counts[block]);
      labelled |= owned.get(block)[1] == 1;
    }
    engine.describe("build the blocks");
    BlockBuilder builder = BlockBuilder.of(blocks, most, directed);
    Shards<Built> built =
        numbering
            .edges()
            .exchange(blocks, (index, placed) -> builder.route(placed))
            .map((index, packets) -> builder.build(index, counts[index], packets, sumRepeats))
            .keep();
    numbering.scratch().forEach(Shards::release);
    long received = built.map((index, block) -> block.received()).reduce(Long::sum);
    Network network = BlockBuilder.network(engine, built, names, false);
    built.release();
    long distinct = directed ? network.counts().arcs() : network.counts().edges();
    return new Loaded(network, raw.edges() - received, received - distinct, labelled);
  }

  /** The same, ignoring direction. */
  public static Loaded load(Engine engine, RawEdges raw, int blocks, boolean sumRepeats) {
    return load(engine, raw, blocks, sumRepeats, false);
  }

  private static Numbering number(Engine engine, Shards<List<EdgeChunk>> chunks) {
    return engine.inMemory()
        ? DenseNumbering.of(engine, chunks).orElseGet(() -> HashNumbering.of(chunks))
        : HashNumbering.of(chunks);
  }
}
