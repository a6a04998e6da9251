/**
 * The mathematics, written once for both engines. Each question has a package below this one:
 * {@code threshold}, {@code messages}, {@code sizes} and {@code protect}. Here is what they share.
 * Start at {@link dev.percolate.solve.Solve}, which runs a solver's steps, and {@link
 * dev.percolate.solve.Occupation}, which gives each arc its probability.
 *
 * <p>It may use {@code graph}, {@code engine} and {@code checkpoint}, but no particular engine.
 */
package dev.percolate.solve;
