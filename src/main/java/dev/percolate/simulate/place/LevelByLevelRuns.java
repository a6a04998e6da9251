package dev.percolate.simulate.place;

import dev.percolate.engine.Shards;
import dev.percolate.engine.Shards.Both;
import dev.percolate.graph.Keys;
import dev.percolate.graph.LongIndex;
import dev.percolate.graph.components.BlockArcs;
import dev.percolate.graph.components.Contraction;
import dev.percolate.graph.components.KeyedRows;
import dev.percolate.graph.components.LeastLabels;
import dev.percolate.simulate.run.Census;
import dev.percolate.simulate.run.ClusterSums;
import dev.percolate.simulate.run.Draw;
import dev.percolate.simulate.run.Levels;
import dev.percolate.simulate.run.Links;
import dev.percolate.simulate.run.NodeCounts;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Runs that hold nothing of the whole network in any task. They serve an undirected network whose
 * nodes do not fit one, and a directed one whose arcs do not.
 *
 * <p>Every node has the label of its cluster. Without direction, the clusters of one level are the
 * nodes of the next, and only the edges that open between the two are searched. With direction,
 * each level has a search for strongly connected clusters of its own.
 */
final class LevelByLevelRuns implements ClusterRunner {
  /** The ticket of a node in one of the largest clusters, and that cluster's label. */
  private record Lot(int ticket, long label) implements Serializable {}

  private final Experiment experiment;
  private final Shards<BlockLinks> blocks;
  private final LeastLabels search;

  LevelByLevelRuns(Experiment experiment, Shards<BlockLinks> blocks) {
    this.experiment = experiment;
    this.blocks = blocks;
    search = new LeastLabels(experiment.network());
  }

  @Override
  public String method() {
    return "sampled";
  }

  @Override
  public boolean sweeps() {
    return false;
  }

  @Override
  public ClusterSums clusters(Levels levels, int first, int end, NodeTotals nodes) {
    ClusterSums sums = new ClusterSums(levels);
    for (int run = first; run < end; run++) {
      Shards<long[]> labels = LeastLabels.numbers(experiment.network()).anchor();
      for (int level = 0; level < levels.count(); level++) {
        experiment.engine().describe("simulation, run " + (run + 1) + " at p = " + levels.p(level));
        Moment now = new Moment(experiment.dice(), levels, run, level);
        Shards<BlockLinks> open = blocks.map((block, all) -> now.opened(all)).anchor();
        if (experiment.counts().directed()) {
          labels.release();
          labels = search.strongClusters(open.map((block, local) -> local.arcs()));
        } else {
          labels = Contraction.join(labels, pairs(open, labels));
        }
        record(now, open, labels, sums, nodes);
        open.release();
      }
      labels.release();
    }
    return sums;
  }

  /** One run at one level. */
  private record Moment(Experiment.Dice dice, Levels levels, int run, int level)
      implements Serializable {
    /** The arcs that are open now, or the edges that have just opened. */
    BlockLinks opened(BlockLinks block) {
      int[] opens = new int[block.links().size()];
      dice.draw(levels, run, block.links()).links(opens);
      int since = block.links().directed() ? 0 : level;
      return block.only(link -> opens[link] >= since && opens[link] <= level);
    }

    int[] tickets(BlockLinks block) {
      Draw draw = dice.draw(levels, run, block.links());
      return IntStream.range(0, block.own()).map(node -> draw.ticket(node, level)).toArray();
    }
  }

  /** The labels at the two ends of each edge that joins two clusters. Anchored. */
  private Shards<long[]> pairs(Shards<BlockLinks> open, Shards<long[]> labels) {
    return open.zip(
            BlockArcs.toGhosts(experiment.network(), labels),
            (block, edges, sent) -> {
              long[] label = edges.assemble(sent);
              Links links = edges.links();
              Keys pairs = new Keys(0, false);
              for (int e = 0; e < links.size(); e++) {
                if (label[links.from()[e]] != label[links.to()[e]]) {
                  pairs.add(label[links.from()[e]]);
                  pairs.add(label[links.to()[e]]);
                }
              }
              return pairs.toArray();
            })
        .anchor();
  }

