/**
 * The distribution of small-cluster sizes, from the message equation at complex z. Start at {@link
 * dev.percolate.solve.sizes.SizeDistribution}.
 *
 * <p>It may use what {@code solve} may, and no other question's package.
 */
package dev.percolate.solve.sizes;
