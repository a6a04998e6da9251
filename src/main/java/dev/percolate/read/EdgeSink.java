package dev.percolate.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;

/**
 * Receives what a reader finds, loops and repeats included. A node is its text: the number 7, the
 * string "7" and the byte '7' are one node, and "007" is another. Weights are ignored unless the
 * run asked for them. The methods for numbers and bytes are only faster ways to say the same.
 */
public interface EdgeSink {
  /** An edge between two nodes named by non-negative numbers in their shortest decimal form. */
  default void edge(int source, int target, double weight) {
    edge(Integer.toString(source), Integer.toString(target), weight);
  }

  /** An edge between two nodes named by ranges of valid UTF-8, which are copied. */
  default void edge(byte[] text, int from, int to, int otherFrom, int otherTo, double weight) {
    String source = new String(text, from, to - from, UTF_8);
    edge(source, new String(text, otherFrom, otherTo - otherFrom, UTF_8), weight);
  }

  /** An edge between two named nodes. */
  void edge(String source, String target, double weight);

  /** Declares a node, which then counts even without an edge. */
  default void node(int id) {
    node(Integer.toString(id), null);
  }

  /** Declares a node, with its label if it has one. */
  void node(String id, @Nullable String label);
}
