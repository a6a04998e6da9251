package dev.percolate.checkpoint;

import dev.percolate.engine.Shards;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one solve has found: numbers and vectors, by names that say what they are and not how they
 * were reached. So any solver for the same question can go on from them.
 *
 * @param finished whether this is a converged result, and not a stage on the way
 * @param rounds the passes over the edges that it took
 * @param vectors each block's vectors by name; null if there are none
 */
public record Save(
    boolean finished,
    long rounds,
    Map<String, Double> numbers,
    Set<String> vectorNames,
    @Nullable Shards<Map<String, double[]>> vectors) {
  /** The number that says to which tolerance a result has converged. */
  public static final String TOLERANCE = "tolerance";

  /** What a solve without an earlier run starts from. */
  public static final Save NONE = new Save(false, 0, Map.of(), Set.of(), null);

  /** A number, or NaN if it was not saved. */
  public double number(String name) {
    return numbers.getOrDefault(name, Double.NaN);
  }
}
