package dev.percolate.solve.messages;

import static dev.percolate.solve.Slot.G;
import static dev.percolate.solve.Slot.GOT;
import static dev.percolate.solve.Slot.H;
import static dev.percolate.solve.Slot.X;
import static dev.percolate.solve.Slot.Y;

import dev.percolate.engine.Step;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.solve.Occupation;
import dev.percolate.solve.Slot;

/** Leaves H and H′ of every arc in {@link Slot#H} and {@link Slot#Y}, for the per-edge table. */
record Derivatives(Occupation odds, MeanSizes.Way way) implements Step {
  @Override
  public int[] sends() {
    return new int[] {G, X};
  }

  @Override
  public int[] receives() {
    return new int[] {GOT};
  }

  @Override
  public boolean writesEdges() {
    return true;
  }

  @Override
  public void before(Nodes nodes) {
    nodes.slots().write(X);
  }

  @Override
  public void pass(Edges edges) {
    EdgeBlock block = edges.block();
    double[] h = edges.slots().write(H, 2 * block.size());
    double[] y = edges.slots().write(Y, 2 * block.size());
    double[] x = edges.in()[1];
    Arcs arcs = new Arcs(odds, edges.slots(), edges.in()[0]);
    for (int e = 0; way == MeanSizes.Way.SYSTEM && e < block.size(); e++) {
      int u = block.from()[e];
      int v = block.to()[e];
      arcs.at(e, u, v);
      y[2 * e] = arcs.towardU(0, 0, x[u], x[v]);
      y[2 * e + 1] = arcs.towardV(0, 0, x[u], x[v]);
    }
    for (int arc = 0; arc < 2 * block.size(); arc++) {
      h[arc] = Math.min(1, odds.logs() ? Math.exp(h[arc]) : h[arc]);
      y[arc] = way.found() ? y[arc] * h[arc] : Double.NaN;
    }
  }

  @Override
  public double[] after(Nodes nodes) {
    return new double[0];
  }
}
