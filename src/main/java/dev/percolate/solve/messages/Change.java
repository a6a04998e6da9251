package dev.percolate.solve.messages;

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
 * @param messages the largest relative change of G, times the node's influence
 * @param total in a spread, the change of the number of nodes reached
 * @param sizes the largest change of x, times the node's influence but at least relative to x. It
 *     bounds the relative error of every x
 * @param gain the largest x times influence. x solves the linearized message equations with all
 *     ones on the right, so the error of G is at most this many times its change
 * @param positive whether every x is, which at a solution proves that it is the stable one
 */
record Change(
    double messages,
    Total total,
    double sizes,
    double gain,
    boolean positive,
    Anderson.Dots ofMessages,
    Anderson.Dots ofSizes)
    implements Serializable {
  /** Node: after a strict sweep, the sum of how far the messages into it have moved. */
  static final int MOVED_H = Slot.DIRECTION;

  /** Node: the same for y. */
  static final int MOVED_Y = Slot.IMAGE;

  /** Stands for the logarithm of a source's G = 0, and leaves differences finite. */
  private static final double LOG_ZERO = -1e200;

  /** The sums of the changes of G and of 1 − G. */
  record Total(double moved, double reached) implements Serializable {
    static final Total NONE = new Total(0, 0);
  }

  /** Moves what the edges gave into G and x, and measures the step. */
  static Change of(Nodes nodes, Sweep sweep) {
    Occupation occupation = sweep.occupation();
    Anderson.Turn messages = sweep.messages();
    Anderson.Turn sizes = sweep.sizes();
    Slots slots = nodes.slots();
    double[] steps = slots.replace(SENT);
    double ofG = 0;
    Total total = Total.NONE;
    Anderson.Dots products = Anderson.Dots.NONE;
    if (messages != null) {
      holdSources(nodes, slots.write(GOT), occupation.logs());
      ofG = stepsOfProducts(nodes, occupation, sweep.strict(), steps);
      total = nodes.block().inputs().sources() == null ? total : total(nodes, occupation.logs());
      products = messages.record(nodes, steps);
      slots.swap(G, GOT);
    }
    Change change = new Change(ofG, total, 0, 0, true, products, Anderson.Dots.NONE);
    if (sizes != null) {
      Change ofX = stepsOfSizes(nodes, occupation, sweep.strict(), steps);
      change =
          new Change(
              ofG, total, ofX.sizes, ofX.gain, ofX.positive, products, sizes.record(nodes, steps));
      slots.swap(X, REST);
    }
    slots.drop(SENT, GOT, REST, MOVED_H, MOVED_Y);
    return change;
  }

  Change and(Change other) {
    return new Change(
        Math.max(messages, other.messages),
        new Total(total.moved + other.total.moved, total.reached + other.total.reached),
        Math.max(sizes, other.sizes),
        Math.max(gain, other.gain),
        positive && other.positive,
        ofMessages.plus(other.ofMessages),
        ofSizes.plus(other.ofSizes));
  }

  /** Sets G to 0 at each source. */
  static void holdSources(Nodes nodes, double[] g, boolean logs) {
    for (int i = 0; nodes.block().inputs().sources() != null && i < nodes.count(); i++) {
      g[i] = !nodes.block().isSource(i) ? g[i] : logs ? LOG_ZERO : 0;
    }
  }

  /** q², or its logarithm where G is held as one. */
  static double negligible(Occupation occupation) {
    return occupation.logs()
        ? 2 * occupation.logLeastClosed()
        : Math.exp(2 * occupation.logLeastClosed());
  }

  static double influence(double g, double negligible, boolean logs) {
    return logs ? 1 / (1 + Math.exp(negligible - g)) : g / (g + negligible);
  }

  /** How much an error in a node's equation for x counts: for the others, or else for its own x. */
  static double weight(double influence, double size) {
    return Math.max(influence, 1 / Math.max(1, size));
  }

  private static double stepsOfProducts(
      Nodes nodes, Occupation occupation, boolean strict, double[] steps) {
    double[] old = nodes.slots().read(G);
    double[] next = nodes.slots().read(GOT);
    double[] moved = nodes.slots().read(MOVED_H);
    int[] degree = nodes.degree();
    double negligible = negligible(occupation);
    boolean logs = occupation.logs();
    double most = 0;
    for (int i = 0; i < degree.length; i++) {
      double scale = logs ? influence(next[i], negligible, true) : 1 / (next[i] + negligible);
      steps[i] = (next[i] - old[i]) * scale;
      double rounding = ROUNDING * (degree[i] + 1) * (logs ? 1 - next[i] : 1);
      double influence = logs ? scale : next[i] * scale;
      double change = (strict ? moved[i] * influence : Math.abs(steps[i])) - rounding * influence;
      if (!(change <= most)) {
        most = Math.max(most, change);
      }
    }
    return most;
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

  /** A node whose x is 0 is {@link Regime#apart}, and stays so. */
  private static Change stepsOfSizes(
      Nodes nodes, Occupation occupation, boolean strict, double[] steps) {
    double[] g = nodes.slots().read(G);
    double[] old = nodes.slots().read(X);
    double[] next = nodes.slots().write(REST);
    double[] moved = nodes.slots().read(MOVED_Y);
    int[] degree = nodes.degree();
    double negligible = negligible(occupation);
    boolean logs = occupation.logs();
    double most = 0;
    double gain = 1;
    boolean positive = true;
    for (int i = 0; i < degree.length; i++) {
      next[i] = old[i] == 0 ? 0 : 1 + next[i];
      double size = Math.abs(next[i]);
      double influence = influence(g[i], negligible, logs);
      steps[i] = (next[i] - old[i]) * influence;
      double change =
          (strict && size > 0 ? moved[i] : Math.abs(next[i] - old[i]))
              - ROUNDING * (degree[i] + 1) * size;
      if (!(change <= most)) {
        most = Math.max(most, change * weight(influence, size));
      }
      gain = size * influence > gain ? size * influence : gain;
      positive &= next[i] >= 0;
    }
    return new Change(0, Total.NONE, most, gain, positive, Anderson.Dots.NONE, Anderson.Dots.NONE);
  }
}
