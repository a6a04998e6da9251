/**
 * The threshold, from the leading eigenvalue of the non-backtracking matrix, and the centrality,
 * from its eigenvector. Start at {@link dev.percolate.solve.threshold.Spectrum}. {@link
 * dev.percolate.solve.threshold.Radius} says which solver takes which problem, and {@link
 * dev.percolate.solve.threshold.Pencil} has the Ihara–Bass operator.
 *
 * <p>It may use what {@code solve} may, and no other question's package.
 */
package dev.percolate.solve.threshold;
