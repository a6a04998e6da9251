/**
 * What a network is: blocks of primitive arrays, and the names, counts and model that go with them.
 * Start at {@link dev.percolate.graph.EdgeBlock} for the layout, and at {@link
 * dev.percolate.graph.EdgeArrays} for direction and weights. Uses only {@code sets} and {@code
 * read}, whose edges {@link dev.percolate.graph.ChunkSink} receives.
 */
package dev.percolate.graph;
