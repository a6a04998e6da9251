package dev.percolate.graph;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of each of some nodes. An input that was not given takes no memory.
 *
 * @param probabilities each node's probability of being present
 * @param sources 1 for a node at which a spread starts, else 0
 */
public record NodeInputs(double @Nullable [] probabilities, double @Nullable [] sources)
    implements Serializable {
  public static final NodeInputs NONE = new NodeInputs(null, null);

  /** The probability a that a node is present: 1 unless given, and always 1 for a source. */
  public double presence(int node) {
    return probabilities == null || isSource(node) ? 1 : probabilities[node];
  }

  public boolean isSource(int node) {
    return sources != null && sources[node] != 0;
  }

  /** The inputs of the nodes at these places. */
  public NodeInputs select(int[] places) {
    return new NodeInputs(select(probabilities, places), select(sources, places));
  }

  /** The inputs of several lists of nodes, laid end to end. All have the same inputs given. */
  public static NodeInputs concat(List<NodeInputs> parts) {
    return new NodeInputs(
        concat(parts, NodeInputs::probabilities), concat(parts, NodeInputs::sources));
  }

  private static double @Nullable [] select(double @Nullable [] values, int[] places) {
    return values == null ? null : Arrays.stream(places).mapToDouble(i -> values[i]).toArray();
  }

  private static double @Nullable [] concat(
      List<NodeInputs> parts, Function<NodeInputs, double @Nullable []> input) {
    return input.apply(parts.get(0)) == null
        ? null
        : parts.stream().map(input).flatMapToDouble(Arrays::stream).toArray();
  }
}
