package dev.percolate.solve;

import dev.percolate.engine.Slots;
import dev.percolate.graph.Counts;
import dev.percolate.graph.EdgeArrays;
import dev.percolate.graph.Model;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What gives each arc its probability at one p. This is all that the solvers know of a model.
 *
 * <p>A message crosses the arc j→i with u = t a[j], where the model makes t of p and the arc's
 * weight, and a[j] is the probability that node j is present. Where there is no such arc, u is 0.
 * The arc is closed with q = 1 − u.
 *
 * @param reversed whether messages travel against the arcs
 * @param symmetric whether the two arcs of each edge have the same u
 * @param logLeastClosed the logarithm of the smallest q, or of a bound below it
 * @param allCertain whether the network is undirected, has no sources, and every edge that can open
 *     is sure to
 */
public record Occupation(
    Model model,
    double p,
    boolean reversed,
    boolean symmetric,
    double logLeastClosed,
    boolean allCertain)
    implements Serializable {
  /** A certain arc is closed with this chance, which takes the limit from below. */
  public static final double CERTAIN = 1e-30;

  /** Below this q, products of messages would reach their floor while they still matter. */
  private static final double LOG_LEAST_FOR_PRODUCTS = Math.log(1e-100);

  /**
   * The q of a block's arcs.
   *
   * @param values null where every arc has {@code common}
   * @param shift 0 where each arc has a value of its own, and 1 where each edge has
   */
  public record Closed(double common, double @Nullable [] values, int shift) {
    public double of(int arc) {
      return values == null ? common : values[arc >> shift];
    }
  }

  /** The probabilities of a network with these counts, for messages along the arcs. */
  public static Occupation of(Model model, double p, Counts counts) {
    boolean sureSites = model.site() && counts.sources() > 0;
    boolean symmetric = !counts.directed() && !counts.unequal() && !sureSites;
    double least = model.logClosed(sureSites ? 1 : p, counts.mostWeight());
    boolean sureWeights =
        model.weighting() != Model.Weighting.PROBABILITY || counts.leastWeight() >= 1;
    return new Occupation(
        model,
        p,
        false,
        symmetric,
        Double.isInfinite(least) ? Math.log(CERTAIN) : least,
        p == 1 && symmetric && sureWeights && counts.sources() == 0);
  }

  /** The same for messages against the arcs. */
  public Occupation reverse() {
    return new Occupation(model, p, !reversed, symmetric, logLeastClosed, allCertain);
  }

  /** Whether every arc has u = p. */
  public boolean uniform() {
    return symmetric && !model.weighted();
  }

  /** Whether messages and their products are held as logarithms. */
  public boolean logs() {
    return logLeastClosed < LOG_LEAST_FOR_PRODUCTS;
  }

  public double leastClosed() {
    return Math.exp(logLeastClosed);
  }

  /** The probability that a node is there at all, given its own probability a. */
  public double presence(double own) {
    return model.site() ? p * own : own;
  }

  /** u for the message that travels in this arc's place. */
  public double open(EdgeArrays edges, int arc) {
    return model.open(p(edges, arc), weight(edges, arc)) * edges.presence(edges.tail(arc));
  }

  /** The logarithm of q, exact also where q underflows. */
  public double logClosed(EdgeArrays edges, int arc) {
    double log = model.logClosed(p(edges, arc), weight(edges, arc));
    double present = edges.presence(edges.tail(arc));
    return present == 1 ? log : Math.log1p(present * Math.expm1(log));
  }

  /** q, which for a certain arc is {@link #CERTAIN}. */
  public double closed(EdgeArrays edges, int arc) {
    double open = open(edges, arc);
    double log = open < 0.99 ? 0 : logClosed(edges, arc);
    return log == 0 ? 1 - open : Double.isInfinite(log) ? CERTAIN : Math.exp(log);
  }

  /** The q of all arcs, or their logarithms. They are worked out once, into {@link Slot#CLOSED}. */
  public Closed closed(EdgeArrays edges, Slots slots, boolean asLogs) {
    if (uniform()) {
      return new Closed(Math.max(1 - p, CERTAIN), null, 0);
    }
    int shift = symmetric ? 1 : 0;
    if (!slots.has(Slot.CLOSED)) {
      int length = (2 * edges.size()) >> shift;
      double[] values = slots.replace(Slot.CLOSED, length);
      for (int k = 0; k < length; k++) {
        values[k] =
            asLogs ? logClosed(edges, k << shift) : Math.max(closed(edges, k << shift), 1e-100);
      }
    }
    return new Closed(0, slots.read(Slot.CLOSED), shift);
  }

  /**
   * The p that holds for one arc: 0 if there is no such arc. In the site model it is the presence
   * of the arc's tail, and a source is always present.
   */
  private double p(EdgeArrays edges, int arc) {
    if (!edges.hasArc(reversed ? arc ^ 1 : arc)) {
      return 0;
    }
    return model.site() && edges.isSource(edges.tail(arc)) ? 1 : p;
  }

  private double weight(EdgeArrays edges, int arc) {
    return edges.arcWeight(reversed ? arc ^ 1 : arc);
  }
}
