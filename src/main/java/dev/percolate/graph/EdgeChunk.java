package dev.percolate.graph;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Some edges and declared nodes as they were read.
 *
 * @param ends two names per edge
 */
public record EdgeChunk(Names ends, double @Nullable [] weights, Names declared)
    implements Serializable {
  /**
   * How much some chunks hold.
   *
   * @param edges loops and repeats included
   * @param entries the edges and the declared nodes
   * @param textBytes of all names that are not plain numbers, repeats included
   */
  public record Size(long edges, long entries, long textBytes) implements Serializable {
    public static final Size NONE = new Size(0, 0, 0);

    public Size plus(Size other) {
      return new Size(edges + other.edges, entries + other.entries, textBytes + other.textBytes);
    }
  }

  /** The number of edges and declared nodes. */
  public int entries() {
    return ends.size() / 2 + declared.size();
  }

  public Size size() {
    return new Size(ends.size() / 2, entries(), (long) ends.textBytes() + declared.textBytes());
  }

  /** Whether all names are plain numbers, and none has a label. */
  public boolean allNumbers() {
    return ends.allNumbers() && declared.allNumbers() && !declared.labelled();
  }

  /** The largest of the names that are numbers, or 0. */
  public int mostNumber() {
    return Math.max(ends.mostNumber(), declared.mostNumber());
  }
}
