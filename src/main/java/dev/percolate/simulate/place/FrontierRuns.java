package dev.percolate.simulate.place;

import dev.percolate.engine.Shards;
import dev.percolate.engine.Shards.Both;
import dev.percolate.graph.Counts;
import dev.percolate.graph.NodeBlock;
import dev.percolate.simulate.run.Levels;
import dev.percolate.simulate.run.Neighbours;
import dev.percolate.simulate.run.NodeCounts;
import dev.percolate.simulate.spread.SpreadDraw;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Spreads across the blocks. In a round, the nodes that have just arrived, or arrived at a lower
 * level, try their steps in every block that has any, and the nodes so reached tell their owners.
 * Only those nodes travel, and many runs share each round, so small outbreaks take a few short
 * rounds however large the network is.
 */
final class FrontierRuns implements SpreadRunner {
  /** For each run in hand, a list of the local nodes that it reaches, in and out. */
  private static final int BYTES_PER_REACHED_NODE = 64;

  private static final int MOST_AT_ONCE = 1024;

  /** A block's lists of {@link Arrivals}, one for each run: all so far, and the last round's. */
  private record Front(long[][] known, long[][] fresh) implements Serializable {}

  private final Experiment experiment;
  private final Shards<BlockLinks> blocks;

  FrontierRuns(Experiment experiment, Shards<BlockLinks> blocks) {
    this.experiment = experiment;
    this.blocks = blocks;
  }

  @Override
  public String method() {
    return "frontiers";
  }

  @Override
  public long[][] spread(Levels levels, int first, int end, NodeTotals nodes) {
    Shards<Both<BlockLinks, Neighbours>> steps =
        blocks
            .map(
                (b, block) ->
                    new Both<>(block.only(link -> false), Neighbours.of(block.links(), false)))
            .anchor();
    Counts counts = experiment.counts();
    double width = (double) (counts.nodes() + counts.ghosts()) / counts.blocks();
    double room = (double) experiment.memoryEach() / BYTES_PER_REACHED_NODE;
    double degree = (double) counts.arcs() / (double) counts.nodes();
    List<long[]> reached = new ArrayList<>();
    // The first runs might reach everything. Later ones are taken to reach a few times the mean.
    double atOnce = room / width;
    while (first + reached.size() < end) {
      int from = first + reached.size();
      int count = (int) Math.max(1, Math.min(atOnce, Math.min(MOST_AT_ONCE, end - from)));
      experiment.engine().describe("spread, run " + (from + 1) + " of " + end);
      reached.addAll(Arrays.asList(together(steps, levels, from, count, nodes)));
      double mean = reached.stream().mapToLong(run -> run[run.length - 1]).average().orElseThrow();
      atOnce = Math.min(8.0 * count, room / Math.min(width, 4 * mean * Math.max(1, degree)));
    }
    steps.release();
    return reached.toArray(long[][]::new);
  }

  private long[][] together(
      Shards<Both<BlockLinks, Neighbours>> steps,
      Levels levels,
      int first,
      int runs,
      NodeTotals nodes) {
    Shards<NodeBlock> owners = experiment.network().nodes();
    Experiment.Dice dice = experiment.dice();
    Shards<Front> front = owners.map((block, own) -> atSources(own, runs)).anchor();
    while (front
        .map((block, own) -> Arrays.stream(own.fresh()).anyMatch(list -> list.length > 0))
        .reduce(Boolean::logicalOr)) {
      Shards<List<long[][]>> told =
          owners.with(front).exchange(blocks.count(), (b, own) -> tell(own.left(), own.right()));
      Shards<List<long[][]>> offers =
          steps
              .with(told)
              .exchange(
                  blocks.count(),
                  (b, all) ->
                      step(
                          all.left().left(), all.left().right(), all.right(), dice, levels, first));
      front =
          Experiment.replace(
              front,
              owners
                  .with(front)
                  .zip(offers, (b, own, sent) -> accept(own.left(), own.right(), sent)));
    }
    for (int k = 0; k < levels.count(); k++) {
      int level = k;
      if (levels.slot(level) >= 0) {
        nodes.add(
            levels.slot(level), owners.zip(front, (b, own, found) -> count(own, found, level)));
      }
    }
    long[][] reached = new long[runs][levels.count()];
    for (long[][] block : front.map((b, own) -> byLevel(own, levels.count())).collect()) {
      for (int run = 0; run < runs; run++) {
        for (int level = 0; level < levels.count(); level++) {
          reached[run][level] += block[run][level];
        }
      }
    }
    front.release();
    return reached;
  }

