package dev.percolate.solve.threshold;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.engine.Workspace.State;
import dev.percolate.graph.Counts;
import dev.percolate.graph.Membership;
import dev.percolate.graph.PlainNetwork;
import dev.percolate.graph.load.Gather;
import dev.percolate.graph.load.Gathered;
import dev.percolate.solve.Slot;
import dev.percolate.solve.Solve;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * Solves an {@link Eigenproblem} directly, in one task, where {@link Elimination} is cheap.
 *
 * <p>With u and u′ the probabilities of i←j and j←i, and c = 1 − u u′, the expected number of
 * non-backtracking walks into each node solves
 *
 * <pre>
 * (1 + Σ u u′ / c) x[i] − Σ (u / c) x[j] = 1        over the neighbours j of i
 * </pre>
 *
 * <p>Walks that may turn back have u′ = 0. The pivots of this matrix are all positive exactly below
 * the threshold, so halving an interval finds that. Just below it, x is the eigenvector.
 */
final class Bisection {
  /** What gathering and planning hold per edge, and per multiplication of the plan. */
  private static final int BYTES_PER_EDGE = 500;

  private static final int BYTES_PER_WORK = 40;

  /** Halving the bits of a double takes no more steps than this, a pass over the edges each. */
  private static final int MOST_STEPS = 70;

  private Bisection() {}

  /**
   * The rounds before a first attempt. Planning alone costs about as much as the larger number, and
   * may be in vain. On a network that is nearly a tree it seldom is.
   */
  static int patience(Counts counts) {
    return 2 * counts.edges() < 3 * counts.nodes() ? 100 : 800;
  }

  /** The radius, NaN if it was too costly; and the steps that it took. */
  private record Found(double radius, double error, int steps) implements Serializable {}

  /** With each block's part of the eigenvector. */
  private record Solved(Found found, List<double[]> parts) implements Serializable {}

  /**
   * Solves, if that costs no more than a few times what the solve's rounds have. Otherwise it
   * returns the estimate, and leaves the workspace as it is.
   */
  static Eigenvalue attempt(
      Solve solve, Eigenproblem problem, Eigenvalue estimate, boolean withVector) {
    Network network = solve.network();
    Counts counts = network.counts();
    long room =
        Math.min(network.engine().taskMemory() / 2, 1L << 32)
            - BYTES_PER_EDGE * (counts.edges() + counts.nodes()) / 2;
    long budget =
        Math.min(
            room / BYTES_PER_WORK,
            (counts.edges() + counts.nodes()) * (4 + solve.rounds() / 100) + 1_000_000);
    if (budget < counts.nodes() || !solve.allows(MOST_STEPS)) {
      return estimate;
    }
    double accuracy = withVector ? 1e-15 : Math.max(1e-15, solve.tolerance() / 10);
    double guess = 1 / estimate.value();
    // With direction, a vector reaches beyond its strongly connected component.
    boolean beyond = withVector && counts.directed();
    Shards<Gathered> gathered = Gather.withOrigins(network);
    Shards<Solved> solved =
        gathered
            .zip(
                network.membership().exchange(1, (block, part) -> List.of(inside(problem, part))),
                (index, whole, inside) ->
                    solve(problem, whole, whole.join(inside), beyond, budget, guess, accuracy))
            .anchor();
    gathered.release();
    Found found = solved.map((index, one) -> one.found).collect().get(0);
    for (int step = 0; step < found.steps; step++) {
      solve.countRound();
    }
    if (withVector && found.radius > 0) {
      solve.replace(
          solved
              .exchange(counts.blocks(), (index, one) -> one.parts)
              .map((block, own) -> State.empty().with(false, Slot.X, own.get(0))));
    }
    solved.release();
    return Double.isNaN(found.radius)
        ? estimate
        : new Eigenvalue(found.radius, solve.rounds(), found.error, true);
  }

  private static double[] inside(Eigenproblem problem, Membership part) {
    double[] inside = new double[part.of().length];
    Arrays.setAll(inside, i -> problem.includes(part, i) ? 1 : 0);
    return inside;
  }

  private static Solved solve(
      Eigenproblem problem,
      Gathered whole,
      double[] inside,
      boolean beyond,
      long budget,
      double guess,
      double accuracy) {
    PlainNetwork network = whole.network();
    int[] edges =
        IntStream.range(0, network.size())
            .filter(e -> beyond || inside[network.from()[e]] > 0)
            .toArray();
    Optional<Elimination> plan = Elimination.plan(network, edges, budget);
    if (plan.isEmpty()) {
      return new Solved(new Found(Double.NaN, Double.NaN, 0), List.of());
    }
    DoublePredicate subcritical = p -> factor(problem, network, edges, plan.get(), p);
    // The estimate is good to a few digits as a rule, so the first two tries lie around it.
    double[] tries = {1, guess * 0.999, guess * 1.001};
    double low = 1e-300;
    double high = Double.NaN;
    int steps = 0;
    for (; low < 1 && !(high - low <= accuracy * high); steps++) {
      double p = steps < tries.length ? tries[steps] : Math.sqrt(low) * Math.sqrt(high);
      if (steps > 0 && !(p > low && p < high)) {
        p = (low + high) / 2;
      }
      if (subcritical.test(p)) {
        low = p;
      } else {
        high = p;
      }
    }
    double[] x = inside.clone();
    if (low < 1 && subcritical.test(low)) {
      for (int round = 0; round < 3; round++) {
        plan.get().solve(x);
        double length = Math.sqrt(Arrays.stream(x).map(value -> value * value).sum());
        Arrays.setAll(x, i -> x[i] / length);
      }
    }
    // Only weights can keep the radius below 1. Otherwise it is 1, and rounding chose the side.
    double radius =
        low < 1 ? 2 / (low + high) : problem.matrix() == Eigenproblem.Matrix.WEIGHTED ? 0 : 1;
    return new Solved(new Found(radius, low < 1 ? 1 - low / high : 0, steps), whole.split(x));
  }

  private static boolean factor(
      Eigenproblem problem, PlainNetwork network, int[] edges, Elimination plan, double p) {
    double[] entries = new double[2 * edges.length];
    Elimination.Sums rowSums = new Elimination.Sums(network.nodes());
    Arrays.fill(rowSums.totals(), 1);
    for (int k = 0; k < entries.length; k++) {
      int arc = 2 * edges[k >> 1] + (k & 1);
      double open = problem.open(network, arc, p);
      double backClosed = problem.backtracks() ? 1 : problem.closed(network, arc ^ 1, p);
      // 1 − u u′, written so that no digits cancel.
      entries[k] =
          problem.backtracks()
              ? open
              : open / (problem.closed(network, arc, p) + open * backClosed);
      rowSums.add(network.head(arc), -entries[k] * backClosed);
    }
    return plan.factor(entries, rowSums);
  }
}
