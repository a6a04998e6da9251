package dev.percolate.solve.messages;

import static dev.percolate.solve.Slot.G;
import static dev.percolate.solve.Slot.X;

import dev.percolate.engine.Step;
import dev.percolate.graph.Membership;
import dev.percolate.solve.Occupation;
import java.io.Serializable;

/**
 * Turns each node's G into the probability a (1 − G) that it is reached, with a its probability of
 * being present, completes its x, and sums both over the network.
 *
 * @param sized whether x was found; if not, it becomes NaN
 */
record Totals(Occupation occupation, Regime regime, boolean sized) implements Step<Totals.Sums> {
  /**
   * The sums over some nodes. The last four leave out those that have no mean size.
   *
   * @param reached Σ a (1 − G)
   * @param logScale the logarithm of the factor that was divided out of G in the next two
   * @param weightedSizes Σ a G x
   * @param weights Σ a G
   * @param sizes Σ x
   */
  record Sums(
      double reached,
      double logScale,
      double weightedSizes,
      double weights,
      double sizes,
      long count)
      implements Serializable {}

  @Override
  public Sums after(Nodes nodes) {
    double[] g = nodes.slots().write(G);
    double[] x = nodes.slots().write(X);
    Membership part = nodes.membership();
    boolean logs = occupation.logs();
    double logScale = logs ? -Double.MAX_VALUE : 0;
    for (int i = 0; logs && i < nodes.count(); i++) {
      logScale = nodes.block().presence(i) > 0 ? Math.max(logScale, g[i]) : logScale;
    }
    double reached = 0;
    double weightedSizes = 0;
    double weights = 0;
    double sizes = 0;
    long count = 0;
    for (int i = 0; i < nodes.count(); i++) {
      double own = nodes.block().presence(i);
      if (occupation.allCertain()) {
        boolean giant = part.edges()[part.of()[i]] > part.nodes()[part.of()[i]];
        g[i] = giant ? 0 : 1;
        x[i] = giant ? Double.NaN : (double) part.nodes()[part.of()[i]];
      } else {
        x[i] =
            regime.infinite(nodes, i)
                ? Double.POSITIVE_INFINITY
                : sized ? Math.max(1, x[i]) : Double.NaN;
      }
      double weight = own == 0 ? 0 : own * (logs ? Math.exp(g[i] - logScale) : g[i]);
      double present = nodes.block().isSource(i) ? 1 : occupation.presence(own);
      g[i] = present * Math.max(0, logs ? -Math.expm1(g[i]) : 1 - g[i]);
      reached += g[i];
      if (!Double.isNaN(x[i])) {
        weightedSizes += weight == 0 ? 0 : weight * x[i];
        weights += weight;
        sizes += x[i];
        count++;
      }
    }
    return new Sums(reached, logScale, weightedSizes, weights, sizes, count);
  }

  @Override
  public Sums merge(Sums some, Sums others) {
    if (some.logScale < others.logScale) {
      return merge(others, some);
    }
    double factor = Math.exp(others.logScale - some.logScale);
    return new Sums(
        some.reached + others.reached,
        some.logScale,
        some.weightedSizes + (factor == 0 ? 0 : factor * others.weightedSizes),
        some.weights + factor * others.weights,
        some.sizes + others.sizes,
        some.count + others.count);
  }
}
