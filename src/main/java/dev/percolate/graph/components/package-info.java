/**
 * Connected components, direction ignored. Start at {@link
 * dev.percolate.graph.components.Components}. Uses {@code graph}, {@code graph.load} and the
 * interfaces of {@code engine}.
 */
package dev.percolate.graph.components;
