/**
 * What is connected. Start at {@link dev.percolate.graph.components.Components}, which ignores
 * direction; {@code StrongComponents} and {@code Flood} follow it. Uses {@code graph}, {@code
 * graph.load}, {@code sets} and the interfaces of {@code engine}.
 */
package dev.percolate.graph.components;
