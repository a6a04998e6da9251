/**
 * What some sources reach, in 64 runs at once. Start at {@link
 * dev.percolate.simulate.spread.SpreadSearch}. It uses {@code graph} and {@code simulate.run}, and
 * knows no engine.
 */
package dev.percolate.simulate.spread;
