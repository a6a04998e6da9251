package dev.percolate.solve.messages;

import static dev.percolate.solve.Slot.CLOSED;
import static dev.percolate.solve.Slot.COUPLING;
import static dev.percolate.solve.Slot.DIAGONAL;
import static dev.percolate.solve.Slot.H;

import dev.percolate.engine.Slots;
import dev.percolate.engine.Step;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.solve.Loops;
import dev.percolate.solve.Occupation;
import dev.percolate.solve.Occupation.Closed;
import dev.percolate.solve.Slot;
import dev.percolate.solve.sweep.Mixing;

/**
 * Turns the equations for y into a linear system on the nodes alone. With w and w′ the
 * sensitivities of i←j and j←i, an edge's two equations give y[i←j] = w (x[j] − w′ x[i]) / c, where
 * c = 1 − w w′. Summed over i's neighbours:
 *
 * <pre>
 * (1 + Σ w w′ / c) x[i] − Σ (w / c) x[j] = 1
 * </pre>
 *
 * <p>The first bracket is the diagonal D. At a solution w / c is G[j] times an entry K = (1 − q) /
 * (c H[i←j] H[j←i]), which is the same both ways. So the system is (D − K G) x = 1. K takes the
 * place of the messages in memory.
 */
record Linearize(Occupation occupation) implements Step.Action {
  @Override
  public int[] receives() {
    return new int[] {DIAGONAL};
  }

  @Override
  public boolean writesEdges() {
    return true;
  }

  @Override
  public void before(Nodes nodes) {
    Mixing.forget(nodes.slots());
  }

  @Override
  public void pass(Edges edges) {
    Slots slots = edges.slots();
    Closed closed = occupation.closed(edges.block(), slots, false);
    double[] h = slots.read(H);

    double[] coupling = slots.replace(H);
    Loops.inRuns(
        edges.block().size(),
        (first, end) -> pass(edges.block(), closed, h, coupling, edges.out()[0], first, end));
    slots.swap(H, COUPLING);
    slots.drop(H, Slot.Y, CLOSED);
    Mixing.forget(slots);
  }

  private static void pass(
      EdgeBlock block,
      Closed closed,
      double[] h,
      double[] coupling,
      double[] diagonal,
      int first,
      int end) {
    for (int e = first; e < end; e++) {
      double q = closed.of(2 * e);
      double both = (h[2 * e] - q) * (h[2 * e + 1] - q);
      // H[i←j] H[j←i] c, multiplied out so that no digits cancel.
      double inverse = 1 / (q * (h[2 * e] + h[2 * e + 1] - q));
      coupling[e] = (1 - q) * inverse;
      diagonal[block.from()[e]] += both * inverse;
      diagonal[block.to()[e]] += both * inverse;
    }
  }

  @Override
  public void finish(Nodes nodes) {
    double[] diagonal = nodes.slots().write(DIAGONAL);
    for (int i = 0; i < nodes.count(); i++) {
      diagonal[i] += 1;
    }
  }
}
