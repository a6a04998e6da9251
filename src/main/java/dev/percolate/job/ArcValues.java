package dev.percolate.job;

import dev.percolate.engine.Shards;
import dev.percolate.engine.Workspace.State;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.graph.Names;
import dev.percolate.solve.messages.Point;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * One block's arcs with the names of their ends, and their messages at some values of p. The {@code
 * messages} table and the library both read them here.
 */
public record ArcValues(EdgeBlock edges, Names names, List<State> points) implements Serializable {
  /** The arcs with their messages at every p of the curve. */
  public static Shards<ArcValues> of(Findings findings) {
    Shards<ArcValues> values = named(findings);
    for (Point point : findings.curve()) {
      values = with(values, point);
    }
    return values;
  }

  /** The arcs alone. */
  static Shards<ArcValues> named(Findings findings) {
    return findings
        .network()
        .named()
        .map((block, both) -> new ArcValues(both.left(), both.right(), List.of()));
  }

  /** Adds the messages at one more p. */
  static Shards<ArcValues> with(Shards<ArcValues> values, Point point) {
    return values.zip(
        Objects.requireNonNull(point.vectors()),
        (block, arcs, state) ->
            new ArcValues(arcs.edges, arcs.names, NodeValues.plus(arcs.points, state)));
  }

  /** The numbers of the arcs that exist. */
  public IntStream arcs() {
    return IntStream.range(0, 2 * edges.size()).filter(edges::hasArc);
  }

  /** The node that an arc's message comes from. */
  public String source(int arc) {
    return names.get(edges.tail(arc));
  }

  /** The node that it goes to. */
  public String target(int arc) {
    return names.get(edges.head(arc));
  }

  /** H at z = 1. */
  public double message(int point, int arc) {
    return Point.messages(points.get(point))[arc];
  }

  /** H′ at z = 1. */
  public double derivative(int point, int arc) {
    return Point.derivatives(points.get(point))[arc];
  }
}
