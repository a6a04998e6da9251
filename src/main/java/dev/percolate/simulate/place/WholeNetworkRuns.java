package dev.percolate.simulate.place;

import dev.percolate.engine.Interrupts;
import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.graph.Counts;
import dev.percolate.graph.load.Gather;
import dev.percolate.simulate.run.ClusterRun;
import dev.percolate.simulate.run.ClusterSums;
import dev.percolate.simulate.run.Levels;
import dev.percolate.simulate.run.Links;
import dev.percolate.simulate.run.Neighbours;
import dev.percolate.simulate.run.NodeCounts;
import dev.percolate.simulate.run.NodeLedger;
import dev.percolate.simulate.run.NumberedLinks;
import dev.percolate.simulate.spread.SpreadDraw;
import dev.percolate.simulate.spread.SpreadSearch;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Runs in tasks that each have the whole network, and share the runs out among themselves. */
final class WholeNetworkRuns implements ClusterRunner, SpreadRunner {
  private static final long MOST_ITEMS = 1_000_000_000;

  /**
   * The network in one task.
   *
   * @param parts the blocks as they are, which saves a copy; but one part where there are searches
   * @param steps those that searches take: forward, and then backward
   */
  private record Whole(List<NumberedLinks> parts, List<Neighbours> steps) implements Serializable {}

  /** What one task found, and its counts by block and slot. */
  private record Share<T>(T found, NodeCounts[][] nodes) implements Serializable {}

  /** Makes the runs of one of the tasks, or for a spread its pieces of packs. */
  private interface Work<T> extends Serializable {
    T run(Whole whole, int[] runs, NodeLedger ledger);
  }

  private final Experiment experiment;
  private final int[] offsets;
  private final Shards<Whole> whole;

  WholeNetworkRuns(Experiment experiment) {
    this.experiment = experiment;
    offsets = experiment.offsets();
    boolean spreads = experiment.counts().sources() > 0;
    Network network = experiment.network();
    Shards<Whole> gathered =
        spreads || experiment.counts().directed()
            ? Gather.endToEnd(network)
                .map(
                    (only, all) ->
                        withSteps(Links.of(all.network(), Links.keys(all.names())), spreads))
            : BlockLinks.numbered(network, offsets)
                .exchange(1, (block, part) -> List.of(part))
                .map((only, parts) -> new Whole(parts, List.of()));
    whole = gathered.anchor();
  }

  /** Whether the network, a task's buffers and its counts leave the task half of its memory. */
  static boolean fits(Experiment experiment, int slots) {
    Counts counts = experiment.counts();
    long network =
        (counts.directed() ? 20 * counts.arcs() : 16 * counts.edges())
            + 16 * counts.nodes()
            + 12 * counts.ghosts();
    if (counts.leastWeight() != 1 || counts.mostWeight() != 1) {
      network += 12 * counts.arcs();
    }
    return Math.max(counts.edges(), counts.nodes()) <= MOST_ITEMS
        && network + buffers(counts) + ledger(counts, slots) <= experiment.taskMemory() / 2;
  }

  private static long buffers(Counts counts) {
    if (counts.sources() > 0) {
      return 28 * counts.nodes() + 8 * (counts.directed() ? counts.arcs() : counts.edges());
    }
    return counts.directed()
        ? 28 * counts.arcs() + 70 * counts.nodes()
        : 10 * counts.edges() + 16 * counts.nodes();
  }

  private static long ledger(Counts counts, int slots) {
    return (counts.sources() > 0 ? 4 : counts.directed() ? 8 : 16) * counts.nodes() * slots;
  }

  private static Whole withSteps(Links links, boolean spreads) {
    Neighbours forward = Neighbours.of(links, false);
    return new Whole(
        List.of(NumberedLinks.whole(links)),
        spreads ? List.of(forward) : List.of(forward, Neighbours.of(links, true)));
  }

  @Override
  public String method() {
    return "sweeps";
  }

  @Override
  public boolean acrossBlocks() {
    return false;
  }

