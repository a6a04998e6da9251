package dev.percolate.read.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.percolate.read.EdgeSink;
import dev.percolate.read.IdSpelling;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Stands between every reader and the engine's {@link EdgeSink}, whose methods it has. It counts
 * the edges, notes how ids that are whole numbers are written, and makes 7 of 7.0 unless the input
 * is known to write them all so.
 *
 * @param bothWays whether each edge goes on as two arcs, and a loop as one
 */
public record ReaderSink(EdgeSink sink, IdSpelling spelling, ReadNotes notes, boolean bothWays) {
  /** Notes what the file declares of some edges, and returns where to send them. */
  public ReaderSink declared(boolean directed) {
    if (directed) {
      notes.facts.add(
          notes.keepsDirection
              ? "declared directed"
              : "declared directed, direction ignored (--directed keeps it)");
    } else if (notes.keepsDirection) {
      notes.facts.add("edges declared undirected are read as two arcs");
      return new ReaderSink(sink, spelling, notes, true);
    }
    return this;
  }

  /** Sends an edge and notes nothing, for a loop that takes its notes once for many rows. */
  public void unnoted(int source, int target, double weight) {
    sink.edge(source, target, weight);
    if (bothWays && source != target) {
      sink.edge(target, source, weight);
    }
  }

  public void edge(int source, int target, double weight) {
    notes.plainIds = true;
    notes.edges++;
    unnoted(source, target, weight);
  }

  public void edge(byte[] text, int from, int to, int otherFrom, int otherTo, double weight) {
    long a = number(text, from, to);
    long b = number(text, otherFrom, otherTo);
    if (a == IdSpelling.NONE && b == IdSpelling.NONE) {
      notes.edges++;
      sink.edge(text, from, to, otherFrom, otherTo, weight);
      if (bothWays && !Arrays.equals(text, from, to, text, otherFrom, otherTo)) {
        sink.edge(text, otherFrom, otherTo, from, to, weight);
      }
    } else if ((a | b) >>> 31 == 0) {
      notes.edges++;
      unnoted((int) a, (int) b, weight);
    } else {
      String source = new String(text, from, to - from, UTF_8);
      edge(source, new String(text, otherFrom, otherTo - otherFrom, UTF_8), weight);
    }
  }

  public void edge(String source, String target, double weight) {
    notes.edges++;
    sink.edge(id(source), id(target), weight);
    if (bothWays && !source.equals(target)) {
      sink.edge(id(target), id(source), weight);
    }
  }

  public void node(int id) {
    sink.node(id);
  }

  public void node(String id, @Nullable String label) {
    sink.node(id(id), label);
  }

  private String id(String id) {
    byte[] text = id.getBytes(ISO_8859_1);
    long number = number(text, 0, text.length);
    return number == IdSpelling.NONE ? id : Long.toString(number);
  }

  /** The number that takes an id's place, or NONE. */
  private long number(byte[] text, int from, int to) {
    long number = IdSpelling.number(text, from, to);
    if (number <= IdSpelling.ROUNDED || spelling == IdSpelling.DECIMAL) {
      notes.plainIds |=
          IdSpelling.digitsEnd(text, from, to) == to && (text[from] != '0' || to == from + 1);
      return IdSpelling.NONE;
    }
    notes.respelledIds = true;
    // Nobody names a node 7.000e+00, as NumPy writes it.
    notes.plainIds |= to - from > 4 && text[to - 4] == 'e';
    return number;
  }
}
