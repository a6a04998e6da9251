/**
 * Disjoint sets, for the trial readings of a table and for the graph alike. It uses no other
 * package.
 */
package dev.percolate.sets;
