package dev.percolate.graph;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A whole simple network in one JVM: nodes 0 to {@code nodes - 1}, and each edge once. See {@link
 * EdgeArrays}. The arrays are shared between threads and never changed.
 */
public record PlainNetwork(
    int nodes,
    int[] from,
    int[] to,
    double @Nullable [] weights,
    byte @Nullable [] arcBits,
    NodeInputs inputs)
    implements EdgeArrays, Serializable {}
