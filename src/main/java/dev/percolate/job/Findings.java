package dev.percolate.job;

import dev.percolate.PercolateException;
import dev.percolate.engine.Network;
import dev.percolate.graph.Model;
import dev.percolate.job.Request.Command;
import dev.percolate.job.Request.Questions;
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
    Questions asked = request.questions();
    Model model = request.intake().model();
    int budget = request.command() == Command.PROTECT ? budget(asked, prepared) : 0;
    log.phase("threshold");
    Thresholds thresholds = Thresholds.of(request, prepared, context);
    Network network = prepared.network().with(thresholds.ratings().membership());
    Centrality centrality =
        asked.centrality() ? Centrality.of(network, thresholds.spectrum()) : null;
    double[] grid = asked.p().length > 0 ? asked.p() : Grid.around(thresholds.critical());
    List<Point> curve = List.of();
    if (request.command() == Command.ANALYZE) {
      log.phase("curve");
      double shown =
          request.output().folder() == null ? -1 : Grid.telling(grid, thresholds.critical());
      curve =
          Curve.of(
              context, network, model, grid, p -> asked.nodes() || p == shown, asked.messages());
    }
    List<SizeDistribution> sizes = List.of();
    if (asked.sizes() > 0) {
      log.phase("sizes");
      sizes = SizeDistribution.of(context, network, model, grid, asked.sizes(), asked.nodes());
    }
    Simulated simulated = null;
    if (asked.runs() > 0) {
      log.phase("simulation");
      simulated = Simulated.of(network, model, grid, asked.runs(), asked.seed());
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

  private static int budget(Questions asked, Prepared prepared) {
    long nodes = prepared.network().counts().nodes();
    double count =
        asked.budgetIsShare()
            ? Math.max(1, Math.floor(asked.budget() * (double) nodes + 1e-6))
            : asked.budget();
    if (count > (double) Math.min(nodes, Integer.MAX_VALUE)) {
      throw new PercolateException(
          PercolateException.Kind.USAGE,
          "The budget of "
              + (long) count
              + " is more than can be chosen from this network's "
              + nodes
              + " nodes. Lower --budget.");
    }
    return (int) count;
  }
}