  private static Front atSources(NodeBlock own, int runs) {
    long[][] lists = new long[runs][];
    Arrays.fill(
        lists,
        IntStream.range(0, own.count())
            .filter(own::isSource)
            .mapToLong(node -> Arrivals.pack(node, 0))
            .toArray());
    return new Front(lists, lists);
  }

  /** For each block, the fresh arrivals among the nodes that it has. */
  private static List<long[][]> tell(NodeBlock own, Front front) {
    List<long[][]> packets = new ArrayList<>();
    for (int[] route : own.routes()) {
      packets.add(
          packets.size() == own.index()
              ? front.fresh()
              : Arrays.stream(front.fresh())
                  .map(list -> Arrivals.onRoute(list, route))
                  .toArray(long[][]::new));
    }
    return packets;
  }

  /** Tries the steps out of the nodes that have arrived, and tells each owner where they lead. */
  private static List<long[][]> step(
      BlockLinks block,
      Neighbours steps,
      List<long[][]> told,
      Experiment.Dice dice,
      Levels levels,
      int first) {
    int runs = told.get(0).length;
    List<long[][]> packets = Stream.generate(() -> new long[runs][]).limit(told.size()).toList();
    Arrivals arrivals = new Arrivals(block.links().nodes());
    for (int run = 0; run < runs; run++) {
      SpreadDraw draw = dice.pack(levels, (first + run) / SpreadDraw.PACK, block.links());
      for (int owner = 0; owner < told.size(); owner++) {
        for (long arrival : told.get(owner)[run]) {
          int node = block.starts()[owner] + Arrivals.node(arrival);
          for (int step = steps.start()[node]; step < steps.start()[node + 1]; step++) {
            int level = draw.level(first + run, steps, node, step, Arrivals.level(arrival));
            if (level < levels.count()) {
              arrivals.offer(steps.end()[step], level);
            }
          }
        }
      }
      long[] list = arrivals.take();
      for (int owner = 0; owner < told.size(); owner++) {
        packets.get(owner)[run] =
            Arrivals.within(list, block.starts()[owner], block.lengths()[owner]);
      }
    }
    return packets;
  }

  private static Front accept(NodeBlock own, Front last, List<long[][]> offers) {
    int runs = last.known().length;
    Front next = new Front(new long[runs][], new long[runs][]);
    Arrivals arrivals = new Arrivals(own.count());
    for (int run = 0; run < runs; run++) {
      for (long arrival : last.known()[run]) {
        arrivals.offer(Arrivals.node(arrival), Arrivals.level(arrival));
      }
      for (int sender = 0; sender < offers.size(); sender++) {
        for (long offer : offers.get(sender)[run]) {
          int place = Arrivals.node(offer);
          int node = sender == own.index() ? place : own.routes()[sender][place];
          arrivals.offer(node, Arrivals.level(offer));
        }
      }
      next.known()[run] = arrivals.take();
      next.fresh()[run] = Arrivals.news(next.known()[run], last.known()[run]);
    }
    return next;
  }

  private static NodeCounts count(NodeBlock own, Front front, int level) {
    NodeCounts counts = NodeCounts.none(NodeCounts.Kind.SPREAD, own.count());
    for (long[] run : front.known()) {
      for (long arrival : run) {
        counts.reached()[Arrivals.node(arrival)] += Arrivals.level(arrival) <= level ? 1 : 0;
      }
    }
    return counts;
  }

  /** For each run, how many of a block's nodes have arrived by each level. */
  private static long[][] byLevel(Front front, int levels) {
    long[][] reached = new long[front.known().length][levels];
    for (int run = 0; run < reached.length; run++) {
      for (long arrival : front.known()[run]) {
        reached[run][Arrivals.level(arrival)]++;
      }
      for (int level = 1; level < levels; level++) {
        reached[run][level] += reached[run][level - 1];
      }
    }
    return reached;
  }
}
