package dev.percolate.solve.threshold;

import dev.percolate.solve.Convergence;
import dev.percolate.solve.Solve;
import dev.percolate.solve.threshold.SubspaceRound.Move;
import dev.percolate.solve.threshold.SubspaceRound.Span;
import dev.percolate.solve.threshold.SubspaceRound.Start;
import java.util.List;
import java.util.Map;

/**
 * The leading eigenvalue r of a {@link Pencil}, as LOBPCG finds one (Knyazev 2001). With x the
 * vector so far and p its last move, a round is
 *
 * <pre>
 * w    = Q(r) x, divided by the diagonal of Q(r)
 * r, x = the best that the span of x, w and p has to offer
 * </pre>
 *
 * <p>It needs one product with K, so one pass over the edges. {@link SubspaceRound} is the blocks'
 * part and {@link Ritz} the driver's. The eigenvector is left in {@link
 * dev.percolate.solve.Slot#X}, with length 1.
 *
 * <p>It stops when the value has settled and the residual is small as well. The second test is what
 * finds a dense spot that a start spread over a large network barely touches.
 */
final class Subspace implements Iteration {
  /** A value that has fallen more often than this is lost in its rounding. */
  private static final int MOST_FALLS = 3;

  private final Solve solve;
  private final Pencil pencil;
  private final Eigenproblem problem;
  private final double residual;
  private double spread;
  private Map<String, Double> numbers = Map.of();
  private double lastValue = Double.NaN;
  private int falls;
  private boolean brokenDown;

  /**
   * Prepares an iteration from the vector that is there, if any.
   *
   * @param residual the relative distance to an eigenvalue that the residual must prove
   * @param spread the length of a constant vector to add to the start, so that it misses no part
   */
  Subspace(Solve solve, Pencil pencil, Eigenproblem problem, double residual, double spread) {
    long nodes =
        problem.component() == null
            ? solve.network().counts().nodes()
            : problem.component().nodes();
    this.solve = solve;
    this.pencil = pencil;
    this.problem = problem;
    this.residual = residual;
    this.spread = spread / Math.sqrt((double) nodes);
  }

  /** Numbers that a save holds beside the vector. */
  Subspace keeping(Map<String, Double> others) {
    numbers = others;
    return this;
  }

  /** Each call multiplies x by K afresh, which rids the recurrences of their rounding. */
  @Override
  public Eigenvalue until(long rounds) {
    Span span = solve.run(new SubspaceRound(pencil, new Start(problem, spread)));
    double value = pencil.root(span.ww());
    if (pencil == Pencil.NON_BACKTRACKING && !(value > 1) && solve.allows(1)) {
      // The eigenvalue 1 is always there. A constant vector is sure to start above it.
      span = solve.run(new SubspaceRound(pencil, new Start(problem, Double.POSITIVE_INFINITY)));
      value = pencil.root(span.ww());
    }
    spread = 0;
    solve.keep(Map.of(), List.of());
    Convergence convergence = new Convergence();
    double error = Double.NaN;
    for (boolean first = true;
        (first || solve.rounds() < rounds) && solve.allows(1);
        first = false) {
      Ritz ritz = Ritz.of(pencil, span, value);
      // In exact arithmetic the value can only rise. See Pencil.rounding for why it may not.
      falls += ritz.value() < value * (1 - Math.max(1e-12, solve.tolerance() / 10)) ? 1 : 0;
      if (Double.isNaN(ritz.value()) || falls > MOST_FALLS) {
        brokenDown = true;
        break;
      }
      double gain = Math.max(0, Math.abs(ritz.value() / value - 1) - 1e-13);
      value = ritz.value();
      span = solve.run(new SubspaceRound(pencil, new Move(pencil, value, ritz.weights())));
      solve.keep(numbers, List.of(Radius.VECTOR));
      double distance = pencil.distance(value, span.xx(), span.residual());
      error = Math.min(distance, Math.max(convergence.add(gain), distance * distance));
      if (solve.estimate(error) <= solve.tolerance() / 10 && distance <= residual) {
        brokenDown = pencil.rounding(value, span.xx()) > Math.max(solve.tolerance() / 10, 1e-12);
        return new Eigenvalue(value, solve.rounds(), error, !brokenDown);
      }
    }
    // A value that stands still while its residual does not fall has met the limits of rounding.
    brokenDown |=
        value <= lastValue * (1 + 10 * pencil.rounding(value, span.xx()))
            && pencil.rounding(value, span.xx()) > 1e-13;
    lastValue = value;
    return new Eigenvalue(value, solve.rounds(), error, false);
  }

  @Override
  public boolean brokenDown() {
    return brokenDown;
  }
}
