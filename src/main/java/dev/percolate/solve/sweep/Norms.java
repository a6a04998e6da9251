package dev.percolate.solve.sweep;

import dev.percolate.solve.Loops;
import java.io.Serializable;

/**
 * How far the nodes are from solving their equations: at worst, and on average.
 *
 * <p>The largest residual bounds the error of every node. A network's averages settle sooner, since
 * the slowest nodes are few. Without direction, a residual at node i moves Σ G x in proportion to
 * G[i] x[i], so it is the residuals' mean with those weights that bounds the error of the averages.
 *
 * @param largest the largest residual, each weighed by its node's {@link Change#influence}
 * @param ofSmall the sum of the residuals times G x, and {@code small} that of G x
 * @param ofAll the sum of the weighed residuals times x, and {@code all} that of x
 * @param gain the largest x times influence. x solves the linearized message equations with all
 *     ones on the right, so the error of G is at most this many times its change
 * @param drift the sum of the steps with their signs, each times its node's degree
 * @param motion the same without their signs
 */
public record Norms(
    double largest,
    double ofSmall,
    double small,
    double ofAll,
    double all,
    double gain,
    double drift,
    double motion)
    implements Serializable {
  public static final Norms NONE = new Norms(0, 0, 0, 0, 0, 1, 0, 0);

  /** The mean counts only once the largest is this small, which proves its weights x. */
  private static final double PROVEN = 0.01;

  /** And no node is left further behind the mean than this factor. */
  private static final double SLACK = 300;

  /** The norms over a block's nodes, in short runs as {@link Loops} has them. */
  public static Norms over(int count, Loops.Share<Norms> loop) {
    return Loops.reduce(count, NONE, Norms::plus, loop);
  }

  /** Adds up some nodes. */
  public static final class Sum {
    private double largest;
    private double ofSmall;
    private double small;
    private double ofAll;
    private double all;
    private double drift;
    private double motion;
    private double gain = 1;

    /** Adds a node's change of G, as it is and as {@link Change#messages} weighs it. */
    public void addProduct(double change, double weighed, double g, double size) {
      if (!(weighed <= largest)) {
        largest = Math.max(largest, weighed);
      }
      add(change * size, weighed * size, g, size);
    }

    /** Adds a node's residual of x. It counts for the others, or else for the node's own x. */
    public void addSize(double residual, double influence, double g, double size) {
      if (!(residual <= largest)) {
        largest = Math.max(largest, residual * Math.max(influence, 1 / Math.max(1, size)));
      }
      addGain(size * influence);
      add(residual * g * size, residual * (1 + influence * size), g, size);
    }

    /** NaN stays. */
    public void addGain(double own) {
      if (!(own <= gain)) {
        gain = Math.max(gain, own);
      }
    }

    void addStep(double step, int degree) {
      drift += step * degree;
      motion += Math.abs(step * degree);
    }

    private void add(double amongSmall, double amongAll, double g, double size) {
      ofSmall += amongSmall;
      small += g * size;
      ofAll += amongAll;
      all += size;
    }

    public Norms norms() {
      return new Norms(largest, ofSmall, small, ofAll, all, gain, drift, motion);
    }
  }

  public Norms plus(Norms other) {
    return new Norms(
        Math.max(largest, other.largest),
        ofSmall + other.ofSmall,
        small + other.small,
        ofAll + other.ofAll,
        all + other.all,
        Math.max(gain, other.gain),
        drift + other.drift,
        motion + other.motion);
  }

  /** The residual that bounds the error of each node, or of the averages alone. */
  public double bound(boolean averages) {
    double mean = Math.max(ofSmall / small, ofAll / all);
    return averages && mean < largest && largest < PROVEN
        ? Math.max(mean, largest / SLACK)
        : largest;
  }
}
