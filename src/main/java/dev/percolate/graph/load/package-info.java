/**
 * Makes networks. Start at {@link dev.percolate.graph.load.Loader}, which numbers the nodes and
 * builds the blocks. {@code NodeTable} joins a value for each node to them, {@code Subnetwork}
 * makes a smaller network, and {@code Gather} brings one into a single task. Uses {@code graph} and
 * the interfaces of {@code engine}.
 */
package dev.percolate.graph.load;
