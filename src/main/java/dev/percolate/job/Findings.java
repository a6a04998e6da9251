package dev.percolate.job;

import dev.percolate.engine.Network;
import dev.percolate.graph.Model;
import dev.percolate.job.measure.Listed;
import dev.percolate.job.measure.PredictedReach;
import dev.percolate.job.measure.SelfCheck;
import dev.percolate.job.measure.Simulated;
import dev.percolate.job.measure.Spread;
import dev.percolate.job.request.Command;
import dev.percolate.job.request.Options;
import dev.percolate.job.request.Request;
import dev.percolate.simulate.Removal;
import dev.percolate.simulate.Verdict;
import dev.percolate.solve.Context;
import dev.percolate.solve.Grid;
import dev.percolate.solve.messages.Curve;
import dev.percolate.solve.messages.Point;
import dev.percolate.solve.protect.Protection;
import dev.percolate.solve.sizes.SizeDistribution;
import dev.percolate.solve.threshold.Centrality;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The answers of a run. What was not asked for is empty or null.
 *
 * @param listed where the curve keeps its nodes for the report's lists
 */
public record Findings(
    Prepared prepared,
    Thresholds thresholds,
    @Nullable Centrality centrality,
    List<Point> curve,
    List<SizeDistribution> sizes,
    Listed listed,
    @Nullable Simulated simulated,
    @Nullable Spread spread,
    @Nullable Protection protection,
    @Nullable Removal removal) {

  static Findings of(Request request, Prepared prepared, Context context, Log log) {
    Model model = request.model();
    int budget =
        request.command() == Command.PROTECT
            ? request.get(Options.BUDGET).of(prepared.network().counts().nodes())
            : 0;
    log.phase("threshold");
    Thresholds thresholds = Thresholds.of(request, prepared, context);
    Network network = prepared.network().with(thresholds.components().membership());
    Centrality centrality =
        request.get(Options.CENTRALITY) ? Centrality.of(network, thresholds.spectrum()) : null;
    double[] grid = request.grid().length > 0 ? request.grid() : Grid.around(thresholds.critical());
    List<Point> curve = List.of();
    Listed listed =
        request.has(Options.OUT) ? Listed.predicted(grid, thresholds.critical()) : Listed.NONE;
    Simulated simulated = null;
    if (request.command() == Command.ANALYZE) {
      log.phase("curve");
      Function<double[], List<Point>> predict =
          some ->
              Curve.of(
                  context,
                  network,
                  model,
                  some,
                  p -> request.get(Options.NODES) || listed.includes(p),
                  request.get(Options.MESSAGES));
      curve = predict.apply(grid);
      if (request.simulates()) {
        log.phase("simulation");
        SelfCheck.Checked checked =
            SelfCheck.of(request, network, thresholds.critical(), curve, predict);
        curve = checked.curve();
        grid = curve.stream().mapToDouble(Point::p).toArray();
        simulated = checked.simulated();
      }
    }
    List<SizeDistribution> sizes = List.of();
    if (request.command() == Command.ANALYZE && request.get(Options.SIZES) > 0) {
      log.phase("sizes");
      sizes =
          SizeDistribution.of(
              context,
              network,
              model,
              grid,
              request.get(Options.SIZES),
              request.get(Options.NODES));
    }
    Removal removal = null;
    if (request.ordered()) {
      log.phase("removal");
      removal = Removals.inOrder(request, network, prepared.order(), log);
    } else if (request.command() == Command.SIMULATE) {
      log.phase("simulation");
      simulated = Simulated.of(request, network, grid);
    }
    Spread spread =
        request.command() == Command.SPREAD
            ? spread(request, network, grid, thresholds.critical(), context, log)
            : null;
    Protection protection = null;
    if (budget > 0) {
      log.phase("protect");
      protection = Removals.protect(request, context, network, thresholds.spectrum(), budget, log);
    }
    Findings findings =
        new Findings(
            prepared,
            thresholds,
            centrality,
            curve,
            sizes,
            listed,
            simulated,
            spread,
            protection,
            removal);
    Warnings.of(request, findings).forEach(log::warn);
    return findings;
  }

  private static Spread spread(
      Request request, Network network, double[] grid, double threshold, Context context, Log log) {
    log.phase("spread");
    return Spread.of(
        request,
        network,
        grid,
        threshold,
        (some, keepNodes) -> {
          List<PredictedReach> predicted =
              PredictedReach.of(context, network, request.model(), some, keepNodes);
          if (request.simulates()) {
            log.phase("simulation");
          }
          return predicted;
        });
  }

  /** The network that they are about. */
  public Network network() {
    return prepared.network();
  }

  /** How the prediction fared against a simulation, if there were both. */
  public @Nullable Verdict verdict() {
    return spread != null ? spread.verdict() : simulated != null ? simulated.verdict() : null;
  }

  /** The number of simulated runs behind the curve or the spread. */
  public int runs() {
    return simulated != null
        ? simulated.measured().runs()
        : spread != null && spread.measured() != null ? spread.measured().runs() : 0;
  }

  /** Whether every solve did. */
  public boolean converged() {
    return thresholds.converged()
        && curve.stream().allMatch(Point::converged)
        && sizes.stream().allMatch(SizeDistribution::converged)
        && (spread == null || spread.converged())
        && (protection == null || protection.converged());
  }

  /** The non-backtracking eigenvalue once the chosen nodes are gone. */
  public double lambdaAfterProtection() {
    return protection == null ? thresholds.spectrum().lambda() : protection.chosen().lambda();
  }
}
