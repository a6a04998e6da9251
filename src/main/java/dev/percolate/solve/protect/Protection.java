package dev.percolate.solve.protect;

import dev.percolate.engine.Engine;
import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.graph.Counts;
import dev.percolate.graph.components.Components;
import dev.percolate.simulate.Trial;
import dev.percolate.solve.Context;
import dev.percolate.solve.threshold.Spectrum;
import java.io.Serializable;
import java.util.List;

/**
 * The nodes to protect, and what removing them does. Several rules propose nodes, plain and
 * recounted degree among them, and the proposal that does best at the aim is chosen. So it is never
 * worse than those two.
 *
 * @param before with no node removed
 * @param byDegree with as many nodes as were chosen
 * @param batches how λ falls as the chosen nodes go
 * @param degreeBatches the same by degree, at the same counts
 * @param acrossBlocks whether the network was too large for the rules that need it in one task
 * @param converged whether every eigenvalue did
 */
public record Protection(
    Goal goal,
    Effect before,
    Effect chosen,
    Effect byDegree,
    Effect byRecountedDegree,
    List<Batch> batches,
    List<Batch> degreeBatches,
    boolean acrossBlocks,
    boolean converged)
    implements Serializable {
  /** Up to this size all the solves take less time in one task than their rounds do on Spark. */
  private static final long MOST_FOR_ONE_TASK = 300_000;

  /**
   * What is wanted.
   *
   * @param giant whether to aim at the trial's giant cluster, in place of λ
   */
  public record Goal(int budget, boolean giant, Trial trial) implements Serializable {}

  /**
   * What is left without some nodes.
   *
   * @param lambda NaN if it was not needed
   * @param giant the giant fraction, as the goal's trial measures it
   * @param giantError its standard error
   */
  public record Effect(Plan plan, double lambda, double giant, double giantError)
      implements Serializable {}

  /** λ without the first nodes of a plan. */
  public record Batch(int removed, double lambda) implements Serializable {}

  /** Chooses. The spectrum is the network's, and has its vector. */
  public static Protection of(Context context, Network network, Spectrum spectrum, Goal goal) {
    Counts counts = network.counts();
    Engine engine = network.engine();
    if (engine.inMemory() || counts.edges() + counts.nodes() > MOST_FOR_ONE_TASK) {
      return new Contest(context, network, spectrum, goal, engine.taskMemory()).decide();
    }
    engine.describe("protect, in one task");
    Engine.Factory engines = engine.inTask();
    double tolerance = context.tolerance();
    long maxRounds = context.maxRounds();
    boolean power = context.power();
    return network
        .inOneShard()
        .map(
            (only, all) -> {
              try (Engine local = engines.create()) {
                Shards<Network.Part> parts = local.shards(all.size(), all::get);
                Components copy =
                    Components.of(
                        Network.of(
                            local,
                            parts.map((b, part) -> part.nodes()),
                            parts.map((b, part) -> part.edges()),
                            parts.map((b, part) -> part.names())));
                Context plain = Context.plain(tolerance, maxRounds, power);
                Spectrum again = Spectrum.of(plain, copy, "", List.of(Spectrum.Extra.VECTOR), null);
                return of(plain, copy.network(), again, goal);
              }
            })
        .collect()
        .get(0);
  }

  /** The number of nodes chosen. */
  public int removed() {
    return chosen.plan().size();
  }
}
