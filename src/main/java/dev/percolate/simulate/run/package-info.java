/**
 * One run of a simulation, on plain arrays: which links are open at which p, the clusters that they
 * form, and what they reach. Start at {@link dev.percolate.simulate.run.Draw}. It uses {@code
 * graph} only, and knows no engine.
 */
package dev.percolate.simulate.run;
