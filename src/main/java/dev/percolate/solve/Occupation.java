package dev.percolate.solve;

import dev.percolate.graph.Counts;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.graph.Membership;
import dev.percolate.graph.Model;
import java.io.Serializable;

/**
 * The chances of the edges at one p.
 *
 * @param logLeastClosed the logarithm of the smallest chance q that an edge is closed
 * @param allCertain whether every edge that can open is sure to
 */
public record Occupation(Model model, double p, double logLeastClosed, boolean allCertain)
    implements Serializable {
  /** A certain edge is closed with this chance, which takes the limit from below. */
  public static final double CERTAIN = 1e-30;

  /** A component is critical where p over its threshold is this close to 1. */
  public static final double CRITICAL = 1e-9;

  /** Below this q, products of messages would reach their floor while they still matter. */
  private static final double LOG_LEAST_FOR_PRODUCTS = Math.log(1e-100);

  private static final double LOG_LEAST_FOR_SYSTEM = Math.log(1e-5);
  private static final double LOG_LEAST_FOR_CYCLES = Math.log(1e-4);

  public static Occupation of(Model model, double p, Counts counts) {
    double least = model.logClosed(p, counts.mostWeight());
    boolean allCertain =
        p == 1 && (model.weighting() != Model.Weighting.PROBABILITY || counts.leastWeight() >= 1);
    return new Occupation(
        model, p, Double.isInfinite(least) ? Math.log(CERTAIN) : least, allCertain);
  }

  /** Whether messages and their products are held as logarithms. */
  public boolean logs() {
    return logLeastClosed < LOG_LEAST_FOR_PRODUCTS;
  }

  public double leastClosed() {
    return Math.exp(logLeastClosed);
  }

  /** Whether the linear system on the nodes, which divides by about q, is accurate. */
  public boolean solvable() {
    return logLeastClosed >= LOG_LEAST_FOR_SYSTEM;
  }

  /** Whether single cycles are left to {@code Cycles}. */
  public boolean stiff() {
    return logLeastClosed < LOG_LEAST_FOR_CYCLES;
  }

  /** The q of every edge without weights. */
  public double closed() {
    return Math.max(1 - p, CERTAIN);
  }

  /** Fills in each weighted edge's q, or its logarithm. */
  public void fillClosed(EdgeBlock block, double[] closed, boolean asLogs, double least) {
    for (int e = 0; e < block.size(); e++) {
      double log = model.logClosed(p, block.weight(e));
      if (asLogs) {
        closed[e] = log;
      } else {
        closed[e] = Double.isInfinite(log) ? CERTAIN : Math.max(Math.exp(log), least);
      }
    }
  }

  /** The chance that a node is there at all. */
  public double presence() {
    return model.site() ? p : 1;
  }

  /** How far p is above the threshold of node i's component, relative to that threshold. */
  public double excess(Membership membership, int i) {
    return p == 0 ? -1 : p * membership.strength()[membership.of()[i]] - 1;
  }

  public boolean supercritical(Membership membership, int i) {
    return excess(membership, i) >= CRITICAL;
  }

  /** Whether node i is in a component that {@code Cycles} solves. */
  public boolean looped(Membership membership, int i) {
    int row = membership.of()[i];
    return stiff()
        && membership.edges()[row] == membership.nodes()[row]
        && !critical(membership, i);
  }

  /** Whether node i is left out of {@code MeanSizes}. */
  public boolean apart(Membership membership, int i) {
    return critical(membership, i) || looped(membership, i);
  }

  public boolean critical(Membership membership, int i) {
    return Math.abs(excess(membership, i)) < CRITICAL;
  }
}
