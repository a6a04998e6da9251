/**
 * Monte Carlo percolation: what message passing predicts, measured. Start at {@link
 * dev.percolate.simulate.Simulation} for clusters, and at {@link
 * dev.percolate.simulate.SpreadSimulation} for reach from sources. {@code run} and {@code spread}
 * make the runs, and {@code place} decides where. It uses {@code engine} and {@code graph}, and no
 * solver.
 */
package dev.percolate.simulate;
