package dev.percolate.solve.threshold;

import dev.percolate.graph.Component;
import dev.percolate.graph.EdgeArrays;
import dev.percolate.graph.Membership;
import dev.percolate.graph.Model;
import dev.percolate.solve.Occupation;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Which spectral radius is wanted. Each is one over the p at which a matrix on the arcs, with every
 * arc weighed by its probability at that p, has radius 1.
 *
 * @param model gives the probabilities of {@link Matrix#WEIGHTED}; the others weigh every arc by p
 * @param component where to look; null for the whole network
 * @param reversed whether the arcs are followed backwards, which gives the left eigenvector
 */
record Eigenproblem(Matrix matrix, Model model, @Nullable Component component, boolean reversed)
    implements Serializable {
  /** The matrices. */
  enum Matrix {
    /** B, which leads from an arc to each one that goes on from it without turning back. */
    NON_BACKTRACKING,
    /** The same with turning back allowed, which has the radius of the adjacency matrix. */
    ADJACENCY,
    /** diag(u) B, with u as in {@link Occupation}. */
    WEIGHTED
  }

  static Eigenproblem of(Matrix matrix, @Nullable Component component) {
    return new Eigenproblem(matrix, Model.BOND, component, false);
  }

  boolean includes(Membership membership, int node) {
    return component == null || membership.contains(component.label(), node);
  }

  boolean backtracks() {
    return matrix == Matrix.ADJACENCY;
  }

  /** The probability of the message in an arc's place. */
  double open(EdgeArrays edges, int arc, double p) {
    return matrix == Matrix.WEIGHTED
        ? at(p).open(edges, arc)
        : edges.hasArc(reversed ? arc ^ 1 : arc) ? p : 0;
  }

  /** One minus that, without loss of digits, and never 0. */
  double closed(EdgeArrays edges, int arc, double p) {
    return Math.max(
        Occupation.CERTAIN,
        matrix == Matrix.WEIGHTED ? at(p).closed(edges, arc) : 1 - open(edges, arc, p));
  }

  private Occupation at(double p) {
    return new Occupation(model, p, reversed, false, 0, false);
  }
}
