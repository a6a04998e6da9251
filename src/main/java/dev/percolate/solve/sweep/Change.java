package dev.percolate.solve.sweep;

import static dev.percolate.solve.Convergence.ROUNDING;
import static dev.percolate.solve.Slot.G;
import static dev.percolate.solve.Slot.GOT;
import static dev.percolate.solve.Slot.REST;
import static dev.percolate.solve.Slot.SENT;
import static dev.percolate.solve.Slot.X;

import dev.percolate.engine.Slots;
import dev.percolate.engine.Step.Nodes;
import dev.percolate.solve.Occupation;
import dev.percolate.solve.Slot;
import java.io.Serializable;

/**
 * How far a {@link Sweep} moved the nodes.
 *
 * <p>A node counts by its influence G / (G + q²), with q the smallest of all. That is about how
 * much its outgoing messages follow its incoming ones. So a hub that is all but sure to be in the
 * giant cluster may change as it likes. A change that rounding explains is no change.
 *
 * @param messages the relative changes of G, times the node's influence
 * @param total in a spread, the change of the number of nodes reached
 * @param sizes the changes of x, times the node's influence but at least relative to x. The largest
 *     bounds the relative error of every x
 * @param positive whether every x is, which at a solution proves that it is the stable one. A quick
 *     sweep does not look
 */
