/**
 * The giant cluster, the mean cluster sizes and the reach of sources, by the paper's message
 * passing. The equations stand in {@link dev.percolate.solve.messages.MessageEquation}, and {@link
 * dev.percolate.solve.messages.Sweep} applies them. {@link dev.percolate.solve.messages.Curve} and
 * {@link dev.percolate.solve.messages.Reach} are the ways in.
 *
 * <p>It may use what {@code solve} may, and no other question's package.
 */
package dev.percolate.solve.messages;
