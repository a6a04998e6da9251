package dev.percolate.read;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The user's overrides for what is detected, as typed. Null leaves a choice to detection. A column
 * is a name or a number from 1.
 *
 * @param weight the column or attribute that holds each edge's weight, or null for no weights
 * @param maxWeight the largest weight allowed: 1 for probabilities, infinite for exposures
 * @param vertices a file that declares further nodes
 * @param directed whether readers send arcs, and so an undirected edge both ways
 * @param skipZeros a column in which a zero marks a row that is no edge
 */
public record ReadOptions(
    @Nullable String format,
    @Nullable String source,
    @Nullable String target,
    @Nullable Boolean header,
    @Nullable String delimiter,
    @Nullable String encoding,
    @Nullable String weight,
    double maxWeight,
    @Nullable String vertices,
    boolean directed,
    @Nullable String skipZeros)
    implements Serializable {
  /** No override and no weights. */
  public static final ReadOptions DETECT =
      new ReadOptions(null, null, null, null, null, null, null, 1, null, false, null);

  /** These options with other columns. */
  public ReadOptions withColumns(
      @Nullable String from, @Nullable String to, @Nullable String value) {
    return new ReadOptions(
        format, from, to, header, delimiter, encoding, value, maxWeight, vertices, directed,
        skipZeros);
  }
}
