/**
 * Chooses the nodes to protect. Start at {@link dev.percolate.solve.protect.Protection}, which lets
 * several rules propose nodes and keeps the best. {@code ScoreSearch} aims at λ, and {@code
 * WholeNetworkSearch} at the giant cluster. It may use the rest of {@code solve}, and {@code
 * simulate} to measure the giant.
 */
package dev.percolate.solve.protect;
