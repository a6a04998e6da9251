package dev.percolate.job;

import dev.percolate.engine.Network;
import dev.percolate.graph.Model;
import dev.percolate.simulate.Measured;
import dev.percolate.simulate.Simulation;

/** A simulation's results. */
public record Simulated(Measured measured, boolean sampled) {
  static Simulated of(Network network, Model model, double[] grid, int runs, long seed) {
    try (Simulation simulation = new Simulation(network, model, seed)) {
      Simulation.Wanted wanted = new Simulation.Wanted(grid, new double[0], 0, true);
      return new Simulated(simulation.plan(wanted).after(runs), false);
    }
  }
}
