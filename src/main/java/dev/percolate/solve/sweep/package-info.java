/**
 * One round of the paper's message passing, and what speeds a series of them up. The equations
 * stand in {@link dev.percolate.solve.sweep.MessageEquation}, and {@link
 * dev.percolate.solve.sweep.Sweep} applies them. {@code solve.messages} decides which rounds are
 * made.
 *
 * <p>It may use what {@code solve} may.
 */
package dev.percolate.solve.sweep;
