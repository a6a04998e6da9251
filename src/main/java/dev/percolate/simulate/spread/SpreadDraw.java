package dev.percolate.simulate.spread;

import dev.percolate.graph.Hashes;
import dev.percolate.graph.Model;
import dev.percolate.simulate.run.Draw;
import dev.percolate.simulate.run.Levels;
import dev.percolate.simulate.run.Links;
import dev.percolate.simulate.run.Neighbours;
import java.util.Arrays;

/**
 * The dice of a <i>pack</i> of 64 runs of a spread: run r is bit r mod 64 of pack r / 64. The
 * models are those of {@link Draw}, put as the chance that a link or node works at p, which is what
 * {@link Throws} needs.
 *
 * <pre>
 *                     a link of weight w     a node of probability a
 *   bond              p w                    a
 *   bond, exposure    1 − (1 − p)^w          a
 *   site              w                      p a
 * </pre>
 *
 * A die's key comes from the seed, the pack's number and the nodes' names, so no result depends on
 * the blocks, the threads or the engine.
 */
public final class SpreadDraw {
  /** The runs in a pack. */
  public static final int PACK = Long.SIZE;

  private final boolean site;
  private final boolean exposure;
  private final Levels levels;
  private final Links links;
  private final long linkSalt;
  private final long nodeSalt;
  private final long headFactor;

  /** For each level, log(1 − p). */
  private final double[] logEscape;

  /** The dice of a pack on these links. */
  public SpreadDraw(Model model, Levels levels, long seed, int pack, Links links) {
    site = model.site();
    exposure = model.weighting() == Model.Weighting.EXPOSURE;
    this.levels = levels;
    this.links = links;
    linkSalt = Hashes.mix(Hashes.mix(seed) + pack);
    nodeSalt = Hashes.mix(linkSalt);
    headFactor = links.headFactor();
    logEscape = new double[exposure ? levels.count() : 0];
    Arrays.setAll(logEscape, level -> Math.log1p(-levels.p(level)));
  }

  /** A run's bit in the words of its pack. */
  public static long bit(int run) {
    return 1L << (run % PACK);
  }

  /** The key of a link's die, given the keys of its ends. */
  long linkKey(long tail, long head) {
    return tail + headFactor * head + linkSalt;
  }

  /** The {@link Throws#digits} of the chance that a link is open at a level. */
  long linkChance(double weight, int level) {
    if (site) {
      return Throws.digits(weight);
    }
    if (exposure) {
      return weight > 0 ? Throws.digits(1 - Math.exp(weight * logEscape[level])) : 0;
    }
    return Throws.digits(weight * levels.p(level));
  }

  /** Those of some runs in which a node is present at a level. A source always is. */
  long present(int node, int level, long runs) {
    if ((!site && links.inputs().probabilities() == null) || links.inputs().isSource(node)) {
      return runs;
    }
    double chance = links.inputs().presence(node) * (site ? levels.p(level) : 1);
    return Throws.once(links.keys()[node] + nodeSalt, Throws.digits(chance), runs);
  }

  /**
   * The first level, from a given one on, at which one run of this pack can take a step out of a
   * present node; {@link Levels#count} if there is none.
   */
  public int level(int run, Neighbours steps, int node, int step, int from) {
    int other = steps.end()[step];
    long key = linkKey(links.keys()[node], links.keys()[other]);
    int low = from;
    int high = levels.count();
    // The last level is tried first, since most steps are often closed even there.
    for (int level = high - 1; low < high; level = (low + high) >>> 1) {
      long open = Throws.once(key, linkChance(steps.weight(step), level), bit(run));
      if (open != 0 && present(other, level, open) != 0) {
        high = level;
      } else {
        low = level + 1;
      }
    }
    return high;
  }
}
