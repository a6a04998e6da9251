package dev.percolate.solve.messages;

import static dev.percolate.solve.Slot.G;
import static dev.percolate.solve.Slot.GOT;

import dev.percolate.engine.Combine;
import dev.percolate.engine.Step;
import dev.percolate.solve.Convergence;
import dev.percolate.solve.Occupation;

/**
 * A step that sets the messages and multiplies them into a new G. It returns the largest change of
 * G, and the largest log G if G is held as a logarithm.
 *
 * <p>A change is measured against G + q². A node sways its outgoing messages by about G / q², so a
 * hub whose G is far smaller may change as it likes.
 */
interface MessageStep extends Step {

  Occupation odds();

  @Override
  default int[] receives() {
    return new int[] {GOT};
  }

  @Override
  default Combine combine() {
    return odds().logs() ? Combine.SUM : Combine.PRODUCT;
  }

  @Override
  default boolean writesEdges() {
    return true;
  }

  @Override
  default int maxima() {
    return 2;
  }

  @Override
  default double[] after(Nodes nodes) {
    double[] old = nodes.slots().read(G);
    double[] next = nodes.slots().read(GOT);
    double[] results =
        odds().logs()
            ? logChange(nodes.degree(), old, next, 2 * odds().logLeastClosed())
            : change(nodes.degree(), old, next, Math.exp(2 * odds().logLeastClosed()));
    nodes.slots().swap(G, GOT);
    nodes.slots().drop(GOT);
    return results;
  }

  private static double[] change(int[] degree, double[] old, double[] next, double least) {
    double most = 0;
    for (int i = 0; i < degree.length; i++) {
      double change = Math.abs(next[i] - old[i]) - Convergence.ROUNDING * (degree[i] + 1) * next[i];
      if (!(change <= most * (next[i] + least))) {
        most = change / (next[i] + least);
      }
    }
    return new double[] {most, 0};
  }

  private static double[] logChange(int[] degree, double[] old, double[] next, double least) {
    double most = 0;
    double largest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < degree.length; i++) {
      double change =
          Math.abs(next[i] - old[i]) - Convergence.ROUNDING * (degree[i] + 1) * (1 - next[i]);
      most = Math.max(most, change / (1 + Math.exp(least - next[i])));
      largest = Math.max(largest, next[i]);
    }
    return new double[] {most, largest};
  }
}
