package dev.percolate.solve.threshold;

import dev.percolate.engine.Engine;
import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.engine.Slots;
import dev.percolate.engine.Workspace.State;
import dev.percolate.graph.Component;
import dev.percolate.graph.components.Components;
import dev.percolate.solve.Context;
import dev.percolate.solve.Footprint;
import dev.percolate.solve.Slot;
import dev.percolate.solve.Solve;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The leading eigenvalues of the bare network.
 *
 * <p>The non-backtracking one is found for every component. Counts decide for a tree (0) and a
 * single cycle (1), where the Ihara–Bass matrix says 1 for both.
 *
 * @param ratings each component's non-backtracking eigenvalue
 * @param adjacency the adjacency matrix's; NaN if it was not asked for
 * @param vector the leader's eigenvector in {@link Slot#X}, if asked for and λ exceeds 1
 */
public record Spectrum(
    ComponentThresholds ratings, Eigenvalue adjacency, @Nullable Shards<State> vector) {
  /** What is wanted beside the non-backtracking eigenvalue. */
  public enum Extra {
    ADJACENCY,
    /** The eigenvector, as far as the eigenvalue needs it. */
    VECTOR,
    /** The eigenvector to full accuracy, which it reaches later than the eigenvalue. */
    EXACT_VECTOR
  }

  private record Solved(Eigenvalue rating, @Nullable Shards<State> vector) {}

  /**
   * Solves. The caller releases the result.
   *
   * @param name tells this solve from others of the run
   * @param start a vector to start from, of a network with the same nodes
   */
  public static Spectrum of(
      Context context,
      Components components,
      String name,
      List<Extra> extras,
      @Nullable Shards<State> start) {
    Network network = components.network();
    List<Component> majors = components.majors();
    List<Supplier<Solved>> solves = new ArrayList<>();
    for (Component major : majors) {
      String part = solves.isEmpty() ? name : name + ", component " + (solves.size() + 1);
      solves.add(() -> nonBacktracking(context, network, major, part, extras, start));
    }
    if (extras.contains(Extra.ADJACENCY)) {
      solves.add(() -> new Solved(adjacency(context, network), null));
    }
    network.engine().describe(name);
    List<Solved> solved = network.engine().together(solves, Footprint.eigen(network.counts()));
    List<Eigenvalue> rated = new ArrayList<>();
    solved.subList(0, majors.size()).forEach(one -> rated.add(one.rating()));
    ComponentThresholds ratings =
        ComponentThresholds.of(components, rated, rater(context, network.engine().inTask()));

    Shards<State> vector = null;
    for (int k = 0; k < majors.size(); k++) {
      Shards<State> own = solved.get(k).vector();
      if (majors.get(k).label() == ratings.leader().label()) {
        vector = own;
      } else if (own != null) {
        own.release();
      }
    }
    if (vector == null && wantsVector(extras) && ratings.best().value() > 1) {
      Solved again =
          nonBacktracking(context, network, ratings.leader(), name + ", vector", extras, null);
      vector = again.vector();
      ratings = again.rating().converged() ? ratings : ratings.unconverged();
    }
    Eigenvalue adjacency =
        extras.contains(Extra.ADJACENCY)
            ? solved.get(majors.size()).rating()
            : Eigenvalue.exact(Double.NaN);
    return new Spectrum(ratings, adjacency, vector);
  }

  /** The non-backtracking eigenvalue of the whole network. */
  public double lambda() {
    return ratings.best().value();
  }

  /** Frees the membership and the vector. */
  public void release() {
    ratings.membership().release();
    if (vector != null) {
      vector.release();
    }
  }

  private static boolean wantsVector(List<Extra> extras) {
    return extras.contains(Extra.VECTOR) || extras.contains(Extra.EXACT_VECTOR);
  }

  private static ComponentThresholds.Rater rater(Context context, Engine.Factory engines) {
    double tolerance = context.tolerance();
    long maxRounds = context.maxRounds();
    boolean power = context.power();
    return plain -> {
      try (Engine engine = engines.create()) {
        return nonBacktracking(
                Context.plain(tolerance, maxRounds, power),
                Network.connected(engine, plain),
                new Component(0, plain.nodes(), plain.from().length),
                "",
                List.of(),
                null)
            .rating();
      }
    };
  }

  private static Solved nonBacktracking(
      Context context,
      Network network,
      Component component,
      String name,
      List<Extra> extras,
      @Nullable Shards<State> start) {
    if (component.edges() <= component.nodes()) {
      return new Solved(Eigenvalue.exact(component.edges() == component.nodes() ? 1 : 0), null);
    }
    // The vector's error is the residual over the gap. Power iteration hardly moves a slow mode, so
    // it must go lower to be sure that none is left.
    double exact = context.power() ? 1e-4 : 0.01;
    double residual = context.tolerance() * (extras.contains(Extra.EXACT_VECTOR) ? exact : 10);
    try (Solve solve = new Solve(context, network, name)) {
      Eigenvalue rating;
      if (context.power()) {
        rating = PowerIteration.solve(solve, component.label(), residual);
      } else {
        if (start != null) {
          solve.workspace().load(start);
        }
        double constant = 0.1 / Math.sqrt((double) component.nodes());
        rating =
            Subspace.solve(solve, Pencil.NON_BACKTRACKING, component.label(), constant, residual);
      }
      if (wantsVector(extras)) {
        return new Solved(rating, solve.workspace().finish(new int[] {Slot.X}, Slots.NONE));
      }
      solve.workspace().finish();
      return new Solved(rating, null);
    }
  }

  private static Eigenvalue adjacency(Context context, Network network) {
    if (network.counts().edges() == 0) {
      return Eigenvalue.exact(0);
    }
    try (Solve solve = new Solve(context, network, "adjacency bound")) {
      Eigenvalue rating =
          Subspace.solve(solve, Pencil.ADJACENCY, Subspace.EVERYWHERE, 1, 10 * solve.tolerance());
      solve.workspace().finish();
      return rating;
    }
  }
}
