package dev.percolate.solve.protect;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.graph.load.NeighbourSums;
import dev.percolate.solve.Ranking;
import dev.percolate.solve.Ranking.Entry;
import dev.percolate.solve.protect.Protection.Batch;
import dev.percolate.solve.threshold.Centrality;
import dev.percolate.solve.threshold.Spectrum;
import java.util.ArrayList;
import java.util.List;

/**
 * Removes the nodes that lower the non-backtracking eigenvalue λ most, by the score of Torres,
 * Chan, Tong and Eliassi-Rad, "Node immunization with non-backtracking eigenvalues":
 *
 * <pre>
 *   score = (Σ x over in-neighbours) (Σ y over out-neighbours) − Σ x y over those that are both
 * </pre>
 *
 * where x and y are the right and left eigenvectors, summed at the nodes. Without direction both
 * are the centrality v, and the score is (Σ v)² − Σ v².
 *
 * <p>The scores are worked out again after each batch.
 */
record ScoreSearch(Plan plan, List<Batch> batches) {
  static final int BATCHES = 20;

  /** Removes up to {@code budget} nodes; fewer if λ reaches 1. */
  static ScoreSearch of(Thinning thinning, int budget) {
    Plan plan = new Plan(Plan.Rule.SCORE, new ArrayList<>());
    List<Batch> batches = new ArrayList<>();
    while (plan.size() < budget && thinning.spectrum().lambda() > 1) {
      int size = 1 + (budget - plan.size() - 1) / Math.max(1, BATCHES - batches.size());
      List<Entry> nodes = best(thinning.network(), thinning.spectrum(), size);
      if (nodes.isEmpty()) {
        break;
      }
      plan.nodes().addAll(nodes);
      batches.add(new Batch(plan.size(), thinning.remove(new Plan(plan.rule(), nodes), true)));
    }
    return new ScoreSearch(plan, batches);
  }

  /** Each node's score, for eigenvectors of length 1; NaN where removing it gains nothing. */
  static Shards<double[]> scores(Network network, Spectrum spectrum) {
    Shards<double[]> x = Centrality.of(network, spectrum).values();
    Shards<double[]> y = Centrality.reversed(network, spectrum).values();
    Shards<double[]> scores =
        NeighbourSums.of(network, x.zip(y, (block, right, left) -> new double[][] {right, left}))
            .map((block, sums) -> scores(sums))
            .anchor();
    x.release();
    y.release();
    return scores;
  }

  static double[] scores(NeighbourSums sums) {
    double[] scores = new double[sums.in().length];
    for (int i = 0; i < scores.length; i++) {
      // Rounded, so that equal nodes tie and go by name, whatever the blocks.
      double score = (float) (sums.in()[i] * sums.out()[i] - sums.both()[i]);
      scores[i] = score > 0 ? score : Double.NaN;
    }
    return scores;
  }

  private static List<Entry> best(Network network, Spectrum spectrum, int count) {
    Shards<double[]> scores = scores(network, spectrum);
    List<Entry> best =
        Ranking.top(network, scores.map((block, own) -> new double[][] {own, own}), count);
    scores.release();
    return best;
  }
}
