package dev.percolate.job;

import dev.percolate.engine.Engine;
import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.graph.Counts;
import dev.percolate.graph.Hashes;
import dev.percolate.graph.Model;
import dev.percolate.graph.PlainNetwork;
import dev.percolate.graph.components.Components;
import dev.percolate.graph.load.Gather;
import dev.percolate.graph.load.Subnetwork;
import dev.percolate.simulate.Measured;
import dev.percolate.simulate.Samples;
import dev.percolate.simulate.Simulation;
import dev.percolate.simulate.Tally;
import java.util.ArrayList;
import java.util.List;

/**
 * A simulation, spread over an engine.
 *
 * @param sampled whether the network was too large for sweeps, and was sampled at each p instead
 */
public record Simulated(Measured measured, boolean sampled) {
  /** What gathering and sorting the network into one task takes at its peak. */
  private static final int GATHER_BYTES_PER_EDGE = 48;

  private static final int GATHER_BYTES_PER_NODE = 80;
  private static final long MOST_FOR_SWEEPS = 1_000_000_000;

  static Simulated of(Network network, Model model, double[] grid, int runs, long seed) {
    Counts counts = network.counts();
    Engine engine = network.engine();
    engine.describe("simulation");
    long gathering =
        GATHER_BYTES_PER_EDGE * counts.edges() + GATHER_BYTES_PER_NODE * counts.nodes();
    if (gathering > engine.taskMemory()
        || Math.max(counts.edges(), counts.nodes()) > MOST_FOR_SWEEPS) {
      return new Simulated(sample(network, model, grid, runs, seed), true);
    }
    Simulation simulation =
        new Simulation((int) counts.nodes(), counts.edges(), model, grid, runs, seed);
    long room =
        engine.name().equals("memory")
            ? engine.taskMemory() / 2 / simulation.bytesPerThread()
            : Long.MAX_VALUE;
    int copies =
        (int) Math.max(1, Math.min(room, Math.min(engine.parallelism(), simulation.batches())));
    Shards<PlainNetwork> whole = Gather.of(network);
    Tally tally =
        whole
            .repeat(copies)
            .map((index, plain) -> simulation.run(plain, index, copies))
            .reduce(Tally::merge);
    whole.release();
    return new Simulated(simulation.finish(tally), false);
  }

  /**
   * Draws each run's open edges by hashing their ends' names, so that the blocks play no part, and
   * finds the components of what is left.
   */
  static Measured sample(Network network, Model model, double[] grid, int runs, long seed) {
    List<Measured.Point> points = new ArrayList<>();
    for (double p : grid) {
      Samples samples = new Samples(p, network.counts().nodes());
      for (int run = 0; run < runs; run++) {
        network.engine().describe("sample " + (run + 1) + " at p = " + p);
        Components clusters =
            Components.of(draw(network, model, p, Hashes.mix(Hashes.mix(seed) + run)));
        samples.add(
            clusters.largest().nodes(),
            clusters.secondNodes(),
            (double) clusters.network().counts().nodes(),
            clusters.squares());
        clusters.network().release();
      }
      points.add(samples.point());
    }
    return new Measured(points, Double.NaN, Double.NaN);
  }

  private static Network draw(Network network, Model model, double p, long key) {
    return Subnetwork.apply(
        network,
        (block, names, membership) -> {
          double[] marks = new double[names.size()];
          for (int i = 0; i < marks.length; i++) {
            double mark = uniform(names.hash(i) ^ key);
            marks[i] = model.site() && mark >= p ? Double.NaN : mark;
          }
          return marks;
        },
        (a, b, weight) -> {
          long pair =
              Hashes.mix(Double.doubleToLongBits(a)) + Hashes.mix(Double.doubleToLongBits(b));
          return uniform(pair) < model.open(model.site() ? 1 : p, weight);
        });
  }

  private static double uniform(long bits) {
    return (double) (Hashes.mix(bits) >>> 11) * 0x1p-53;
  }
}
