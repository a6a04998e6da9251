package dev.percolate.read.io;

import dev.percolate.read.EdgeSink;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Sends each edge on as two arcs, and a loop as one. */
public record BothWays(EdgeSink sink) implements EdgeSink {
  @Override
  public void edge(int source, int target, double weight) {
    sink.edge(source, target, weight);
    if (source != target) {
      sink.edge(target, source, weight);
    }
  }

  @Override
  public void edge(byte[] text, int from, int to, int otherFrom, int otherTo, double weight) {
    sink.edge(text, from, to, otherFrom, otherTo, weight);
    if (!Arrays.equals(text, from, to, text, otherFrom, otherTo)) {
      sink.edge(text, otherFrom, otherTo, from, to, weight);
    }
  }

  @Override
  public void edge(String source, String target, double weight) {
    sink.edge(source, target, weight);
    if (!source.equals(target)) {
      sink.edge(target, source, weight);
    }
  }

  @Override
  public void node(int id) {
    sink.node(id);
  }

  @Override
  public void node(String id, @Nullable String label) {
    sink.node(id, label);
  }
}
