package dev.percolate.simulate.place;

import dev.percolate.engine.Shards;
import dev.percolate.graph.Counts;
import dev.percolate.simulate.run.ClusterSums;
import dev.percolate.simulate.run.ClusterSweep;
import dev.percolate.simulate.run.Clusters;
import dev.percolate.simulate.run.Draw;
import dev.percolate.simulate.run.Levels;
import dev.percolate.simulate.run.LinkCursor;
import dev.percolate.simulate.run.Links;
import dev.percolate.simulate.run.NodeCounts;
import dev.percolate.simulate.run.NumberedLinks;
import dev.percolate.simulate.run.OpenLinks;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Runs on an undirected network whose nodes fit one task, though its edges do not.
 *
 * <p>Each run has a task that holds its clusters. The run goes up through the levels in stages. In
 * a stage, the blocks send that task the edges that open in the stage's levels, except those that
 * have both ends in the largest cluster. Past the threshold that leaves few, so a whole curve takes
 * a handful of passes over the edges, and several runs share each pass.
 */
final class StagedRuns implements ClusterRunner {
  /** Two copies of the clusters, the tickets and the sizes, in half of a task's memory. */
  private static final int BYTES_PER_NODE = 32;

  /** An edge in flight takes 8 bytes. The rest is room for buffers and for Spark's cache. */
  private static final int BYTES_PER_SENT_EDGE = 128;

  /** A run's next stage: the levels from {@code from} up to {@code until}. */
  private record Stage(int run, int from, int until) implements Serializable {
    /** Where the nodes' values at the stage's last level are kept, or -1. */
    int slot(Levels levels) {
      return from < until ? levels.slot(until - 1) : -1;
    }
  }

  /**
   * A run between two stages.
   *
   * @param sizes the size of each node's cluster, if the last stage ended at a slot
   */
  private record Paused(Stage next, Clusters clusters, ClusterSums sums, int[] sizes)
      implements Serializable {}

  /** What a run asks of the blocks, with a bit for each node of its largest cluster. */
  private record Call(Stage stage, long[] inside) implements Serializable {}

  /**
   * What a block sends to a run.
   *
   * @param later how many edges it would send at each level after the stage
   * @param arrivals how many of its nodes become present at each level
   * @param tickets those of its nodes, if the stage ends at a slot
   */
  private record Delivery(OpenLinks edges, int[] later, int[] arrivals, int[] tickets)
      implements Serializable {}

  private final Experiment experiment;
  private final int[] offsets;
  private final Shards<NumberedLinks> blocks;

  StagedRuns(Experiment experiment) {
    this.experiment = experiment;
    offsets = experiment.offsets();
    blocks = BlockLinks.numbered(experiment.network(), offsets).anchor();
  }

  static boolean fits(Experiment experiment) {
    long nodes = experiment.counts().nodes();
    return !experiment.counts().directed()
        && nodes < Integer.MAX_VALUE - 64
        && BYTES_PER_NODE * nodes <= experiment.memoryEach();
  }

  @Override
  public String method() {
    return "stages";
  }

  @Override
  public ClusterSums clusters(Levels levels, int first, int end, NodeTotals nodes) {

    // Every block gets every run's bits, which may take an eighth of its memory.
    long room = experiment.memoryEach() / (experiment.counts().nodes() + 1);
    int atOnce = (int) Math.min(room, experiment.engine().parallelism());
    Levels fine = levels.refined();
    ClusterSums sums = new ClusterSums(levels);
    for (int run = first; run < end; run += atOnce) {
      experiment.engine().describe("simulation, run " + (run + 1) + " of " + end);
      together(fine, run, Math.min(atOnce, end - run), nodes).forEach(sums::addAll);
    }

    return sums;
  }

  /** Takes some runs through all their stages, side by side. */
  private List<ClusterSums> together(Levels levels, int first, int count, NodeTotals nodes) {
    Experiment.Dice dice = experiment.dice();
    int targets = blocks.count();
    int all = offsets[targets];
    long capacity = Math.min(1 << 27, experiment.memoryEach() / BYTES_PER_SENT_EDGE);
    int opening = stageEnd(levels, 0, expectedEdges(levels), capacity);
    Shards<Paused> runs =
        experiment
            .engine()
            .shards(
                count,
                k ->
                    new Paused(
                        new Stage(first + k, 0, opening),
                        new Clusters(all),
                        new ClusterSums(levels),
                        new int[0]));
    List<Stage> stages = runs.map((k, run) -> run.next()).collect();
    while (stages.stream().anyMatch(stage -> stage.from() < levels.count())) {
      Shards<List<Call>> calls =
          runs.exchange(
              targets,
              (k, run) ->
                  Collections.nCopies(
                      targets, new Call(run.next(), run.clusters().largestAsBits())));
      Shards<List<Delivery>> deliveries =
          blocks
              .with(calls)
              .exchange(
                  count,
                  (block, both) ->
                      both.right().stream()
                          .map(call -> deliver(both.left(), call, dice, levels))
                          .toList());
      runs =
          Experiment.replace(
              runs, runs.zip(deliveries, (k, run, sent) -> advance(run, sent, levels, capacity)));
      count(runs, stages.stream().mapToInt(stage -> stage.slot(levels)).toArray(), offsets, nodes);
      stages = runs.map((k, run) -> run.next()).collect();
    }
    List<ClusterSums> sums = runs.map((k, run) -> run.sums()).collect();
    runs.release();
    return sums;
  }

