package dev.percolate.solve.threshold;

import dev.percolate.graph.Counts;
import dev.percolate.graph.Model.Weighting;
import dev.percolate.solve.Coupling;
import dev.percolate.solve.Occupation;
import dev.percolate.solve.Solve;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One over the p at which diag(u) B has spectral radius 1, for a component with more edges than
 * nodes; 0 if no p up to 1 reaches it.
 *
 * <p>It takes secant steps from below on an eigenvalue that passes 1 there. Without direction that
 * is the leading one of the {@link Coupling}, which takes few rounds. But the coupling grows
 * without bound as an edge becomes certain. Where the search gets there, and with direction, it is
 * the radius itself, from {@link ArcPower}.
 */
final class WeightedThreshold implements Iteration {
  private static final double MOST_OPEN = 0.999;
  private static final String P = "p";

  private final Solve solve;
  private final Eigenproblem problem;
  private final boolean onArcs;
  private final double limit;
  private double p;
  private double below;
  private double above = Double.NaN;
  private double last;
  private double lastExcess = -1;

  /** How much the eigenvalue moves for a relative change of p, but at most 1. */
  private double elasticity = 1;

  private boolean started;
  private boolean stuck;
  private @Nullable Iteration atP;

  WeightedThreshold(Solve solve, Eigenproblem problem, boolean onArcs) {
    Counts counts = solve.network().counts();
    this.solve = solve;
    this.problem = problem;
    this.onArcs = onArcs;
    this.limit = onArcs ? 1 : reaching(MOST_OPEN, counts.mostWeight());
    this.started = solve.wasSaved(onArcs ? Radius.ARC_VECTOR : Radius.VECTOR);
    double saved = solve.saved().number(P);
    // No degree, and so no eigenvalue, exceeds the root of the sum of the squared degrees.
    double safe = reaching(1 / Math.sqrt(counts.degreeSquares()), counts.mostWeight());
    this.p = Math.min(limit, saved > 0 ? saved : safe);
  }

  @Override
  public Eigenvalue until(long rounds) {
    double error = Double.NaN;
    while (!stuck && solve.rounds() < rounds && solve.allows(3)) {
      atP = atP == null ? iteration() : atP;
      Eigenvalue leading = atP.until(rounds);
      stuck = atP.brokenDown();
      if (!leading.converged()) {
        break;
      }
      atP = null;
      double excess = leading.value() - 1;
      if (excess < 0 && p == limit) {
        if (limit == 1) {
          return new Eigenvalue(0, solve.rounds(), 0, true);
        }
        stuck = true;
        break;
      }
      double next = secant(excess);
      error = Math.abs(next / p - 1) + leading.error() / elasticity;
      if (error <= solve.tolerance() / 2) {
        return new Eigenvalue(1 / next, solve.rounds(), error, true);
      }
      p = Math.min(next, limit);
    }
    return new Eigenvalue(1 / p, solve.rounds(), error, false);
  }

  @Override
  public boolean brokenDown() {
    return stuck;
  }

  private Iteration iteration() {
    Map<String, Double> numbers = Map.of(P, p);
    boolean warm = started;
    started = true;
    if (onArcs) {
      return new ArcPower(solve, problem, p, solve.tolerance() * elasticity / 4, warm)
          .keeping(numbers);
    }
    solve.run(new Coupling(Occupation.of(problem.model(), p, solve.network().counts()), false));
    return new Subspace(solve, Pencil.COUPLED, problem, 10 * solve.tolerance() * elasticity, 1e-3)
        .keeping(numbers);
  }

  /**
   * The next p: by the secant through the last two, or by halving where that leaves the bracket.
   */
  private double secant(double excess) {
    below = excess < 0 ? p : below;
    above = excess < 0 ? above : p;
    double slope = (excess - lastExcess) / (p - last);
    double next = p - excess / slope;
    // Two values that rounding cannot tell apart say nothing about the slope.
    elasticity = slope > 0 && Math.abs(p / last - 1) > 1e-6 ? Math.min(1, slope * p) : elasticity;
    last = p;
    lastExcess = excess;
    if (excess == 0
        || (next >= below && next <= (Double.isNaN(above) ? Double.MAX_VALUE : above))) {
      return excess == 0 ? p : next;
    }
    return Double.isNaN(above) ? 2 * p : (below + above) / 2;
  }

  /** The p at which an edge of this weight is open with chance t, but at most all but certain. */
  private double reaching(double t, double weight) {
    return problem.model().weighting() == Weighting.EXPOSURE
        ? Math.min(1 - 1e-12, -Math.expm1(Math.log1p(-t) / weight))
        : Math.min(1, t / weight);
  }
}
