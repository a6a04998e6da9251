package dev.percolate.job;

import dev.percolate.engine.Network;
import dev.percolate.graph.load.NodeTable;
import dev.percolate.job.request.Options;
import dev.percolate.job.request.Request;
import dev.percolate.simulate.Removal;
import dev.percolate.simulate.RemovalOrder;
import dev.percolate.simulate.Trial;
import dev.percolate.solve.Context;
import dev.percolate.solve.protect.Protection;
import dev.percolate.solve.threshold.Spectrum;
import dev.percolate.write.Digits;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The two questions about taking nodes out: {@code protect} and {@code simulate --order}. */
final class Removals {
  /** A giant cluster that keeps more than this share of its nodes has barely shrunk. */
  private static final double BARELY = 0.9;

  /** A largest cluster below this share of the nodes is not worth that warning. */
  private static final double SLIGHT = 0.01;

  private Removals() {}

  static Protection protect(
      Request request, Context context, Network network, Spectrum spectrum, int budget, Log log) {
    boolean giant = request.is(Options.MINIMIZE, "giant");
    Protection.Goal goal = new Protection.Goal(budget, giant, trial(request, network));
    Protection protection = Protection.of(context, network, spectrum, goal);
    if (protection.removed() < budget) {
      log.warn(
          ("protect stopped early, after " + protection.removed() + " of " + budget + " nodes:")
              + (" lambda is " + Digits.of(protection.chosen().lambda(), 4))
              + ", and at 1 or less message passing has no giant cluster left to prevent.");
    }
    if (!giant && (request.model().weighted() || network.counts().unequal())) {
      log.warn(
          "--minimize lambda ranks nodes on the bare network. --minimize giant takes weights and"
              + " node probabilities into account.");
    }
    double before = protection.before().giant();
    double after = protection.chosen().giant();
    if (before > SLIGHT && after > BARELY * before) {
      log.warn(
          ("Removing these nodes barely shrinks the giant cluster at p = "
                  + Digits.of(goal.trial().p(), 10))
              + (", from "
                  + Digits.of(before, 4)
                  + " to "
                  + Digits.of(after, 4)
                  + " of the nodes. ")
              + (giant
                  ? "It takes a larger --budget."
                  : "To aim at that, give --minimize giant and your --p."));
    }
    if (protection.acrossBlocks()) {
      log.warn(
          "The network does not fit one task, so degree was recounted in batches, not after every node"
              + (giant
                  ? ", and no nodes were put back: the choice is the best of degree and the non-backtracking score"
                  : "")
              + ". More memory for each task lifts that.");
    }
    return protection;
  }

  /**
   * The giant cluster as nodes go.
   *
   * @param listed the order, or none for that by degree
   */
  static Removal inOrder(Request request, Network network, List<String> listed, Log log) {
    Trial trial = trial(request, network);
    long memory = network.engine().taskMemory();
    Removal removal;
    if (listed.isEmpty()) {
      removal = Removal.of(network, RemovalOrder.byDegree(network), trial, memory);
    } else {
      Map<String, Double> places = new HashMap<>();
      listed.forEach(name -> places.put(name, (double) places.size()));
      NodeTable ranks =
          NodeTable.join(network, NodeLists.rows(network.engine(), places), Double.NaN);
      Prepared.checkKept("names of --order", places.size(), ranks.matched(), log);
      removal =
          Removal.of(network, RemovalOrder.byRank(ranks.values(), ranks.matched()), trial, memory);
      ranks.values().release();
    }
    if (removal.acrossBlocks()) {
      log.warn(
          "The network does not fit one task, so the giant cluster was measured at "
              + removal.removed().length
              + " counts only. The robustness takes straight lines between them.");
    }
    return removal;
  }

  static Map<String, Object> summary(Protection protection) {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("lambda_before", protection.before().lambda());
    keys.put("lambda_after", protection.chosen().lambda());
    keys.put("lambda_after_degree", protection.byDegree().lambda());
    keys.put("removed", protection.removed());
    keys.put("rule", protection.chosen().plan().rule().words());
    keys.put("giant_before", protection.before().giant());
    keys.put("giant_after", protection.chosen().giant());
    keys.put("giant_after_stderr", protection.chosen().giantError());
    keys.put("giant_after_degree", protection.byDegree().giant());
    keys.put("giant_after_recounted_degree", protection.byRecountedDegree().giant());
    return withTrial(keys, protection.goal().trial(), protection.acrossBlocks());
  }

  static Map<String, Object> summary(Removal removal) {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("robustness", removal.robustness());
    keys.put("removed", removal.removed()[removal.removed().length - 1]);
    return withTrial(keys, removal.trial(), removal.acrossBlocks());
  }

  private static Map<String, Object> withTrial(
      Map<String, Object> keys, Trial trial, boolean acrossBlocks) {
    keys.put("p", trial.p());
    keys.put("runs", trial.runs());
    keys.put("across_blocks", acrossBlocks);
    return keys;
  }

  /** At the one p. Aiming at λ, a run may have several, and the largest serves. */
  private static Trial trial(Request request, Network network) {
    double p = Arrays.stream(request.grid()).max().orElse(1);
    long seed = request.get(Options.SEED);
    int runs = request.has(Options.RUNS) ? request.get(Options.RUNS) : 0;
    return runs > 0
        ? new Trial(request.model(), p, runs, seed)
        : Trial.suiting(network.counts(), request.model(), p, seed);
  }
}
