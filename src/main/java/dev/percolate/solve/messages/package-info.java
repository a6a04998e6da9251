/**
 * The giant cluster, the mean cluster sizes and the reach of sources, by the paper's message
 * passing. {@link dev.percolate.solve.messages.Curve} and {@link
 * dev.percolate.solve.messages.Reach} are the ways in, and {@link
 * dev.percolate.solve.messages.Messages} steers the rounds of {@code solve.sweep}.
 *
 * <p>It may use what {@code solve} may, and no other question's package.
 */
package dev.percolate.solve.messages;
