package dev.percolate.solve;

import static dev.percolate.solve.Slot.COUPLING;
import static dev.percolate.solve.Slot.DIAGONAL;

import dev.percolate.engine.Slots;
import dev.percolate.engine.Step;
import dev.percolate.graph.EdgeBlock;

/**
 * The matrix D − K of an undirected network where all messages are 1. K has t / (1 − t²) for each
 * edge, and the diagonal D is 1 + Σ t² / (1 − t²) over a node's edges. It is positive definite
 * exactly below the threshold. Among unequal nodes t is the geometric mean of an edge's two arcs,
 * which leaves the threshold where it is.
 *
 * @param implicit whether K is left out, for a caller who knows that every t is p. It is then the
 *     adjacency matrix times {@link #entry}, and no pass is needed
 */
public record Coupling(Occupation occupation, boolean implicit) implements Step.Action {
  /** An edge's entry in K. */
  public static double entry(double t) {
    return t / ((1 - t) * (1 + t));
  }

  @Override
  public int[] receives() {
    return implicit ? Slots.NONE : new int[] {DIAGONAL};
  }

  @Override
  public boolean writesEdges() {
    return !implicit;
  }

  @Override
  public void pass(Edges edges) {
    EdgeBlock block = edges.block();
    double[] coupling = edges.slots().replace(COUPLING);
    double[] diagonal = edges.out()[0];
    for (int e = 0; e < block.size(); e++) {
      double open = occupation.open(block, 2 * e);
      double t =
          occupation.symmetric() ? open : Math.sqrt(open * occupation.open(block, 2 * e + 1));
      coupling[e] = entry(t);
      diagonal[block.from()[e]] += t * coupling[e];
      diagonal[block.to()[e]] += t * coupling[e];
    }
  }

  @Override
  public void finish(Nodes nodes) {
    double[] diagonal = nodes.slots().write(DIAGONAL);
    double each = implicit ? occupation.p() * entry(occupation.p()) : 0;
    int[] degree = nodes.degree();
    for (int i = 0; i < degree.length; i++) {
      diagonal[i] += 1 + each * degree[i];
    }
  }
}
