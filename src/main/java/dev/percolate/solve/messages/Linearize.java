package dev.percolate.solve.messages;

import static dev.percolate.solve.Slot.COUPLING;
import static dev.percolate.solve.Slot.DIAGONAL;
import static dev.percolate.solve.Slot.G;
import static dev.percolate.solve.Slot.REST;

import dev.percolate.engine.Step;
import dev.percolate.solve.Convergence;
import dev.percolate.solve.Occupation;
import dev.percolate.solve.Slot;

/**
 * Sets up the linear system of {@link Arcs} at the current messages, with the right-hand side of a
 * Newton step. Returns the largest residual, measured as {@link MessageStep} measures changes.
 *
 * @param last whether the messages can go, which spares an engine that spills from reading them
 */
record Linearize(Occupation odds, boolean last) implements Step {
  @Override
  public int[] sends() {
    return new int[] {G};
  }

  @Override
  public int[] receives() {
    return new int[] {DIAGONAL, REST};
  }

  @Override
  public boolean writesEdges() {
    return true;
  }

  @Override
  public int maxima() {
    return 1;
  }

  @Override
  public void pass(Edges edges) {
    double[] coupling = edges.slots().replace(COUPLING);
    Arcs.inRuns(edges.block().size(), (first, end) -> pass(edges, coupling, first, end));
    if (last) {
      edges.slots().drop(Slot.H, Slot.Y, Slot.CLOSED);
    }
  }

  private void pass(Edges edges, double[] coupling, int first, int end) {
    int[] from = edges.block().from();
    int[] to = edges.block().to();
    double[] diagonal = edges.out()[0];
    double[] rest = edges.out()[1];
    Arcs arcs = new Arcs(odds, edges.slots(), edges.in()[0]);
    for (int e = first; e < end; e++) {
      int u = from[e];
      int v = to[e];
      arcs.at(e, u, v);
      coupling[e] = arcs.coupling;
      double back = arcs.swayA * arcs.swayB * arcs.echo;
      diagonal[u] += back;
      diagonal[v] += back;
      rest[u] += arcs.echo * (arcs.restA - arcs.swayA * arcs.restB);
      rest[v] += arcs.echo * (arcs.restB - arcs.swayB * arcs.restA);
    }
  }

  @Override
  public double[] after(Nodes nodes) {
    double[] g = nodes.slots().read(G);
    double[] diagonal = nodes.slots().write(DIAGONAL);
    double[] rest = nodes.slots().read(REST);
    int[] degree = nodes.degree();
    double least = Math.exp(2 * odds.logLeastClosed());
    double most = 0;
    for (int i = 0; i < degree.length; i++) {
      diagonal[i] += 1;
      double residual =
          g[i] * (Math.abs(rest[i]) - Convergence.ROUNDING * (degree[i] + diagonal[i]));
      if (!(residual <= most * (g[i] + least))) {
        most = residual / (g[i] + least);
      }
    }
    return new double[] {most};
  }
}
