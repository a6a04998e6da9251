package dev.percolate.solve.threshold;

import dev.percolate.checkpoint.Save;
import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.engine.Workspace.State;
import dev.percolate.solve.Context;
import dev.percolate.solve.Slot;
import dev.percolate.solve.Solve;
import dev.percolate.solve.Stored;
import dev.percolate.solve.threshold.Eigenproblem.Matrix;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Solves one {@link Eigenproblem}, by whatever it takes.
 *
 * <ol>
 *   <li>Without direction, {@link Subspace} solves a symmetric problem on the nodes. With weights,
 *       {@link WeightedThreshold} steers it to the right p.
 *   <li>With direction, and wherever that breaks down, {@link ArcPower} iterates on the arcs. It is
 *       slower, but adds only positive numbers, so nothing can go wrong in it.
 *   <li>Any iteration needs about as many rounds as the network's chains are long. But such
 *       networks are nearly trees, so whenever the rounds have doubled, {@link Bisection} tries to
 *       solve directly, with an effort in keeping with what the rounds have cost.
 * </ol>
 *
 * @param vector the eigenvector in {@link Slot#X}, if it was asked for; the caller releases it
 */
record Radius(Eigenvalue eigenvalue, @Nullable Shards<State> vector) {

  static final Stored VECTOR = Stored.node("eigenvector", Slot.X);
  static final Stored ARC_VECTOR = Stored.edge("arc eigenvector", Slot.H);

  private static final String VALUE = "value";
  private static final String ERROR = "error";
  private static final String RESIDUAL = "residual";

  /** How good the eigenvector must be. */
  enum Vector {
    /** It is not kept. */
    NONE,
    /** As far as the eigenvalue needs it. */
    ROUGH,
    /** To full accuracy, which it reaches later than the eigenvalue. */
    EXACT
  }

  static Radius exact(double value) {
    return new Radius(Eigenvalue.exact(value), null);
  }

  /**
   * Solves, or takes over what a checkpoint has.
   *
   * @param start a vector to start near, of a network with the same nodes
   */
  static Radius of(
      Context context,
      Network network,
      String name,
      Eigenproblem problem,
      Vector wanted,
      @Nullable Shards<State> start) {
    boolean power = context.power() && problem.matrix() != Matrix.ADJACENCY;
    // The vector's error is the residual over the gap. Power iteration hardly moves a slow mode, so
    // it must go lower to be sure that none is left.
    double residual = context.tolerance() * (wanted != Vector.EXACT ? 10 : power ? 1e-4 : 0.01);
    List<Stored> results = wanted == Vector.NONE ? List.of() : List.of(VECTOR);
    try (Solve solve = new Solve(context, network, name)) {
      Save saved = solve.saved();
      if (saved.number(RESIDUAL) <= residual && solve.takeOver(results)) {
        return finish(
            solve,
            new Eigenvalue(saved.number(VALUE), solve.rounds(), saved.number(ERROR), true),
            residual,
            results);
      }
      solve.restore(List.of(VECTOR, ARC_VECTOR), solve.wasSaved(VECTOR) || power ? null : start);
      boolean onArcs = network.counts().directed() || solve.wasSaved(ARC_VECTOR);
      Iteration iteration = iteration(solve, problem, residual, onArcs, power);
      for (long limit = Math.max(Bisection.patience(network.counts()), 2 * solve.rounds());
          ;
          limit = Math.max(limit, 2 * solve.rounds())) {
        Eigenvalue found = iteration.until(limit);
        if (!found.converged() && !power) {
          found = Bisection.attempt(solve, problem, found, wanted != Vector.NONE);
        }
        if (found.converged() || !solve.allows(3)) {
          return finish(solve, found, residual, results);
        }
        iteration =
            iteration.brokenDown() ? iteration(solve, problem, residual, true, power) : iteration;
      }
    }
  }

  private static Iteration iteration(
      Solve solve, Eigenproblem problem, double residual, boolean onArcs, boolean power) {
    if (problem.matrix() == Matrix.WEIGHTED) {
      return new WeightedThreshold(solve, problem, onArcs || power);
    }
    if (onArcs) {
      return new ArcPower(solve, problem, 1, residual / 10, solve.wasSaved(ARC_VECTOR));
    }
    Pencil pencil = problem.backtracks() ? Pencil.ADJACENCY : Pencil.NON_BACKTRACKING;
    return power
        ? new PowerIteration(solve, problem, residual)
        : new Subspace(solve, pencil, problem, residual, solve.wasSaved(VECTOR) ? 0 : 0.1);
  }

  private static Radius finish(
      Solve solve, Eigenvalue found, double residual, List<Stored> results) {
    Map<String, Double> numbers =
        Map.of(VALUE, found.value(), ERROR, found.error(), RESIDUAL, residual);
    return new Radius(found, solve.finish(found.converged(), numbers, results));
  }
}
