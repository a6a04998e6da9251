package dev.percolate.graph.load;

import dev.percolate.engine.Engine;
import dev.percolate.engine.Engine.RawEdges;
import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.graph.EdgeChunk;
import dev.percolate.graph.Keys;
import dev.percolate.graph.Names;
import dev.percolate.graph.load.BlockBuilder.Built;
import java.util.List;

/** Builds a network from edges as they were read: numbers the nodes, drops loops and repeats. */
public final class Loader {
  /** Keeps every array of a block, and every table that builds it, far from the JVM's limit. */
  private static final long MOST_BLOCK_ENTRIES = 1 << 27;

  private static final long MOST_BLOCK_TEXT = 1 << 29;

  /** From this many edges on, a collection takes little time beside the load. */
  private static final long LARGE_LOAD = 1 << 23;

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
    Shards<Names> names = numbering.names().anchor();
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
    Shards<Built> built = build(engine, numbering, builder, counts, sumRepeats);
    long received = built.map((index, block) -> block.received()).reduce(Long::sum);
    Network network = BlockBuilder.network(engine, built, names);
    built.release();
    collectGarbage(engine, raw);
    long distinct = directed ? network.counts().arcs() : network.counts().edges();
    return new Loaded(network, raw.size().edges() - received, received - distinct, labelled);
  }

  private static Shards<Built> build(
      Engine engine, Numbering numbering, BlockBuilder builder, int[] counts, boolean sumRepeats) {
    Shards<List<Keys>> packets =
        numbering.edges().exchange(counts.length, (index, placed) -> builder.route(placed));
    if (engine.inMemory()) {
      // The edges have been routed already, so they need not be held twice while they are sorted.
      numbering.scratch().forEach(Shards::release);
      numbering.edges().release();
    }
    Shards<Built> built =
        packets
            .map((index, keys) -> builder.build(index, counts[index], keys, sumRepeats))
            .anchor();
    if (!engine.inMemory()) {
      numbering.scratch().forEach(Shards::release);
    }
    return built;
  }

  /**
   * A large load leaves three times the network as garbage. The JVM would sooner grow than collect
   * it, and the solvers' vectors would then come on top of it instead of in its place.
   */
  private static void collectGarbage(Engine engine, RawEdges raw) {
    if (engine.inMemory() && raw.size().entries() > LARGE_LOAD) {
      System.gc();
    }
  }

  private static Numbering number(Engine engine, Shards<List<EdgeChunk>> chunks) {
    return engine.inMemory()
        ? DenseNumbering.of(engine, chunks).orElseGet(() -> HashNumbering.of(chunks))
        : HashNumbering.of(chunks);
  }
}
