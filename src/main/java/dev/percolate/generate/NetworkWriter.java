package dev.percolate.generate;

import dev.percolate.store.Draft;
import dev.percolate.store.Storage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.zip.GZIPOutputStream;

/**
 * Writes a random network as a tab-separated edge list, and its nodes as a second list, since an
 * edge list cannot show those that have no edge.
 */
public final class NetworkWriter implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int EDGES_PER_PART = 5_000_000;

  /** The most parts, so that five digits number them. */
  public static final int MAX_PARTS = 100_000;

  /** The folder of nodes inside a folder of parts. Readers of the edges skip it by its name. */
  static final String VERTICES = "_vertices";

  private final RandomNetwork network;
  private final int parts;

  /** Cuts the network into this many parts, or with 0 into as many as suit its size. */
  public NetworkWriter(RandomNetwork network, int parts) {
    if (parts < 0 || parts > MAX_PARTS) {
      throw RandomNetwork.impossible("--partitions must be from 1 to " + MAX_PARTS + ".");
    }
    double work = Math.max(network.expectedEdges(), (double) network.nodes());
    int suited = (int) Math.min(MAX_PARTS, Math.ceil(work / EDGES_PER_PART));
    this.network = network;
    this.parts = !network.divisible() ? 1 : parts > 0 ? parts : suited;
  }

  /** The number of parts. */
  public int parts() {
    return parts;
  }

  /** Writes one part into a folder and returns its number of edges. Safe to retry or run twice. */
  public long writePart(int part, Storage storage, String folder) throws IOException {
    String name = "/part-" + Integer.toString(MAX_PARTS + part).substring(1) + ".txt";
    try (Draft nodes = new Draft(storage, folder + "/" + VERTICES + name);
        Draft edges = new Draft(storage, folder + name)) {
      writeNodes(part, parts, nodes.stream());
      nodes.commit();
      long count = writeEdges(part, parts, edges.stream());
      edges.commit();
      return count;
    }
  }

  /** Writes the whole network as two files and returns its number of edges. */
  long writeWhole(OutputStream edges, OutputStream vertices, boolean gzip) throws IOException {
    writeNodes(0, 1, vertices);
    return writeEdges(0, 1, gzip ? new GZIPOutputStream(edges, 1 << 16) : edges);
  }

  private long writeEdges(int part, int of, OutputStream out) throws IOException {
    try (EdgeLines lines = new EdgeLines(out)) {
      if (part == 0) {
        lines.comment(network.describe() + " on " + network.nodes + " nodes, seed " + network.seed);
      }
      network.make(part, of, lines);
      return lines.edges();
    }
  }

  private void writeNodes(int part, int of, OutputStream out) throws IOException {
    try (EdgeLines lines = new EdgeLines(out)) {
      long end = network.nodes * (part + 1) / of;
      for (long node = network.nodes * part / of; node < end; node++) {
        lines.node(node);
      }
    }
  }
}
