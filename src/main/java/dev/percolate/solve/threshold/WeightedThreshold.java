package dev.percolate.solve.threshold;

import dev.percolate.graph.Component;
import dev.percolate.graph.Counts;
import dev.percolate.graph.Model;
import dev.percolate.solve.Coupling;
import dev.percolate.solve.Solve;

/**
 * One over the p at which diag(t) B has spectral radius 1, for a component with more edges than
 * nodes. A value below 1 means that no p reaches it.
 *
 * <p>That p is where the {@link Coupling} stops being positive definite, found by secant steps from
 * below on its leading eigenvalue. The coupling grows without bound as an edge becomes certain;
 * where the search gets there, {@link ArcPower} takes over.
 */
final class WeightedThreshold {
  private static final double MOST_OPEN = 0.999;

  private WeightedThreshold() {}

  static Eigenvalue solve(
      Solve solve, Model model, Component component, Counts counts, boolean power) {
    // No degree, and so no eigenvalue, exceeds the root of the sum of the squared degrees.
    double safe = reaching(model, 1 / Math.sqrt(counts.degreeSquares()), counts.mostWeight());
    double limit = reaching(model, MOST_OPEN, counts.mostWeight());
    double below = 0;
    double above = Double.NaN;
    double last = 0;
    double lastExcess = -1;
    double p = safe;
    double error = Double.NaN;
    double constant = 1e-3 / Math.sqrt((double) component.nodes());
    while (!power && solve.allows(3)) {
      solve.run(new Coupling(model, p));
      Eigenvalue leading =
          Subspace.solve(
              solve, Pencil.COUPLED, component.label(), constant, 10 * solve.tolerance());
      double excess = leading.value() - 1;
      if (!leading.converged()) {
        return new Eigenvalue(1 / p, solve.rounds(), error, false);
      }
      if (excess < 0 && p == limit) {
        if (limit == 1) {
          return new Eigenvalue(0, solve.rounds(), 0, true);
        }
        below = p;
        break;
      }
      below = excess < 0 ? p : below;
      above = excess < 0 ? above : p;
      double next = p - excess * (p - last) / (excess - lastExcess);
      if (!(next >= below && next <= (Double.isNaN(above) ? Double.MAX_VALUE : above))) {
        next = Double.isNaN(above) ? 2 * p : (below + above) / 2;
      }
      error = Math.abs(next / p - 1);
      if (error <= solve.tolerance() / 10) {
        return new Eigenvalue(1 / next, solve.rounds(), error, true);
      }
      last = p;
      lastExcess = excess;
      p = Math.min(next, limit);
    }
    return ArcPower.solve(solve, model, component.label(), Math.max(safe, below));
  }

  /** The p at which an edge of this weight is open with chance t, but at most all but certain. */
  private static double reaching(Model model, double t, double weight) {
    return model.weighting() == Model.Weighting.EXPOSURE
        ? Math.min(1 - 1e-12, -Math.expm1(Math.log1p(-t) / weight))
        : Math.min(1, t / weight);
  }
}