  private void record(
      Moment now,
      Shards<BlockLinks> open,
      Shards<long[]> labels,
      ClusterSums sums,
      NodeTotals nodes) {
    Levels levels = now.levels();
    int slot = levels.slot(now.level());
    Shards<Both<long[], int[]>> own = labels.with(open.map((block, local) -> now.tickets(local)));
    Shards<long[]> clusters =
        KeyedRows.group(own.map((block, both) -> presentRows(both)), 2, labels.count())
            .map((shard, rows) -> addUp(rows))
            .anchor();
    Census census =
        clusters.map((shard, rows) -> Census.of(counts(rows), levels.sizes())).collect().stream()
            .reduce(Census::plus)
            .orElseThrow();
    sums.addMark(now.run(), now.level(), census.second());
    boolean directed = experiment.counts().directed();
    if (levels.point(now.level()) >= 0 && !directed) {
      sums.addPoint(now.run(), now.level(), census);
    }
    if (directed ? levels.point(now.level()) >= 0 : slot >= 0) {
      Shards<long[]> sizes = KeyedRows.lookup(labels, clusters, 2).anchor();
      long giant = directed && census.largest() < 2 ? -1 : giant(own, sizes, census.largest());
      Shards<NodeCounts> counts =
          directed
              ? reach(open, labels, giant)
              : labels.zip(sizes, (block, label, size) -> fates(label, size, giant)).anchor();
      if (directed) {
        long reached = total(counts.map((block, some) -> some.reached()));
        long reaching = total(counts.map((block, some) -> some.reaching()));
        sums.addPoint(now.run(), now.level(), reached, reaching, census.second());
      }
      if (slot >= 0) {
        nodes.add(slot, counts);
      }
      counts.release();
      sizes.release();
    }
    clusters.release();
  }

  /** The label of the largest cluster with the lowest ticket; -1 if no node is present. */
  private static long giant(Shards<Both<long[], int[]>> own, Shards<long[]> sizes, long largest) {
    return own.zip(
            sizes,
            (block, both, size) -> {
              Lot best = new Lot(Draw.ABSENT, -1);
              for (int node = 0; node < size.length; node++) {
                if (size[node] == largest && both.right()[node] < best.ticket()) {
                  best = new Lot(both.right()[node], both.left()[node]);
                }
              }
              return best;
            })
        .reduce((a, b) -> a.ticket() <= b.ticket() ? a : b)
        .label();
  }

  private static NodeCounts fates(long[] label, long[] size, long giant) {
    NodeCounts counts = NodeCounts.none(NodeCounts.Kind.CLUSTERS, label.length);
    for (int node = 0; node < label.length; node++) {
      // An absent node keeps a label of its own, for which there is no row.
      if (size[node] != KeyedRows.MISSING) {
        counts.add(node, label[node] == giant ? NodeCounts.GIANT : size[node]);
      }
    }
    return counts;
  }

  /** Hands the label 0 on from the giant, and counts the nodes that get it. Anchored. */
  private Shards<NodeCounts> reach(Shards<BlockLinks> open, Shards<long[]> labels, long giant) {
    Shards<LeastLabels.Least> least =
        search.spread(
            open.map((block, local) -> local.arcs()),
            labels.map((block, own) -> Arrays.stream(own).map(l -> l == giant ? 0 : 1).toArray()));
    Shards<NodeCounts> counts =
        least
            .map(
                (block, own) -> {
                  NodeCounts found =
                      NodeCounts.none(NodeCounts.Kind.DIRECTED_CLUSTERS, own.upstream().length);
                  Arrays.setAll(found.reached(), node -> (int) (1 - own.upstream()[node]));
                  Arrays.setAll(found.reaching(), node -> (int) (1 - own.downstream()[node]));
                  return found;
                })
            .anchor();
    least.release();
    return counts;
  }

  private static long total(Shards<int[]> counts) {
    return counts.map((block, own) -> Arrays.stream(own).asLongStream().sum()).reduce(Long::sum);
  }

  /** Rows of a label and the number of a block's present nodes that have it. */
  private static long[] presentRows(Both<long[], int[]> own) {
    Keys rows = new Keys(2 * own.left().length, false);
    for (int node = 0; node < own.left().length; node++) {
      if (own.right()[node] != Draw.ABSENT) {
        rows.add(own.left()[node]);
        rows.add(1);
      }
    }
    return addUp(rows.toArray());
  }

  /** One row for each label, with the sum of its counts. */
  private static long[] addUp(long[] rows) {
    LongIndex index = new LongIndex();
    long[] totals = new long[rows.length];
    for (int at = 0; at < rows.length; at += 2) {
      int row = 2 * index.add(rows[at]);
      totals[row] = rows[at];
      totals[row + 1] += rows[at + 1];
    }
    return Arrays.copyOf(totals, 2 * index.size());
  }

  private static long[] counts(long[] rows) {
    return IntStream.range(0, rows.length / 2).mapToLong(row -> rows[2 * row + 1]).toArray();
  }
}