  /** At most about this many edges open at each level, since t ≤ p max(1, w) in every model. */
  private long[] expectedEdges(Levels levels) {
    Counts counts = experiment.counts();
    double perUnit = (double) counts.edges() * Math.max(1, counts.mostWeight());
    long[] edges = new long[levels.count()];
    for (int level = 1; level < edges.length; level++) {
      double step = levels.p(level) - levels.p(level - 1);
      edges[level] = (long) Math.min((double) counts.edges(), perUnit * step);
    }
    return edges;
  }

  /** A stage takes as many levels as fit, one at least, and ends at the first with a slot. */
  private static int stageEnd(Levels levels, int from, long[] edges, long capacity) {
    long sent = 0;
    for (int level = from; level < levels.count(); level++) {
      sent += edges[level];
      if (level > from && (sent > capacity || levels.slot(level - 1) >= 0)) {
        return level;
      }
    }
    return levels.count();
  }

  private static Delivery deliver(
      NumberedLinks block, Call call, Experiment.Dice dice, Levels levels) {
    Stage stage = call.stage();
    Draw draw = dice.draw(levels, stage.run(), block.links());
    OpenLinks edges = new OpenLinks(levels.count(), block.links().size() / 16);
    int[] needed = new int[levels.count() + 1];
    if (stage.from() < levels.count()) {
      byte[] inside = new byte[block.number().length];
      for (int node = 0; node < inside.length; node++) {
        inside[node] =
            (byte) (call.inside()[block.number()[node] >>> 6] >>> block.number()[node] & 1);
      }
      for (LinkCursor piece = draw.links(); piece.next(); ) {
        select(piece, block.links(), inside, stage, needed);
        edges.add(piece, block);
      }
    }
    int[] tickets = new int[stage.slot(levels) < 0 ? 0 : block.own()];
    Arrays.setAll(tickets, node -> draw.ticket(node, stage.until() - 1));
    return new Delivery(edges.trim(), needed, draw.arrivals(block.own()), tickets);
  }

  /** Closes the edges that the stage does not need, and counts by level those that any may. */
  private static void select(
      LinkCursor piece, Links links, byte[] inside, Stage stage, int[] needed) {
    int never = needed.length - 1;
    for (int k = 0; k < piece.count(); k++) {
      int both = inside[links.from()[piece.link(k)]] & inside[links.to()[piece.link(k)]];
      int opens = Math.max(piece.level(k), never * both);
      needed[opens]++;
      piece.setLevel(k, opens >= stage.from() && opens < stage.until() ? opens : never);
    }
  }

  private static Paused advance(Paused run, List<Delivery> sent, Levels levels, long capacity) {
    Stage stage = run.next();
    Clusters clusters = new Clusters(run.clusters());
    ClusterSums sums = new ClusterSums(levels).addAll(run.sums());
    ClusterSweep sweep = new ClusterSweep(clusters);
    for (int level = stage.from(); level < stage.until(); level++) {
      for (Delivery delivery : sent) {
        clusters.add(delivery.arrivals()[level]);
      }
      for (Delivery delivery : sent) {
        sweep.open(delivery.edges(), level);
      }
      sums.addMark(stage.run(), level, clusters.second());
      if (levels.point(level) >= 0) {
        sums.addPoint(stage.run(), level, clusters.census(levels.sizes()));
      }
    }
    int[] tickets = sent.stream().flatMapToInt(one -> Arrays.stream(one.tickets())).toArray();
    int[] sizes = new int[tickets.length];
    if (stage.slot(levels) >= 0) {
      clusters.sizes(node -> tickets[node], sizes);
    }
    long[] later = new long[levels.count()];
    Arrays.setAll(later, level -> sent.stream().mapToLong(one -> one.later()[level]).sum());
    int until = stageEnd(levels, stage.until(), later, capacity);
    return new Paused(new Stage(stage.run(), stage.until(), until), clusters, sums, sizes);
  }

  /** Sends the cluster sizes of the runs that have reached a slot to the nodes' blocks. */
  private static void count(Shards<Paused> runs, int[] slots, int[] offsets, NodeTotals nodes) {
    for (int slot : Arrays.stream(slots).filter(s -> s >= 0).distinct().toArray()) {
      Shards<List<int[]>> sizes =
          runs.exchange(
              offsets.length - 1,
              (k, run) ->
                  IntStream.range(0, offsets.length - 1)
                      .mapToObj(
                          b ->
                              slots[k] == slot
                                  ? Arrays.copyOfRange(run.sizes(), offsets[b], offsets[b + 1])
                                  : new int[0])
                      .toList());
      nodes.add(
          slot,
          sizes.map(
              (block, received) -> {
                int own = offsets[block + 1] - offsets[block];
                NodeCounts counts = NodeCounts.none(NodeCounts.Kind.CLUSTERS, own);
                received.stream()
                    .filter(run -> run.length > 0)
                    .forEach(run -> counts.addAll(run, 0));
                return counts;
              }));
    }
  }

  void release() {
    blocks.release();
  }
}
