package dev.percolate.solve.threshold;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.engine.Workspace.State;
import dev.percolate.graph.Component;
import dev.percolate.graph.Model;
import dev.percolate.graph.components.Components;
import dev.percolate.graph.components.StrongComponents;
import dev.percolate.solve.Context;
import dev.percolate.solve.Footprint;
import dev.percolate.solve.threshold.Eigenproblem.Matrix;
import dev.percolate.solve.threshold.Radius.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The leading eigenvalues of the bare network, which has no weights and equal nodes.
 *
 * <p>The non-backtracking one is found for every component. With direction those are the strongly
 * connected ones: arcs between them lie on no cycle, and change no eigenvalue. Counts decide for a
 * tree (0) and a single cycle (1), where the Ihara–Bass matrix says 1 for both.
 *
 * @param components each component's non-backtracking eigenvalue
 * @param adjacency the adjacency matrix's; NaN if it was not asked for
 * @param vector the leader's right eigenvector, if asked for and λ exceeds 1; see {@link
 *     Centrality}
 * @param leftVector the same for the left one, which without direction is not needed
 */
public record Spectrum(
    ComponentThresholds components,
    Eigenvalue adjacency,
    @Nullable Shards<State> vector,
    @Nullable Shards<State> leftVector) {
  /** What is wanted beside the non-backtracking eigenvalue. */
  public enum Extra {
    ADJACENCY,
    /** The right and left eigenvectors, as far as the eigenvalue needs them. */
    VECTOR,
    /** The right eigenvector to full accuracy, which it reaches later than the eigenvalue. */
    EXACT_VECTOR
  }

  /**
   * Solves. The caller releases the result.
   *
   * @param name tells this solve from others on the same network
   * @param start a vector to start from, of a network with the same nodes
   */
  public static Spectrum of(
      Context context,
      Components weak,
      String name,
      List<Extra> extras,
      @Nullable Shards<State> start) {
    boolean directed = weak.network().counts().directed();
    Components parts = directed ? Components.of(StrongComponents.arcsWithin(weak.network())) : weak;
    Network network = parts.network();
    Vector wanted =
        extras.contains(Extra.EXACT_VECTOR)
            ? Vector.EXACT
            : extras.contains(Extra.VECTOR) ? Vector.ROUGH : Vector.NONE;
    List<Supplier<Radius>> solves = new ArrayList<>();
    for (Component major : parts.majors()) {
      String part = solves.isEmpty() ? name : name + ", component " + (solves.size() + 1);
      solves.add(
          () ->
              nonBacktracking(
                  context, network, major, part, directed ? Vector.NONE : wanted, start));
    }
    solves.add(
        () ->
            extras.contains(Extra.ADJACENCY)
                ? adjacency(context, network)
                : Radius.exact(Double.NaN));
    network.engine().describe(name);
    List<Radius> majors =
        new ArrayList<>(
            network.engine().together(network, solves, Footprint.eigen(network.counts())));
    Eigenvalue adjacency = majors.remove(majors.size() - 1).eigenvalue();
    ComponentThresholds all =
        ComponentThresholds.of(
            context,
            parts,
            majors.stream().map(Radius::eigenvalue).toList(),
            (inTask, small, whole) ->
                nonBacktracking(inTask, small, whole, "", Vector.NONE, null).eigenvalue());
    Shards<State> vector = null;
    for (int k = 0; k < majors.size(); k++) {
      Shards<State> own = majors.get(k).vector();
      if (parts.majors().get(k).label() == all.leader().label()) {
        vector = own;
      } else if (own != null) {
        own.release();
      }
    }
    Spectrum found = new Spectrum(all, adjacency, vector, null);
    if (vector == null && wanted != Vector.NONE && all.best().value() > 1) {
      found =
          found.withVectors(
              context,
              weak.network().with(network.membership()),
              name,
              wanted,
              directed && extras.contains(Extra.VECTOR));
    }
    if (directed) {
      network.release();
    }
    return found;
  }

  /** The non-backtracking eigenvalue of the whole network. */
  public double lambda() {
    return components.best().value();
  }

  /** Frees the membership and the vectors. */
  public void release() {
    components.membership().release();
    if (vector != null) {
      vector.release();
    }
    if (leftVector != null) {
      leftVector.release();
    }
  }

  /** Solves once more from the leader. With direction its vectors reach beyond it. */
  private Spectrum withVectors(
      Context context, Network whole, String name, Vector wanted, boolean left) {
    Radius right = Radius.of(context, whole, name + ", vector", leader(false), wanted, null);
    Radius other =
        left
            ? Radius.of(context, whole, name + ", left vector", leader(true), wanted, null)
            : Radius.exact(0);
    boolean converged = right.eigenvalue().converged() && other.eigenvalue().converged();
    return new Spectrum(
        converged ? components : components.unconverged(),
        adjacency,
        right.vector(),
        other.vector());
  }

  private Eigenproblem leader(boolean reversed) {
    return new Eigenproblem(Matrix.NON_BACKTRACKING, Model.BOND, components.leader(), reversed);
  }

  private static Radius nonBacktracking(
      Context context,
      Network network,
      Component component,
      String name,
      Vector wanted,
      @Nullable Shards<State> start) {
    return component.edges() <= component.nodes()
        ? Radius.exact(component.edges() == component.nodes() ? 1 : 0)
        : Radius.of(
            context,
            network,
            name,
            Eigenproblem.of(Matrix.NON_BACKTRACKING, component),
            wanted,
            start);
  }

  private static Radius adjacency(Context context, Network network) {
    return network.counts().edges() == 0
        ? Radius.exact(0)
        : Radius.of(
            context,
            network,
            "adjacency bound",
            Eigenproblem.of(Matrix.ADJACENCY, null),
            Vector.NONE,
            null);
  }
}