public record Change(
    Norms messages,
    Total total,
    Norms sizes,
    boolean positive,
    Mixing.Dots ofMessages,
    Mixing.Dots ofSizes)
    implements Serializable {

  /** Node: like {@link Slot#MOVED}, for y. */
  static final int MOVED_Y = Slot.IMAGE;

  /** Stands for the logarithm of a source's G = 0, and leaves differences finite. */
  private static final double LOG_ZERO = -1e200;

  /** The sums of the changes of G and of 1 − G. */
  public record Total(double moved, double reached) implements Serializable {
    static final Total NONE = new Total(0, 0);
  }

  /** Moves what the edges gave into G and x, and measures the step. */
  static Change of(Nodes nodes, Sweep sweep) {
    boolean logs = sweep.occupation().logs();
    Mixing messages = sweep.messages();
    Mixing sizes = sweep.sizes();
    Slots slots = nodes.slots();
    double negligible = negligible(sweep.occupation());
    double[] steps = slots.replace(SENT);
    Norms ofG = Norms.NONE;
    Norms ofX = Norms.NONE;
    Total total = Total.NONE;
    Mixing.Dots dotsOfG = Mixing.Dots.NONE;
    Mixing.Dots dotsOfX = Mixing.Dots.NONE;
    if (messages != null) {
      holdSources(nodes, slots.write(GOT), logs);
      ofG =
          Norms.over(
              nodes.count(), (first, end) -> products(nodes, sweep, negligible, steps, first, end));
      total = nodes.block().inputs().sources() == null ? total : total(nodes, logs);
      dotsOfG = messages.record(nodes, steps);
      slots.swap(G, GOT);
    }
    if (sizes != null) {
      ofX =
          Norms.over(
              nodes.count(), (first, end) -> sizes(nodes, sweep, negligible, steps, first, end));
      dotsOfX = sizes.record(nodes, steps);
      slots.swap(X, REST);
    }
    slots.drop(SENT, GOT, REST, MOVED_Y);
    boolean positive =
        sizes == null
            || sweep.care() == Sweep.Care.QUICK
            || nonNegative(slots.read(X), nodes.count());
    return new Change(ofG, total, ofX, positive, dotsOfG, dotsOfX);
  }

  Change and(Change other) {
    return new Change(
        messages.plus(other.messages),
        new Total(total.moved + other.total.moved, total.reached + other.total.reached),
        sizes.plus(other.sizes),
        positive && other.positive,
        ofMessages.plus(other.ofMessages),
        ofSizes.plus(other.ofSizes));
  }

  /** Sets G to 0 at each source. */
  public static void holdSources(Nodes nodes, double[] g, boolean logs) {
    for (int i = 0; nodes.block().inputs().sources() != null && i < nodes.count(); i++) {
      g[i] = !nodes.block().isSource(i) ? g[i] : logs ? LOG_ZERO : 0;
    }
  }

  /** q², or its logarithm where G is held as one. */
  public static double negligible(Occupation occupation) {
    return occupation.logs()
        ? 2 * occupation.logLeastClosed()
        : Math.exp(2 * occupation.logLeastClosed());
  }

  public static double influence(double g, double negligible, boolean logs) {
    return logs ? 1 / (1 + Math.exp(negligible - g)) : g / (g + negligible);
  }

  private static Norms products(
      Nodes nodes, Sweep sweep, double negligible, double[] steps, int first, int end) {
    double[] old = nodes.slots().read(G);
    double[] next = nodes.slots().read(GOT);
    double[] moved = nodes.slots().read(Slot.MOVED);
    double[] x = nodes.slots().read(X);
    int[] degree = nodes.degree();
    boolean logs = sweep.occupation().logs();
    boolean strict = sweep.strict();
    Norms.Sum sum = new Norms.Sum();
    for (int i = first; i < end; i++) {
      double scale = logs ? influence(next[i], negligible, true) : 1 / (next[i] + negligible);
      double step = (next[i] - old[i]) * scale;
      double rounding = ROUNDING * (degree[i] + 1) * (logs ? 1 - next[i] : 1);
      double influence = logs ? scale : next[i] * scale;
      double change =
          (strict ? Math.max(moved[i] * influence, Math.abs(step)) : Math.abs(step))
              - rounding * influence;
      steps[i] = step;
      sum.addStep(step, degree[i]);
      sum.addProduct(
          change * (next[i] + negligible), change, next[i], x.length == 0 ? 1 : Math.abs(x[i]));
    }
    return sum.norms();
  }

  private static Total total(Nodes nodes, boolean logs) {
    double[] old = nodes.slots().read(G);
    double[] next = nodes.slots().read(GOT);
    double moved = 0;
    double reached = 0;
    for (int i = 0; i < nodes.count(); i++) {
      double now = logs ? Math.exp(next[i]) : next[i];
      double change =
          Math.abs(now - (logs ? Math.exp(old[i]) : old[i])) - ROUNDING * (nodes.degree()[i] + 1);
      moved += change > 0 ? change : 0;
      reached += 1 - now;
    }
    return new Total(moved, reached);
  }

  /** A node whose x is 0 is left out of the iteration, and stays so. */
  private static Norms sizes(
      Nodes nodes, Sweep sweep, double negligible, double[] steps, int first, int end) {
    double[] g = nodes.slots().read(G);
    double[] old = nodes.slots().read(X);
    double[] next = nodes.slots().write(REST);
    double[] moved = nodes.slots().read(MOVED_Y);
    int[] degree = nodes.degree();
    boolean logs = sweep.occupation().logs();
    boolean strict = sweep.strict();
    Norms.Sum sum = new Norms.Sum();
    for (int i = first; i < end; i++) {
      next[i] = old[i] == 0 ? 0 : 1 + next[i];
      double size = Math.abs(next[i]);
      double step = next[i] - old[i];
      double influence = influence(g[i], negligible, logs);
      double change =
          (strict && size > 0 ? Math.max(moved[i], Math.abs(step)) : Math.abs(step))
              - ROUNDING * (degree[i] + 1) * size;
      steps[i] = step * influence;
      sum.addStep(step * influence, degree[i]);
      sum.addSize(change, influence, g[i], size);
    }
    return sum.norms();
  }

  private static boolean nonNegative(double[] x, int count) {
    for (int i = 0; i < count; i++) {
      if (!(x[i] >= 0)) {
        return false;
      }
    }
    return true;
  }
}
