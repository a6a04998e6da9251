package dev.percolate.solve.threshold;

import static dev.percolate.solve.Slot.CLOSED;
import static dev.percolate.solve.Slot.GOT;
import static dev.percolate.solve.Slot.H;
import static dev.percolate.solve.Slot.X;

import dev.percolate.engine.Step;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.solve.Convergence;
import dev.percolate.solve.Loops;
import dev.percolate.solve.Solve;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * The spectral radius μ of an {@link Eigenproblem}'s matrix at one p, by power iteration with one
 * value v per arc. With u the arc's probability and x[j] the sum of v over the arcs into j:
 *
 * <pre>
 * for each arc i←j:
 *   v[i←j] = u (x[j] − v[j←i]) + σ v[i←j]      without the subtraction where walks may turn back
 * </pre>
 *
 * <p>The shift σ = μ / 2 lets periodic networks settle, which have other eigenvalues as large as μ.
 * The sums x, which are the centrality, are left in {@link dev.percolate.solve.Slot#X}.
 */
final class ArcPower implements Iteration {
  private final Solve solve;
  private final Eigenproblem problem;
  private final double p;
  private final double target;
  private final Convergence convergence = new Convergence();
  private boolean started;
  private Map<String, Double> numbers = Map.of();
  private double radius = Double.NaN;
  private double scale;

  /**
   * Prepares an iteration to a relative error.
   *
   * @param started whether the arcs hold values to go on from
   */
  ArcPower(Solve solve, Eigenproblem problem, double p, double target, boolean started) {
    this.solve = solve;
    this.problem = problem;
    this.p = p;
    this.target = target;
    this.started = started;
  }

  /** Numbers that a save holds beside the vector. */
  ArcPower keeping(Map<String, Double> others) {
    numbers = others;
    return this;
  }

  @Override
  public Eigenvalue until(long rounds) {
    if (scale == 0) {
      solve.run(new Start(problem, p, started));
      solve.keep(numbers, List.of(Radius.ARC_VECTOR));
      started = true;
      scale = 1;
    }
    double error = Double.NaN;
    while (solve.rounds() < rounds && solve.allows(1)) {
      double shift = Double.isNaN(radius) ? 0 : radius / 2;
      double expected = Double.isNaN(radius) ? 0 : radius + shift;
      Growth growth = solve.run(new Round(problem.backtracks(), scale, shift, expected));
      double surplus = growth.along / growth.squared;
      double next = expected + surplus - shift;
      double residual = Math.sqrt(Math.max(0, growth.missed / growth.squared - surplus * surplus));
      double step =
          Double.isNaN(radius) ? 1 : Math.max(residual, Math.abs(surplus)) / Math.abs(next);
      // A radius is positive, whatever a vector far from its eigenvector suggests.
      radius = next > 0 ? next : radius / 2;
      scale = 1 / (1.5 * radius * Math.sqrt(growth.next));
      error = solve.estimate(convergence.add(Math.max(0, step - 1e-14)));
      if (error <= target / 2) {
        return new Eigenvalue(radius, solve.rounds(), error, true);
      }
    }
    return new Eigenvalue(radius, solve.rounds(), error, false);
  }

  /**
   * Sums over the nodes, with x as it was, scaled, and d the new x less what was expected of it.
   *
   * @param squared x·x
   * @param along d·x
   * @param missed d·d
   * @param next the new x·x
   */
  private record Growth(double squared, double along, double missed, double next)
      implements Serializable {}

  /** A step that sends x and gets its successor. */
  private interface OnArcs<R> extends Step<R> {
    @Override
    default int[] sends() {
      return new int[] {X};
    }

    @Override
    default int[] receives() {
      return new int[] {GOT};
    }

    @Override
    default boolean writesEdges() {
      return true;
    }
  }

  /** Works out each arc's u, starts v at u on the arcs out of the component, and sums it. */
  private record Start(Eigenproblem problem, double p, boolean started)
      implements OnArcs<Boolean>, Step.Action {
    @Override
    public void before(Nodes nodes) {
      double[] inside = nodes.slots().replace(X);
      for (int i = 0; i < nodes.count(); i++) {
        inside[i] = problem.includes(nodes.membership(), i) ? 1 : 0;
      }
    }

    @Override
    public void pass(Edges edges) {
      EdgeBlock block = edges.block();
      double[] open = edges.slots().replace(CLOSED, 2 * block.size());
      double[] v = started ? edges.slots().read(H) : edges.slots().replace(H, 2 * block.size());
      Loops.inRuns(
          2 * block.size(),
          (first, end) -> {
            for (int arc = first; arc < end; arc++) {
              open[arc] = problem.open(block, arc, p);
              if (!started) {
                v[arc] = open[arc] * edges.in()[0][block.tail(arc)];
              }
              edges.out()[0][block.head(arc)] += v[arc];
            }
          });
    }

    @Override
    public void finish(Nodes nodes) {
      nodes.slots().swap(X, GOT);
    }
  }

  private record Round(boolean backtracks, double scale, double shift, double expected)
      implements OnArcs<Growth> {
    @Override
    public void pass(Edges edges) {
      double[] old = edges.slots().read(H);
      double[] v = edges.slots().replace(H, 2 * edges.block().size());
      Loops.inRuns(edges.block().size(), (first, end) -> pass(edges, old, v, first, end));
    }

    private void pass(Edges edges, double[] old, double[] v, int first, int end) {
      int[] from = edges.block().from();
      int[] to = edges.block().to();
      double[] open = edges.slots().read(CLOSED);
      double[] x = edges.in()[0];
      double[] next = edges.out()[0];
      double back = backtracks ? 0 : 1;
      for (int e = first; e < end; e++) {
        double toFrom = old[2 * e];
        double toTo = old[2 * e + 1];
        v[2 * e] = scale * (open[2 * e] * (x[to[e]] - back * toTo) + shift * toFrom);
        v[2 * e + 1] = scale * (open[2 * e + 1] * (x[from[e]] - back * toFrom) + shift * toTo);
        next[from[e]] += v[2 * e];
        next[to[e]] += v[2 * e + 1];
      }
    }

    @Override
    public Growth after(Nodes nodes) {
      double[] old = nodes.slots().read(X);
      double[] x = nodes.slots().read(GOT);
      double squared = 0;
      double along = 0;
      double missed = 0;
      double next = 0;
      for (int i = 0; i < nodes.count(); i++) {
        double was = scale * old[i];
        double miss = x[i] - expected * was;
        squared += was * was;
        along += miss * was;
        missed += miss * miss;
        next += x[i] * x[i];
      }
      nodes.slots().swap(X, GOT);
      return new Growth(squared, along, missed, next);
    }

    @Override
    public Growth merge(Growth some, Growth others) {
      return new Growth(
          some.squared + others.squared,
          some.along + others.along,
          some.missed + others.missed,
          some.next + others.next);
    }
  }
}
