package dev.percolate.solve.messages;

import static dev.percolate.solve.Slot.G;
import static dev.percolate.solve.Slot.X;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.engine.Slots;
import dev.percolate.engine.Step;
import dev.percolate.engine.Workspace.State;
import dev.percolate.graph.Membership;
import dev.percolate.graph.Model;
import dev.percolate.solve.Context;
import dev.percolate.solve.Footprint;
import dev.percolate.solve.Occupation;
import dev.percolate.solve.Slot;
import dev.percolate.solve.Solve;
import dev.percolate.solve.messages.MeanSizes.Way;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;

/**
 * The giant fraction and the mean small-cluster sizes, by the message passing of Karrer, Newman and
 * Zdeborová (2014). Each p is one solve of some tens of passes over the edges.
 */
public final class Curve {
  /** Within this relative distance above a threshold, mean sizes lose their fifth digit. */
  public static final double ROUGH = 3e-5;

  private Curve() {}

  /**
   * Solves each p.
   *
   * @param network a network whose membership holds each component's strength
   * @param keepNodes at which p the per-node values are kept
   * @param keepArcs whether the per-arc values are kept
   */
  public static List<Point> of(
      Context context,
      Network network,
      Model model,
      double[] grid,
      DoublePredicate keepNodes,
      boolean keepArcs) {
    List<Supplier<Point>> solves = new ArrayList<>();
    for (double p : grid) {
      Occupation odds = Occupation.of(model, p, network.counts());
      solves.add(() -> point(context, network, odds, keepNodes.test(p), keepArcs));
    }
    network.engine().describe("message passing");
    return network.engine().together(solves, Footprint.messages(network.counts()));
  }

  private static Point point(
      Context context, Network network, Occupation odds, boolean keepNodes, boolean keepArcs) {
    try (Solve solve = new Solve(context, network, "p = " + odds.p())) {
      Regime regime = Regime.of(solve, odds);
      Messages messages = new Messages(solve, odds, regime);
      Way way =
          odds.allCertain() && !keepArcs
              ? Way.SYSTEM
              : settle(solve, odds, regime, messages, keepArcs);
      if (keepArcs) {
        solve.run(new Derivatives(odds, way));
      }
      boolean converged = way.found();
      if (converged && (regime.looped() || (keepArcs && regime.critical()))) {
        converged =
            Peel.run(solve, odds, Peel.Mode.START)
                && (!regime.looped() || Cycles.solve(solve, odds));
      }
      double[] sums = solve.run(new Totals(odds, messages.largestLog(), converged));
      Shards<State> vectors = null;
      if (keepNodes || keepArcs) {
        vectors =
            solve
                .workspace()
                .finish(new int[] {G, X}, keepArcs ? new int[] {Slot.H, Slot.Y} : Slots.NONE);
      } else {
        solve.workspace().finish();
      }
      return new Point(
          odds.p(),
          sums[0] / (double) network.counts().nodes(),
          sums[1] / sums[2],
          sums[3] / sums[4],
          solve.rounds(),
          converged,
          regime.critical() && !odds.allCertain(),
          regime.gap() < ROUGH && !odds.allCertain(),
          vectors);
    }
  }

  /** The fast way first. If that fails to prove itself, the paper's plain iteration. */
  private static Way settle(
      Solve solve, Occupation odds, Regime regime, Messages messages, boolean keepArcs) {
    Way way;
    if (!regime.supercritical() && !keepArcs && MeanSizes.gentle(odds)) {
      way = MeanSizes.subcritical(solve, odds);
    } else if (messages.settle(true)) {
      way = MeanSizes.of(solve, odds, messages.linearized(), true, keepArcs);
    } else {
      return Way.UNFINISHED;
    }
    if (way == Way.UNSTABLE && solve.allows(1)) {
      return messages.settle(false)
          ? MeanSizes.of(solve, odds, false, false, keepArcs)
          : Way.UNFINISHED;
    }
    return way;
  }

  /**
   * Turns G and x into each node's results. Returns the sum of the giant probabilities, ΣGx, ΣG,
   * and the sum and count of the sizes that exist.
   */
  private record Totals(Occupation odds, double largestLog, boolean sized) implements Step {
    @Override
    public double[] after(Nodes nodes) {
      double[] g = nodes.slots().write(G);
      double[] x = nodes.slots().write(X);
      Membership membership = nodes.membership();
      boolean logs = odds.logs();
      double giants = 0;
      double weightedSizes = 0;
      double weights = 0;
      double sizes = 0;
      int count = 0;
      for (int i = 0; i < nodes.count(); i++) {
        double weight;
        if (odds.allCertain()) {
          int row = membership.of()[i];
          boolean giant = membership.edges()[row] > membership.nodes()[row];
          weight = giant ? 0 : 1;
          g[i] = 1 - weight;
          x[i] = giant ? Double.NaN : (double) membership.nodes()[row];
        } else {
          weight = logs ? Math.exp(g[i] - largestLog) : g[i];
          g[i] = odds.presence() * Math.max(0, logs ? -Math.expm1(g[i]) : 1 - g[i]);
          x[i] = sized ? Math.max(1, x[i]) : Double.NaN;
          x[i] = odds.critical(membership, i) ? Double.POSITIVE_INFINITY : x[i];
        }
        giants += g[i];
        if (!Double.isNaN(x[i])) {
          weightedSizes += weight == 0 ? 0 : weight * x[i];
          weights += weight;
          sizes += x[i];
          count++;
        }
      }
      return new double[] {giants, weightedSizes, weights, sizes, count};
    }
  }
}
