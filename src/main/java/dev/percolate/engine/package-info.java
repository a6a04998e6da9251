/**
 * What an engine is: it holds a {@link dev.percolate.engine.Network} in blocks and runs passes over
 * them, and knows no mathematics. Start at {@link dev.percolate.engine.Engine}. {@code Shards} is a
 * value for each block, and {@code Step} one round of a solver. Uses {@code graph} and {@code
 * read}, and neither of the two engines below it.
 */
package dev.percolate.engine;
