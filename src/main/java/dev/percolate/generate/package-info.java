/**
 * Random networks, written as edge lists. Start at {@link dev.percolate.generate.RandomNetwork} for
 * the kinds, and at {@link dev.percolate.generate.NetworkWriter} for the files. Uses only {@code
 * store}.
 */
package dev.percolate.generate;
