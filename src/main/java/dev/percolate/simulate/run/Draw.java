package dev.percolate.simulate.run;

import dev.percolate.graph.Hashes;
import dev.percolate.graph.Model;
import java.util.Arrays;

/**
 * The dice of one run of clusters. Every link and node gets a uniform number u, and with it an
 * <i>onset</i>: the p above which it works. So one run serves every p, and a model is only a rule
 * for onsets.
 *
 * <pre>
 *                     a link of weight w            a node of probability a
 *   bond              u / w                         0 if u &lt; a, else never
 *   bond, exposure    1 − (1 − u)^(1/w)             the same
 *   site              0 if u &lt; w, else never        u / a
 * </pre>
 *
 * A source is always present, and a link needs both its ends. An onset is returned as the first of
 * the {@link Levels} above it.
 *
 * <p>u is a hash of the seed, the run's number and the nodes' names. So any task can repeat any
 * throw, and no result depends on the blocks, the threads or the engine.
 */
public final class Draw implements Onsets {
  /** The {@link #ticket} of a node that is absent. */
  public static final int ABSENT = Integer.MAX_VALUE;

  private static final double UNIT = 0x1p-53;
  private static final double BELOW_ONE = Math.nextDown(1.0);

  private final boolean site;
  private final boolean exposure;
  private final double[] stops;
  private final int[] cells;
  private final int never;
  private final Links links;
  private final long[] keys;
  private final long linkSalt;
  private final long nodeSalt;
  private final long ticketSalt;

  /** No link whose {@link #bits} reach this opens at any level. */
  private final long bound;

  private final long headFactor;

  /** The dice of a run on these links. */
  public Draw(Model model, Levels levels, long seed, int run, Links links) {
    site = model.site();
    exposure = model.weighting() == Model.Weighting.EXPOSURE;
    stops = levels.stops();
    cells = levels.cells();
    never = levels.count();
    this.links = links;
    keys = links.keys();
    linkSalt = Hashes.mix(Hashes.mix(seed) + run);
    nodeSalt = Hashes.mix(linkSalt);
    ticketSalt = Hashes.mix(nodeSalt);
    // A sum of weights may pass 1 by its rounding.
    bound = (long) ((site || exposure ? 1 : levels.highest()) * (1 + 1e-9) / UNIT) + 1;
    headFactor = links.headFactor();
  }

  /** Whether any node can be absent. */
  private boolean drawsNodes() {
    return site || links.inputs().probabilities() != null;
  }

  @Override
  public int node(int node) {
    if (!drawsNodes() || links.inputs().isSource(node)) {
      return 0;
    }
    double u = (double) bits(keys[node] + nodeSalt) * UNIT;
    double presence = links.inputs().presence(node);
    return site ? levelAbove(u / presence) : u < presence ? 0 : never;
  }

  @Override
  public int link(int tail, int head, double weight) {
    return link(bits(tail, head), weight);
  }

  @Override
  public int mayOpen(int tail, int head) {
    return (int) ((bits(tail, head) - bound) >>> 63);
  }

  /** A link's u, as a whole number of 2⁻⁵³. */
  long bits(int tail, int head) {
    return bits(keys[tail] + headFactor * keys[head] + linkSalt);
  }

  long bound() {
    return bound;
  }

  int link(long bits, double weight) {
    double u = (double) bits * UNIT;
    if (site) {
      return u < weight ? 0 : never;
    }
    if (exposure) {
      // However small the exposure, the link is open at p = 1.
      double onset = 1 - Math.exp(Math.log(1 - u) / weight);
      return weight > 0 ? levelAbove(Math.min(onset, BELOW_ONE)) : never;
    }
    return levelAbove(weight == 1 ? u : u / weight);
  }

  /** Starts on the links. */
  public LinkCursor links() {
    int[] nodeLevel = drawsNodes() ? new int[keys.length] : null;
    if (nodeLevel != null) {
      Arrays.setAll(nodeLevel, this::node);
    }
    return new LinkCursor(this, links, nodeLevel);
  }

  /** Fills in, for every link, the level from which it is open and has both its ends. */
  public void links(int[] level) {
    Arrays.fill(level, never);
    for (LinkCursor piece = links(); piece.next(); ) {
      for (int k = 0; k < piece.count(); k++) {
        level[piece.link(k)] = piece.level(k);
      }
    }
  }

  /** How many of the first nodes become present at each level. */
  public int[] arrivals(int nodes) {
    int[] arrivals = new int[never + 1];
    if (drawsNodes()) {
      for (int node = 0; node < nodes; node++) {
        arrivals[node(node)]++;
      }
    } else {
      arrivals[0] = nodes;
    }
    return arrivals;
  }

  /**
   * A node's lot at a level, or {@link #ABSENT}. Of several largest clusters, the one that holds
   * the lowest ticket is the giant, so each is equally likely to be.
   */
  public int ticket(int node, int level) {
    return node(node) > level
        ? ABSENT
        : Math.min(ABSENT - 1, (int) (Hashes.mix(keys[node] + ticketSalt) >>> 33));
  }

  private int levelAbove(double onset) {
    double capped = onset < 1 ? onset : 1;
    int level = cells[(int) (capped * Levels.CELLS)];
    while (stops[level] <= capped) {
      level++;
    }
    return level;
  }

  /** Odd, so that u is strictly between 0 and 1. */
  private static long bits(long key) {
    return Hashes.mix(key) >>> 11 | 1;
  }
}
