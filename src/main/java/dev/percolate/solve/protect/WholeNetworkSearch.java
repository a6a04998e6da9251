package dev.percolate.solve.protect;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.graph.Counts;
import dev.percolate.graph.Hashes;
import dev.percolate.graph.PlainNetwork;
import dev.percolate.graph.load.Gather;
import dev.percolate.graph.load.Gathered;
import dev.percolate.simulate.Trial;
import dev.percolate.solve.Ranking.Entry;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The rules that need the whole network in one task. */
final class WholeNetworkSearch implements AutoCloseable {
  /** Each search starts by taking out this many times the budget. None is best on all networks. */
  private static final int[] MULTIPLES = {25, 2, 10, 4};

  /** There are about as many worlds as make this many edges. */
  private static final int WORLD_EDGES = 1_000_000;

  private record Start(Gathered all, Worlds worlds, int[] order) implements Serializable {}

  private final Network network;
  private final Shards<Gathered> gathered;

  WholeNetworkSearch(Network network) {
    this.network = network;
    gathered = Gather.withOrigins(network);
  }

  /** Whether a task with this many bytes has room. */
  static boolean fits(Counts counts, long taskMemory) {
    return 100 * counts.edges() + 200 * counts.nodes() <= taskMemory
        && Math.max(counts.edges(), counts.nodes()) <= 500_000_000;
  }

  /** By degree, counted again after every node. */
  Plan recounted(int count) {
    return gathered
        .map(
            (only, all) -> {
              PlainNetwork plain = all.network();
              int[] nodes =
                  Recount.first(count, Adjacency.of(plain), arc -> plain.hasArc(arc) ? 1 : 0);
              return plan(Plan.Rule.RECOUNTED_DEGREE, all, nodes);
            })
        .collect()
        .get(0);
  }

  /** See {@link WalkSearch}. */
  Plan byWalks(int budget) {
    return gathered
        .map((only, all) -> plan(Plan.Rule.WALKS, all, WalkSearch.of(all.network(), budget)))
        .collect()
        .get(0);
  }

  /** Several choices that aim at a small giant cluster in the trial. */
  List<Plan> putBack(int budget, Trial trial) {
    Counts counts = network.counts();
    int worlds =
        Trial.certain(counts, trial.model(), trial.p())
            ? 1
            : (int)
                Math.max(2, Math.min(Worlds.MOST, WORLD_EDGES / (counts.edges() + counts.nodes())));
    Shards<Start> start = gathered.map((only, all) -> start(all, budget, trial, worlds)).anchor();
    List<Plan> plans =
        start
            .repeat(MULTIPLES.length)
            .map(
                (task, from) -> {
                  int[] out =
                      Arrays.copyOf(
                          from.order(), times(MULTIPLES[task], budget, from.order().length));
                  int[] nodes =
                      new PutBack(from.worlds())
                          .search(out, budget, Hashes.mix(trial.seed()) + task);
                  return plan(Plan.Rule.PUT_BACK, from.all(), nodes);
                })
            .collect();
    start.release();
    return plans;
  }

  /** Nodes go out by their recounted degree, in which an arc counts as often as it works. */
  private static Start start(Gathered all, int budget, Trial trial, int worlds) {
    PlainNetwork plain = all.network();
    Adjacency rows = Adjacency.of(plain);
    int[] order =
        Recount.first(
            times(MULTIPLES[0], budget, plain.nodes()),
            rows,
            arc ->
                trial.model().open(trial.p(), plain.arcWeight(arc))
                    * (plain.hasArc(arc) ? 1 : 0)
                    * plain.presence(plain.tail(arc))
                    * plain.presence(plain.head(arc)));
    return new Start(all, Worlds.draw(rows, trial.model(), trial.p(), worlds, trial.seed()), order);
  }

  private static int times(int multiple, int budget, int most) {
    return (int) Math.min(most, (long) multiple * budget);
  }

  private static Plan plan(Plan.Rule rule, Gathered all, int[] nodes) {
    List<Entry> entries = new ArrayList<>();
    for (int node : nodes) {
      entries.add(
          new Entry(
              all.block(node),
              all.index(node),
              all.names().get(node),
              all.names().label(node),
              0,
              0));
    }
    return new Plan(rule, entries);
  }

  @Override
  public void close() {
    gathered.release();
  }
}