  @Override
  public ClusterSums clusters(Levels levels, int first, int end, NodeTotals nodes) {
    Experiment.Dice dice = experiment.dice();
    Work<ClusterSums> work =
        (all, runs, ledger) -> {
          ClusterSums sums = new ClusterSums(levels);
          ClusterRun maker = new ClusterRun(all.parts, all.steps, levels, sums, ledger);
          for (int run : runs) {
            Interrupts.check();
            maker.make(
                run, all.parts.stream().map(part -> dice.draw(levels, run, part.links())).toList());
          }
          return sums;
        };
    ClusterSums sums = new ClusterSums(levels);
    share(levels, first, end, nodes, work).forEach(sums::addAll);
    return sums;
  }

  @Override
  public long[][] spread(Levels levels, int first, int end, NodeTotals nodes) {
    Experiment.Dice dice = experiment.dice();
    int size = SpreadDraw.PACK;
    int firstPack = first / size;
    int packs = (end - 1) / size - firstPack + 1;
    // A pack costs least whole. It is cut into pieces only for tasks that would be idle.
    int cuts = Math.max(1, tasks(end - first, levels.slots()) / packs);
    Work<Map<Integer, long[]>> work =
        (all, pieces, ledger) -> {
          Links links = all.parts.get(0).links();
          SpreadSearch search = new SpreadSearch(links, all.steps.get(0));
          Map<Integer, long[]> reached = new HashMap<>();
          for (int piece : pieces) {
            Interrupts.check();
            int pack = firstPack + piece / cuts;
            int[] runs =
                IntStream.range(Math.max(first, pack * size), Math.min(end, (pack + 1) * size))
                    .filter(run -> run % cuts == piece % cuts)
                    .toArray();
            long bits = Arrays.stream(runs).mapToLong(SpreadDraw::bit).sum();
            long[][] counts = search.make(dice.pack(levels, pack, links), bits, levels, ledger);
            Arrays.stream(runs).forEach(run -> reached.put(run, counts[run % size]));
          }
          return reached;
        };
    long[][] reached = new long[end - first][];
    for (Map<Integer, long[]> some : share(levels, 0, packs * cuts, nodes, work)) {
      some.forEach((run, counts) -> reached[run - first] = counts);
    }
    return reached;
  }

  /**
   * Deals runs or pieces out in whole batches, and sends the tasks' counts to the nodes' blocks.
   */
  private <T> List<T> share(Levels levels, int first, int end, NodeTotals nodes, Work<T> work) {
    int tasks = tasks(end - first, levels.slots());
    int[] blocks = offsets;
    NodeCounts.Kind kind = nodes.kind();
    Shards<Share<T>> shares =
        whole
            .repeat(tasks)
            .map(
                (task, all) -> {
                  int[] runs =
                      IntStream.range(first, end)
                          .filter(run -> (run - first) % ClusterSums.BATCHES % tasks == task)
                          .toArray();
                  NodeLedger ledger = new NodeLedger(kind, blocks, levels.slots());
                  return new Share<>(work.run(all, runs, ledger), ledger.blocks());
                });
    if (levels.slots() == 0) {
      return shares.map((task, share) -> share.found()).collect();
    }
    shares = shares.anchor();
    for (int k = 0; k < levels.slots(); k++) {
      int slot = k;
      nodes.add(
          slot,
          shares
              .exchange(
                  blocks.length - 1,
                  (task, share) -> Arrays.stream(share.nodes()).map(own -> own[slot]).toList())
              .map((block, parts) -> NodeCounts.sum(parts)));
    }
    List<T> found = shares.map((task, share) -> share.found()).collect();
    shares.release();
    return found;
  }

  /** As many as run at once, if their buffers and counts fit where they meet. */
  private int tasks(int runs, int slots) {
    Counts counts = experiment.counts();
    long each =
        experiment.engine().inMemory()
            ? buffers(counts) + ledger(counts, slots)
            : ledger(counts, Math.min(1, slots)) / counts.blocks();
    long room = experiment.taskMemory() / 3 / (each + 1);
    int useful = Math.min(experiment.engine().parallelism(), Math.min(runs, ClusterSums.BATCHES));
    return (int) Math.max(1, Math.min(room, useful));
  }

  void release() {
    whole.release();
  }
}
