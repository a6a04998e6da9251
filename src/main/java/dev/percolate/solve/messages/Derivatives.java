package dev.percolate.solve.messages;

import static dev.percolate.solve.Slot.GOT;
import static dev.percolate.solve.Slot.H;
import static dev.percolate.solve.Slot.Y;

import dev.percolate.engine.Step;
import dev.percolate.solve.Occupation;

/**
 * Turns what the sweeps hold on the arcs into H and H′, for the per-edge table.
 *
 * @param known whether y was found; if not, H′ is NaN
 */
record Derivatives(Occupation occupation, boolean known) implements Step.Action {
  @Override
  public int[] receives() {
    return new int[] {GOT};
  }

  @Override
  public boolean writesEdges() {
    return true;
  }

  @Override
  public void pass(Edges edges) {
    int arcs = 2 * edges.block().size();
    double[] h = edges.slots().write(H, arcs);
    double[] y = edges.slots().write(Y, arcs);
    for (int arc = 0; arc < arcs; arc++) {
      h[arc] = Math.min(1, occupation.logs() ? Math.exp(h[arc]) : h[arc]);
      y[arc] =
          !known ? Double.NaN : Double.isInfinite(y[arc]) ? y[arc] : Math.max(0, y[arc]) * h[arc];
    }
  }
}
