package dev.percolate.simulate.run;

import org.jspecify.annotations.Nullable;

/**
 * Goes through the links of a run in short pieces, and gives the level from which each is open and
 * has both its ends. It may skip links that open at no level.
 *
 * <p>A piece is first hashed in a loop without a branch, in which cache misses overlap. Only the
 * links that can open by the highest p then have their level looked up.
 */
public final class LinkCursor {
  private static final int PIECE = 1024;

  private final Draw draw;
  private final Links links;
  private final int @Nullable [] nodeLevel;
  private final int[] link;
  private final int[] level;

  /** The dice of the links, and once their levels are known, room for their ends. */
  private final long[] bits;

  private int next;
  private int count;

  LinkCursor(Draw draw, Links links, int @Nullable [] nodeLevel) {
    this.draw = draw;
    this.links = links;
    this.nodeLevel = nodeLevel;
    link = new int[Math.min(PIECE, links.size())];
    level = new int[link.length];
    bits = new long[link.length];
  }

  /** Moves to the next piece, if there is one. */
  public boolean next() {
    int start = next;
    next += Math.min(PIECE, links.size() - start);
    count = hash(start, next);
    lookUp();
    return start < next;
  }

  /** The number of links in this piece. */
  public int count() {
    return count;
  }

  /** The index of one of them among all links. */
  public int link(int k) {
    return link[k];
  }

  public int level(int k) {
    return level[k];
  }

  /** Changes the level of one of them. */
  public void setLevel(int k, int value) {
    level[k] = value;
  }

  /** Both ends of each link of this piece in one number, after renumbering them. */
  long[] ends(int[] number) {
    int[] from = links.from();
    int[] to = links.to();
    for (int k = 0; k < count; k++) {
      bits[k] = (long) number[from[link[k]]] << 32 | number[to[link[k]]];
    }
    return bits;
  }

  private int hash(int start, int end) {
    int[] from = links.from();
    int[] to = links.to();
    long bound = draw.bound();
    int kept = 0;
    for (int e = start; e < end; e++) {
      long thrown = draw.bits(from[e], to[e]);
      bits[kept] = thrown;
      link[kept] = e;
      kept += (int) ((thrown - bound) >>> 63);
    }
    return kept;
  }

  private void lookUp() {
    double[] weights = links.weights();
    for (int k = 0; k < count; k++) {
      level[k] = draw.link(bits[k], weights == null ? 1 : weights[link[k]]);
    }
    for (int k = 0; nodeLevel != null && k < count; k++) {
      int ends = Math.max(nodeLevel[links.from()[link[k]]], nodeLevel[links.to()[link[k]]]);
      level[k] = Math.max(level[k], ends);
    }
  }
}
