package dev.percolate.solve.messages;

import static dev.percolate.engine.Combine.FLOOR;
import static dev.percolate.solve.Slot.CLOSED;
import static dev.percolate.solve.Slot.G;
import static dev.percolate.solve.Slot.H;

import dev.percolate.graph.EdgeBlock;
import dev.percolate.solve.Occupation;

/**
 * Starts the messages: at q in supercritical components, from where iteration reaches the smallest
 * solution, and at 1 in all others, where that is the solution.
 */
record FirstMessages(Occupation odds) implements MessageStep {
  @Override
  public int[] sends() {
    return new int[] {G};
  }

  @Override
  public void before(Nodes nodes) {
    double[] active = nodes.slots().replace(G);
    for (int i = 0; i < nodes.count(); i++) {
      active[i] = odds.supercritical(nodes.membership(), i) ? 1 : 0;
    }
  }

  @Override
  public void pass(Edges edges) {
    EdgeBlock block = edges.block();
    if (odds.model().weighted()) {
      odds.fillClosed(block, edges.slots().replace(CLOSED), odds.logs(), 0);
    }
    double[] h = edges.slots().replace(H, 2 * block.size());
    Arcs.inRuns(block.size(), (first, end) -> pass(edges, h, first, end));
  }

  private void pass(Edges edges, double[] h, int first, int end) {
    double[] closed = edges.slots().read(CLOSED);
    double[] active = edges.in()[0];
    double[] g = edges.out()[0];
    int[] from = edges.block().from();
    int[] to = edges.block().to();
    double uniform = odds.closed();
    boolean logs = odds.logs();
    double one = logs ? 0 : 1;
    for (int e = first; e < end; e++) {
      int u = from[e];
      int v = to[e];
      double start = active[u] == 0 ? one : closed.length == 0 ? uniform : closed[e];
      h[2 * e] = start;
      h[2 * e + 1] = start;
      g[u] = logs ? g[u] + start : g[u] * start + FLOOR;
      g[v] = logs ? g[v] + start : g[v] * start + FLOOR;
    }
  }
}
