package dev.percolate.solve.messages;

import static dev.percolate.solve.Slot.GOT;
import static dev.percolate.solve.Slot.X;
import static dev.percolate.solve.Slot.Y;

import dev.percolate.engine.Step;
import dev.percolate.solve.sweep.SweepLoops;

/**
 * Sets x to fit the y that the sweeps start from: those of a checkpoint, or else 0, which needs no
 * pass. A node that is {@link Regime#apart} gets x = 0.
 */
record FirstDerivatives(Regime regime, boolean restored) implements Step.Action {
  @Override
  public int[] receives() {
    return restored ? new int[] {GOT} : new int[0];
  }

  @Override
  public boolean readsEdges() {
    return restored;
  }

  @Override
  public void pass(Edges edges) {
    SweepLoops.total(
        edges.block(), edges.slots().read(Y), false, edges.out()[0], 0, edges.block().size());
  }

  @Override
  public void finish(Nodes nodes) {
    double[] x = nodes.slots().replace(X);
    double[] sums = nodes.slots().read(GOT);
    for (int i = 0; i < nodes.count(); i++) {
      x[i] = regime.apart(nodes, i) ? 0 : restored ? 1 + sums[i] : 1;
    }
  }
}
