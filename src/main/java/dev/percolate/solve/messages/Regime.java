package dev.percolate.solve.messages;

import dev.percolate.engine.Step;
import dev.percolate.graph.Membership;
import dev.percolate.solve.Occupation;
import dev.percolate.solve.Solve;

/**
 * Where one p stands among the components' own thresholds.
 *
 * @param gap the least relative excess of p over a threshold; infinite if p is above none
 * @param critical whether p is at some component's threshold
 * @param looped whether some component is left to {@link Cycles}
 */
record Regime(double gap, boolean critical, boolean looped) {
  static Regime of(Solve solve, Occupation odds) {
    double[] found = solve.run(new Survey(odds.p()));
    return new Regime(-found[0], found[1] > 0, found[2] > 0 && odds.stiff());
  }

  /** Whether any message differs from 1. A threshold that did not converge counts as passed. */
  boolean supercritical() {
    return gap < Double.POSITIVE_INFINITY;
  }

  private record Survey(double p) implements Step {
    @Override
    public int maxima() {
      return 3;
    }

    @Override
    public double[] after(Nodes nodes) {
      double gap = Double.POSITIVE_INFINITY;
      boolean critical = false;
      boolean cycle = false;
      Membership components = nodes.membership();
      for (int row = 0; row < components.strength().length; row++) {
        double excess = Math.min(p * components.strength()[row] - 1, Double.MAX_VALUE);
        gap = excess >= Occupation.CRITICAL ? Math.min(gap, excess) : gap;
        critical |= Math.abs(excess) < Occupation.CRITICAL;
        cycle |=
            excess <= -Occupation.CRITICAL && components.edges()[row] == components.nodes()[row];
      }
      return new double[] {-gap, critical ? 1 : 0, cycle ? 1 : 0};
    }
  }
}
