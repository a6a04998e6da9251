package dev.percolate.solve.messages;

import static dev.percolate.solve.Slot.G;
import static dev.percolate.solve.Slot.GOT;
import static dev.percolate.solve.Slot.H;

import dev.percolate.engine.Combine;
import dev.percolate.engine.Step;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.solve.Loops;
import dev.percolate.solve.Occupation;
import dev.percolate.solve.Occupation.Closed;
import dev.percolate.solve.Slot;
import dev.percolate.solve.sweep.Change;
import dev.percolate.solve.sweep.MessageEquation;
import dev.percolate.solve.sweep.SweepLoops;

/** Sets the messages that the sweeps start from, and multiplies them into G. */
record FirstMessages(Occupation occupation, Regime regime, Origin origin) implements Step.Action {
  /** Where the messages come from. */
  enum Origin {
    /** See {@link Regime#startsLow}. */
    NOTHING,
    /** A checkpoint's messages. */
    MESSAGES,
    /** G, after the messages have made way for {@link Linearize}. */
    PRODUCTS
  }

  @Override
  public int[] sends() {
    return new int[] {G};
  }

  @Override
  public int[] receives() {
    return new int[] {GOT};
  }

  @Override
  public Combine combine(int received) {
    return occupation.logs() ? Combine.SUM : Combine.PRODUCT;
  }

  @Override
  public boolean writesEdges() {
    return true;
  }

  @Override
  public void before(Nodes nodes) {
    double[] low = nodes.slots().write(G);
    for (int i = 0; origin == Origin.NOTHING && i < nodes.count(); i++) {
      low[i] = regime.startsLow(nodes, i) ? 1 : 0;
    }
  }

  @Override
  public void pass(Edges edges) {
    EdgeBlock block = edges.block();
    if (origin != Origin.MESSAGES) {
      edges.slots().drop(Slot.Y, Slot.COUPLING, Slot.SLOW);
    }
    Closed closed = occupation.closed(block, edges.slots(), occupation.logs());
    double[] h =
        origin == Origin.MESSAGES
            ? edges.slots().read(H)
            : edges.slots().replace(H, 2 * block.size());
    Loops.inRuns(
        block.size(),
        (first, end) -> {
          if (origin != Origin.MESSAGES) {
            set(block, closed, edges.in()[0], h, first, end);
          }
          SweepLoops.total(block, h, !occupation.logs(), edges.out()[0], first, end);
        });
  }

  private void set(EdgeBlock block, Closed closed, double[] sent, double[] h, int first, int end) {
    double one = occupation.logs() ? 0 : 1;
    for (int e = first; e < end; e++) {
      double atU = sent[block.from()[e]];
      double atV = sent[block.to()[e]];
      if (origin == Origin.NOTHING) {
        h[2 * e] = atV == 0 ? one : closed.of(2 * e);
        h[2 * e + 1] = atU == 0 ? one : closed.of(2 * e + 1);
      } else {
        h[2 * e] = MessageEquation.fromProducts(closed.of(2 * e), atU, atV);
        h[2 * e + 1] = MessageEquation.fromProducts(closed.of(2 * e), atV, atU);
      }
    }
  }

  @Override
  public void finish(Nodes nodes) {
    nodes.slots().swap(G, GOT);
    nodes.slots().drop(GOT);
    Change.holdSources(nodes, nodes.slots().write(G), occupation.logs());
  }
}
