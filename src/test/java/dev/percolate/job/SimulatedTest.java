package dev.percolate.job;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.percolate.engine.Engine;
import dev.percolate.engine.Network;
import dev.percolate.engine.memory.MemoryEngine;
import dev.percolate.graph.Model;
import dev.percolate.graph.Model.Weighting;
import dev.percolate.graph.Networks;
import dev.percolate.simulate.Measured;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sampling, which serves networks too large for one task, against sweeps. */
class SimulatedTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void samplesAgreeWithSweepsAndIgnoreTheBlocks(boolean site) {
    Random random = new Random(1);
    long[] src = random.longs(1200, 0, 500).toArray();
    long[] dst = random.longs(1200, 0, 500).toArray();
    Model model = new Model(site, Weighting.NONE);
    double[] grid = {0.1, 0.3, 0.7};
    try (Engine engine = new MemoryEngine(2)) {
      Network network = Networks.load(engine, src, dst, 3).network();
      Measured sampled = Simulated.sample(network, model, grid, 1000, 1);
      Measured swept = Simulated.of(network, model, grid, 4000, 2).measured();
      for (int k = 0; k < grid.length; k++) {
        Measured.Point sample = sampled.points().get(k);
        Measured.Point sweep = swept.points().get(k);
        assertEquals(
            sweep.giantFraction(),
            sample.giantFraction(),
            1e-12 + 4 * Math.hypot(sweep.giantFractionError(), sample.giantFractionError()));
        assertEquals(sweep.meanSmallSize(), sample.meanSmallSize(), 0.08 * sweep.meanSmallSize());
        assertEquals(sweep.secondLargest(), sample.secondLargest(), 0.1 * sweep.secondLargest());
      }
      assertEquals(
          Simulated.sample(network, model, grid, 5, 1),
          Simulated.sample(Networks.load(engine, src, dst, 1).network(), model, grid, 5, 1));
    }
  }
}
