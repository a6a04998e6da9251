package dev.percolate.graph.components;

import dev.percolate.engine.Combine;
import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.engine.Slots;
import dev.percolate.engine.Step;
import dev.percolate.engine.Workspace;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.graph.Hashes;
import dev.percolate.graph.Keys;
import dev.percolate.graph.LongIndex;
import dev.percolate.sets.UnionFind;
import java.util.Arrays;
import java.util.List;

/**
 * Labels connected components without a central table, in O(log n) rounds.
 *
 * <p>First the least label spreads for a few rounds, through a whole block at a time, which settles
 * small-world networks. The pairs of labels that edges still join form a smaller network. It is
 * contracted by random mating (each label tosses a coin, and tails joins a neighbouring heads),
 * which removes a quarter of the labels a round even on a chain, until one task can finish it.
 */
public final class Contraction {
  static final int PAIRS_FOR_ONE_TASK = 2_000_000;

  private static final int SPREADING_ROUNDS = 3;
  private static final int LABEL = 0;
  private static final int LEAST = 1;

  private Contraction() {}

  /** See {@link Components#labels}. Up to {@code limit} pairs are finished in one task. */
  public static Shards<long[]> labels(Network network, int limit) {
    Shards<Workspace.State> spread;
    try (Workspace workspace = network.engine().open(network)) {
      for (int round = 0; round < SPREADING_ROUNDS; round++) {
        if (workspace.run(new LeastLabel(round == 0)) <= limit / 2.0) {
          break;
        }
      }
      spread = workspace.finish(new int[] {LABEL}, Slots.NONE);
    }
    Shards<long[]> pairs =
        network
            .spread(spread.map((index, state) -> state.nodes()))
            .map((index, both) -> forest(joined(both.left(), both.right()[LABEL])))
            .anchor();
    Shards<long[]> labels =
        spread
            .zip(
                network.nodes(),
                (index, state, nodes) ->
                    Arrays.stream(state.nodes()[LABEL], 0, nodes.count())
                        .mapToLong(label -> (long) label)
                        .toArray())
            .anchor();
    spread.release();
    return join(labels, pairs, limit);
  }

  /**
   * Gives one label to all that some pairs of labels connect. Both arguments are anchored, and are
   * taken over. So is the result, by the caller.
   */
  public static Shards<long[]> join(Shards<long[]> labels, Shards<long[]> pairs) {
    return join(labels, pairs, PAIRS_FOR_ONE_TASK);
  }

  private static Shards<long[]> join(Shards<long[]> before, Shards<long[]> joining, int limit) {
    Shards<long[]> labels = before;
    Shards<long[]> pairs = joining;
    for (int round = 0; ; round++) {
      long count = pairs.map((index, some) -> some.length / 2L).reduce(Long::sum);
      if (count == 0) {
        break;
      }
      boolean last = count <= limit;
      Shards<long[]> moves = KeyedRows.group(moves(pairs, round, last), 2, pairs.count()).anchor();
      labels = replace(labels, move(labels, moves));
      if (!last) {
        pairs = replace(pairs, move(pairs, moves).map((index, some) -> forest(some)));
      }
      moves.release();
      if (last) {
        break;
      }
    }
    pairs.release();
    return labels;
  }

  /** Rows of a label and the label that it joins. */
  private static Shards<long[]> moves(Shards<long[]> pairs, int round, boolean last) {
    return last
        ? pairs
            .exchange(1, (index, some) -> List.of(some))
            .map((index, all) -> forest(KeyedRows.concat(all)))
        : pairs.map((index, some) -> mate(some, round));
  }

  /** Holds the next state of some work, and frees the last. */
  static <T> Shards<T> replace(Shards<T> old, Shards<T> next) {
    Shards<T> anchored = next.anchor();
    old.release();
    return anchored;
  }

  private static Shards<long[]> move(Shards<long[]> labels, Shards<long[]> moves) {
    return labels.zip(
        KeyedRows.lookup(labels, moves, 2),
        (index, old, found) -> {
          long[] moved = new long[old.length];
          Arrays.setAll(moved, i -> found[i] == KeyedRows.MISSING ? old[i] : found[i]);
          return moved;
        });
  }

  private static long[] joined(EdgeBlock block, double[] label) {
    int[] root = block.localRoots();
    Keys pairs = new Keys(0, false);
    for (int i = 0; i < root.length; i++) {
      if (label[i] != label[root[i]]) {
        pairs.add((long) label[i]);
        pairs.add((long) label[root[i]]);
      }
    }
    return pairs.toArray();
  }

  /** The fewest pairs that connect the same labels: each label with the root of its set. */
  private static long[] forest(long[] pairs) {
    LongIndex index = new LongIndex();
    int[] codes = index.addAll(pairs);
    UnionFind sets = new UnionFind(index.size());
    for (int at = 0; at < codes.length; at += 2) {
      sets.union(codes[at], codes[at + 1]);
    }
    int[] root = sets.roots();
    Keys forest = new Keys(2 * root.length, false);
    for (int i = 0; i < root.length; i++) {
      if (root[i] != i) {
        forest.add(index.key(i));
        forest.add(index.key(root[i]));
      }
    }
    return forest.toArray();
  }

  private static long[] mate(long[] pairs, int round) {
    long coin = Hashes.mix(round);
    Keys moves = new Keys(0, false);
    for (int at = 0; at < pairs.length; at++) {
      if (Hashes.mix(pairs[at] ^ coin) < 0 && Hashes.mix(pairs[at ^ 1] ^ coin) >= 0) {
        moves.add(pairs[at]);
        moves.add(pairs[at ^ 1]);
      }
    }
    return moves.toArray();
  }

  /** Gives each node the least label that some block connects it to. Counts the changes. */
  private record LeastLabel(boolean first) implements Step.Count {
    @Override
    public int[] sends() {
      return new int[] {LABEL};
    }

    @Override
    public int[] receives() {
      return new int[] {LEAST};
    }

    @Override
    public Combine combine(int received) {
      return Combine.MINIMUM;
    }

    @Override
    public void before(Nodes nodes) {
      if (first) {
        double[] label = nodes.slots().replace(LABEL);
        for (int i = 0; i < nodes.count(); i++) {
          label[i] = (double) nodes.block().id(i);
        }
      }
    }

    @Override
    public void pass(Edges edges) {
      int[] root = edges.block().localRoots();
      double[] label = edges.in()[0];
      double[] least = edges.out()[0];
      for (int i = 0; i < root.length; i++) {
        least[root[i]] = Math.min(least[root[i]], label[i]);
      }
      for (int i = 0; i < root.length; i++) {
        least[i] = least[root[i]];
      }
    }

    @Override
    public Long after(Nodes nodes) {
      double[] label = nodes.slots().read(LABEL);
      double[] least = nodes.slots().read(LEAST);
      long changed = 0;
      for (int i = 0; i < nodes.count(); i++) {
        changed += least[i] == label[i] ? 0 : 1;
      }
      nodes.slots().swap(LABEL, LEAST);
      return changed;
    }
  }
}
