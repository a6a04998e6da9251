package dev.percolate.read.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.percolate.read.EdgeSink;
import dev.percolate.read.IdSpelling;
import org.jspecify.annotations.Nullable;

/**
 * Stands between every reader and its sink. It notes how ids that are whole numbers are written,
 * and makes 7 of 7.0 unless the input is known to write them all so.
 */
public record WholeIds(EdgeSink sink, IdSpelling spelling, ReadNotes notes) implements EdgeSink {
  @Override
  public void edge(int source, int target, double weight) {
    notes.plainIds = true;
    sink.edge(source, target, weight);
  }

  @Override
  public void edge(byte[] text, int from, int to, int otherFrom, int otherTo, double weight) {
    long a = number(text, from, to);
    long b = number(text, otherFrom, otherTo);
    if (a == IdSpelling.NONE && b == IdSpelling.NONE) {
      sink.edge(text, from, to, otherFrom, otherTo, weight);
    } else if ((a | b) >>> 31 == 0) {
      sink.edge((int) a, (int) b, weight);
    } else {
      edge(
          new String(text, from, to - from, UTF_8),
          new String(text, otherFrom, otherTo - otherFrom, UTF_8),
          weight);
    }
  }

  @Override
  public void edge(String source, String target, double weight) {
    sink.edge(id(source), id(target), weight);
  }

  @Override
  public void node(int id) {
    sink.node(id);
  }

  @Override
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
