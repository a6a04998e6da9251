package dev.percolate.solve;

import static dev.percolate.solve.Slot.COUPLING;
import static dev.percolate.solve.Slot.DIAGONAL;

import dev.percolate.engine.Step;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.graph.Model;

/**
 * The linear system D − K where all messages are 1: K has t / (1 − t²) for each edge, and D is 1 +
 * Σ t² / (1 − t²). It is positive definite exactly below the threshold. Without weights K is the
 * adjacency matrix times {@link #uniform}, and no pass is needed.
 */
public record Coupling(Model model, double p) implements Step {
  public static double uniform(double t) {
    return t / ((1 - t) * (1 + t));
  }

  @Override
  public int[] receives() {
    return model.weighted() ? new int[] {DIAGONAL} : new int[0];
  }

  @Override
  public boolean writesEdges() {
    return model.weighted();
  }

  @Override
  public void pass(Edges edges) {
    EdgeBlock block = edges.block();
    double[] coupling = edges.slots().replace(COUPLING);
    double[] diagonal = edges.out()[0];
    for (int e = 0; e < block.size(); e++) {
      double t = model.open(p, block.weight(e));
      coupling[e] = uniform(t);
      diagonal[block.from()[e]] += t * coupling[e];
      diagonal[block.to()[e]] += t * coupling[e];
    }
  }

  @Override
  public double[] after(Nodes nodes) {
    double[] diagonal = nodes.slots().write(DIAGONAL);
    double each = model.weighted() ? 0 : p * uniform(p);
    int[] degree = nodes.degree();
    for (int i = 0; i < degree.length; i++) {
      diagonal[i] += 1 + each * degree[i];
    }
    return new double[0];
  }
}
