package dev.percolate.solve.protect;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.graph.load.Subnetwork;
import dev.percolate.solve.Ranking.Entry;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Nodes to remove, best first, and the rule that proposed them. */
public record Plan(Rule rule, List<Entry> nodes) implements Serializable {
  /** The ways to propose nodes. */
  public enum Rule {
    /** Too many are taken out, and those that matter least are put back. */
    PUT_BACK,
    /** By the non-backtracking score. */
    SCORE,
    /** By that score, from counts of walks. */
    WALKS,
    /** By degree, counted again as nodes go. */
    RECOUNTED_DEGREE,
    /** By degree in the whole network. */
    DEGREE;

    /** As a user reads it. */
    public String words() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  public int size() {
    return nodes.size();
  }

  /** The nodes from one place in the plan up to another. */
  Plan part(int from, int to) {
    return new Plan(rule, new ArrayList<>(nodes.subList(from, to)));
  }

  /** Each node's place in the plan, or NaN. */
  public Shards<double[]> ranks(Network network) {
    int[] blocks = nodes.stream().mapToInt(Entry::block).toArray();
    int[] indexes = nodes.stream().mapToInt(Entry::node).toArray();
    return network
        .nodes()
        .map(
            (block, own) -> {
              double[] ranks = new double[own.count()];
              Arrays.fill(ranks, Double.NaN);
              for (int k = 0; k < blocks.length; k++) {
                if (blocks[k] == block) {
                  ranks[indexes[k]] = k;
                }
              }
              return ranks;
            });
  }

  /** The network in which these nodes have lost their edges. The caller releases it. */
  Network applyTo(Network network) {
    Shards<double[]> gone =
        ranks(network)
            .map((block, own) -> Arrays.stream(own).map(rank -> rank >= 0 ? 1 : 0).toArray());
    return Subnetwork.apply(network, gone, (a, b, weight) -> a == 0 && b == 0);
  }
}
