package dev.percolate.simulate.run;

import java.util.Arrays;

/**
 * Opens links and joins their ends' clusters, as Newman and Ziff do:
 *
 * <pre>
 *   for each link (a, b) of the level:  if root(a) != root(b), join them
 * </pre>
 *
 * Most links of a dense network fall inside the largest cluster. One bit a node, which fits the
 * cache, says that the node is known to be in it, and such a link then needs no search.
 */
public final class ClusterSweep {
  private static final int BURST = 256;

  private final Clusters clusters;
  private final long[] burst = new long[BURST + OpenLinks.LONGEST_CHUNK];

  /** The nodes known to be in the cluster of {@link #anchor}. */
  private final long[] inside;

  private int anchor;

  public ClusterSweep(Clusters clusters) {
    this.clusters = clusters;
    inside = new long[clusters.nodes() / 64 + 1];
  }

  /** Starts a new run, with no node present. */
  void clear() {
    clusters.clear();
    Arrays.fill(inside, 0);
  }

  /** Opens the links of one level. */
  public void open(OpenLinks links, int level) {
    int chunk = links.latest(level);
    if (chunk >= 0 && clusters.root(anchor) != clusters.root(clusters.largestRoot())) {
      anchor = clusters.largestRoot();
      Arrays.fill(inside, 0);
    }
    int count = 0;
    for (; chunk >= 0; chunk = links.before(chunk)) {
      count = sift(links.ends(), links.start(chunk), links.end(level, chunk), count);
      if (count >= BURST || links.before(chunk) < 0) {
        join(count);
        count = 0;
      }
    }
  }

  /** Adds the links that may join two clusters to those held in the burst, without a branch. */
  private int sift(long[] ends, int start, int stop, int held) {
    int kept = held;
    for (int i = start; i < stop; i++) {
      long link = ends[i];
      int a = (int) (link >>> 32);
      int b = (int) link;
      burst[kept] = link;
      kept += (int) ~((inside[a >>> 6] >>> a) & (inside[b >>> 6] >>> b)) & 1;
    }
    return kept;
  }

  private void join(int count) {
    clusters.prefetch(burst, count);
    int anchorRoot = clusters.root(anchor);
    for (int i = 0; i < count; i++) {
      int a = (int) (burst[i] >>> 32);
      int b = (int) burst[i];
      int rootA = clusters.root(a);
      int rootB = clusters.root(b);
      int root = rootA == rootB ? rootA : clusters.join(rootA, rootB);
      if (rootA == anchorRoot || rootB == anchorRoot) {
        anchorRoot = root;
        inside[a >>> 6] |= 1L << a;
        inside[b >>> 6] |= 1L << b;
      }
    }
  }
}
