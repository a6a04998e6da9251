package dev.percolate.job;

import dev.percolate.engine.Network;
import dev.percolate.graph.Model;
import dev.percolate.job.request.Command;
import dev.percolate.job.request.Options;
import dev.percolate.job.request.Request;
import dev.percolate.solve.Context;
import dev.percolate.solve.Grid;
import dev.percolate.solve.messages.Curve;
import dev.percolate.solve.messages.Point;
import dev.percolate.solve.protect.Protection;
import dev.percolate.solve.sizes.SizeDistribution;
import dev.percolate.solve.threshold.Centrality;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The answers of a run. What was not asked for is empty or null. */
public record Findings(
    Prepared prepared,
    Thresholds thresholds,
    @Nullable Centrality centrality,
    List<Point> curve,
    List<SizeDistribution> sizes,
    @Nullable Simulated simulated,
    @Nullable Protection protection) {

  static Findings of(Request request, Prepared prepared, Context context, Log log) {
    Model model = request.model();
    int budget =
        request.command() == Command.PROTECT
            ? request.get(Options.BUDGET).of(prepared.network().counts().nodes())
            : 0;
    log.phase("threshold");
    Thresholds thresholds = Thresholds.of(request, prepared, context);
    Network network = prepared.network().with(thresholds.ratings().membership());
    Centrality centrality =
        request.get(Options.CENTRALITY) ? Centrality.of(network, thresholds.spectrum()) : null;
    double[] grid = request.grid().length > 0 ? request.grid() : Grid.around(thresholds.critical());
    List<Point> curve = List.of();
    if (request.command() == Command.ANALYZE) {
      log.phase("curve");
      double shown =
          request.find(Options.OUT) == null ? -1 : Grid.telling(grid, thresholds.critical());
      curve =
          Curve.of(
              context,
              network,
              model,
              grid,
              p -> request.get(Options.NODES) || p == shown,
              request.get(Options.MESSAGES));
    }
    List<SizeDistribution> sizes = List.of();
    if (request.get(Options.SIZES) > 0) {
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
    Simulated simulated = null;
    if (request.runs() > 0) {
      log.phase("simulation");
      simulated = Simulated.of(network, model, grid, request.runs(), request.get(Options.SEED));
    }
    Protection protection = null;
    if (budget > 0) {
      log.phase("protect");
      protection = Protection.of(context, network, thresholds.spectrum(), budget);
    }
    Findings findings =
        new Findings(prepared, thresholds, centrality, curve, sizes, simulated, protection);
    Warnings.of(request, findings, budget).forEach(log::warn);
    return findings;
  }

  /** Whether every solve did. */
  public boolean converged() {
    return thresholds.converged()
        && curve.stream().allMatch(Point::converged)
        && sizes.stream().allMatch(SizeDistribution::converged)
        && (protection == null || protection.converged());
  }

  /** The non-backtracking eigenvalue once the chosen nodes are gone. */
  public double lambdaAfterProtection() {
    return protection == null || protection.batches().isEmpty()
        ? thresholds.spectrum().lambda()
        : protection.batches().get(protection.batches().size() - 1).lambda();
  }
}
