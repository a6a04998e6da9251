/**
 * Where runs are made: in tasks that each hold the whole network, or across its blocks. All ways
 * throw the same dice, and so find the same clusters. Start at {@link
 * dev.percolate.simulate.place.Runners}, which chooses. It uses {@code simulate.run}, {@code
 * engine} and {@code graph}.
 */
package dev.percolate.simulate.place;
