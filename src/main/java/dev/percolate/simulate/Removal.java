package dev.percolate.simulate;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.graph.Counts;
import dev.percolate.graph.Hashes;
import dev.percolate.graph.load.Gather;
import dev.percolate.graph.load.Gathered;
import dev.percolate.graph.load.Subnetwork;
import dev.percolate.simulate.run.Draw;
import dev.percolate.simulate.run.Levels;
import dev.percolate.simulate.run.Links;
import dev.percolate.simulate.run.RemovalRun;
import dev.percolate.simulate.run.ThresholdGrid;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The giant cluster at one p as nodes are taken out in an order. Where the network fits one task, a
 * run gives every count at once. Beyond that, each count is a simulation across the blocks, and so
 * only a few are measured: more of them where the giant falls fast.
 *
 * @param removed rising counts from 0
 * @param giantFraction at each, as a share of all nodes, the removed ones included
 * @param robustness the mean giant fraction over 1, 2, … nodes removed. Across blocks it takes
 *     straight lines between the counts that were measured
 */
public record Removal(
    Trial trial, long[] removed, double[] giantFraction, double robustness, boolean acrossBlocks)
    implements Serializable {
  private static final int MOST_ROWS = 10_000;
  private static final int ROWS_ACROSS_BLOCKS = 25;

  /** About how many nodes of the order the driver sees, to find places at which to cut it. */
  private static final int SAMPLE = 10_000;

  private static final Comparator<double[]> FIRST_OUT =
      Comparator.<double[]>comparingDouble(score -> score[0])
          .thenComparingDouble(score -> score[1])
          .reversed();

  private record Whole(Links links, int[] order) implements Serializable {}

  /** The memory that a task needs to make the runs by itself. */
  public static long bytes(Counts counts) {
    return 60 * (counts.directed() ? counts.arcs() : counts.edges()) + 160 * counts.nodes();
  }

  private static boolean fits(Counts counts, long taskMemory) {
    return bytes(counts) <= taskMemory && Math.max(counts.edges(), counts.nodes()) <= 500_000_000;
  }

  /** Measures, with tasks that can count on this many bytes. */
  public static Removal of(Network network, RemovalOrder order, Trial trial, long taskMemory) {
    network.engine().describe("removal");
    RemovalOrder held =
        new RemovalOrder(order.scores().map((block, own) -> own).anchor(), order.length());
    Removal removal =
        fits(network.counts(), taskMemory)
            ? inOneTask(network, held, trial, taskMemory)
            : acrossBlocks(network, held, trial);
    held.scores().release();
    return removal;
  }

  private static Removal inOneTask(Network network, RemovalOrder order, Trial trial, long memory) {
    Shards<Gathered> gathered = Gather.withOrigins(network);
    Shards<Whole> whole =
        gathered
            .zip(
                order.scores().exchange(1, (block, own) -> List.<double[][]>of(own)),
                (only, all, scores) -> whole(all, scores))
            .anchor();
    int parallel = network.engine().parallelism();
    int tasks =
        network.engine().inMemory() && !fits(network.counts(), memory / parallel)
            ? 1
            : Math.min(trial.runs(), parallel);
    double all = (double) network.counts().nodes() * trial.runs();
    Removal removal =
        whole
            .repeat(tasks)
            .map((task, copy) -> giants(copy, trial, task, tasks))
            .exchange(1, (task, giants) -> List.of(giants))
            .map((only, shares) -> thinned(shares, trial, all))
            .collect()
            .get(0);
    whole.release();
    gathered.release();
    return removal;
  }

  private static Whole whole(Gathered all, List<double[][]> scores) {
    double[] first = all.join(scores.stream().map(own -> own[0]).toList());
    double[] second = all.join(scores.stream().map(own -> own[1]).toList());
    int[] order =
        IntStream.range(0, first.length)
            .filter(node -> !Double.isNaN(first[node]))
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(node -> -first[node])
                    .thenComparingDouble(node -> -second[node]))
            .mapToInt(node -> node)
            .toArray();
    return new Whole(Links.of(all.network(), Links.keys(all.names())), order);
  }

  private static long[] giants(Whole whole, Trial trial, int task, int tasks) {
    Levels levels = new Levels(new double[] {trial.p()}, new double[0], ThresholdGrid.NONE, 0);
    RemovalRun maker = new RemovalRun(whole.links(), whole.order());
    long[] giants = new long[whole.order().length + 1];
    for (int run = task; run < trial.runs(); run += tasks) {
      maker.add(new Draw(trial.model(), levels, trial.seed(), run, whole.links()), giants);
    }
    return giants;
  }

  private static Removal thinned(List<long[]> shares, Trial trial, double all) {
    long[] giants = new long[shares.get(0).length];
    shares.forEach(share -> Arrays.setAll(giants, k -> giants[k] + share[k]));
    int length = giants.length - 1;
    int steps = Math.min(length, MOST_ROWS);
    long[] removed = new long[steps + 1];
    Arrays.setAll(removed, row -> row == 0 ? 0 : (long) row * length / steps);
    return new Removal(
        trial,
        removed,
        Arrays.stream(removed).mapToDouble(k -> (double) giants[(int) k] / all).toArray(),
        Arrays.stream(giants, 1, giants.length).asDoubleStream().sum() / all / length,
        false);
  }

  /** The nodes removed up to a place in the order, and the giant fraction that is left. */
  private record Row(long removed, double giant) {}

  private static Removal acrossBlocks(Network network, RemovalOrder order, Trial trial) {
    List<double[]> cuts = cuts(order);
    NavigableMap<Integer, Row> rows = new TreeMap<>();
    for (int cut = 0; cut >= 0 && rows.size() < ROWS_ACROSS_BLOCKS; ) {
      rows.put(cut, row(network, order, cuts.get(cut), trial));
      cut = rows.size() == 1 ? cuts.size() - 1 : middleOfLeastKnown(rows);
    }
    List<Row> list = rows.values().stream().distinct().toList();
    double sum = 0;
    for (int k = 1; k < list.size(); k++) {
      Row low = list.get(k - 1);
      Row high = list.get(k);
      double between = (double) (high.removed - low.removed - 1);
      sum += between * (low.giant + high.giant) / 2 + high.giant;
    }
    return new Removal(
        trial,
        list.stream().mapToLong(Row::removed).toArray(),
        list.stream().mapToDouble(Row::giant).toArray(),
        sum / (double) order.length(),
        true);
  }

  /** The scores of a sample of the order, between one above all and one below all. */
  private static List<double[]> cuts(RemovalOrder order) {
    long every = 1 + order.length() / SAMPLE;
    List<double[]> cuts = new ArrayList<>();
    cuts.add(new double[] {Double.POSITIVE_INFINITY, 0});
    cuts.add(new double[] {Double.NEGATIVE_INFINITY, 0});
    order
        .scores()
        .map(
            (block, own) ->
                IntStream.range(0, own[0].length)
                    .filter(
                        i ->
                            !Double.isNaN(own[0][i])
                                && Hashes.mix((long) block << 32 | i) % every == 0)
                    .mapToObj(i -> new double[] {own[0][i], own[1][i]})
                    .toList())
        .collect()
        .forEach(cuts::addAll);
    cuts.sort(FIRST_OUT);
    return cuts;
  }

  /** Halves the stretch whose share of the robustness is least sure; -1 if none is left. */
  private static int middleOfLeastKnown(NavigableMap<Integer, Row> rows) {
    List<Integer> cuts = List.copyOf(rows.keySet());
    List<Row> found = List.copyOf(rows.values());
    int middle = -1;
    double most = 0;
    for (int k = 1; k < cuts.size(); k++) {
      Row low = found.get(k - 1);
      Row high = found.get(k);
      double doubt = (double) (high.removed - low.removed - 1) * Math.abs(low.giant - high.giant);
      if (cuts.get(k) - cuts.get(k - 1) > 1 && doubt > most) {
        most = doubt;
        middle = (cuts.get(k) + cuts.get(k - 1)) / 2;
      }
    }
    return middle;
  }

  private static Row row(Network network, RemovalOrder order, double[] cut, Trial trial) {
    Shards<double[]> marks =
        order
            .scores()
            .map(
                (block, own) ->
                    IntStream.range(0, own[0].length)
                        .mapToDouble(
                            i ->
                                own[0][i] > cut[0] || (own[0][i] == cut[0] && own[1][i] >= cut[1])
                                    ? Double.NaN
                                    : 0)
                        .toArray());
    Network left = Subnetwork.apply(network, marks, (a, b, weight) -> true);
    long nodes = left.counts().nodes();
    double giant = nodes == 0 ? 0 : trial.giant(left).value() * (double) nodes;
    left.release();
    return new Row(network.counts().nodes() - nodes, giant / (double) network.counts().nodes());
  }
}
