package dev.percolate.simulate.run;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the giant cluster after each removal of a node, at one p, in one sweep. The sweep goes
 * backwards: it starts with all the nodes of the order gone, and each level brings one back. It
 * holds buffers, so each thread has one.
 */
public final class RemovalRun {
  /**
   * Lots among equal clusters take a pass over the nodes. After this many, the giant stays the
   * cluster that it is until a larger one forms.
   */
  private static final int MOST_LOTS = 256;

  private final Links links;

  private final int[] order;
  private final int never;

  /** The level at which each node is back; 0 if it never left. */
  private final int[] back;

  private final int[] linkLevel;
  private final Clusters clusters;
  private final OpenLinks open;
  private final @Nullable StrongLevels strong;
  private final @Nullable ReachSearch search;

  /** For runs that take these nodes out, in this order. */
  public RemovalRun(Links links, int[] order) {
    this.links = links;

    this.order = order;
    never = order.length + 1;
    back = new int[links.nodes()];
    for (int k = 0; k < order.length; k++) {
      back[order[k]] = order.length - k;
    }
    linkLevel = new int[links.size()];
    clusters = new Clusters(links.nodes());
    open = new OpenLinks(never, links.size());
    strong = links.directed() ? new StrongLevels(links) : null;
    search = links.directed() ? new ReachSearch(Neighbours.of(links, false), never) : null;
  }

  /**
   * Makes a run, and adds the giant's nodes after k removals to {@code giants[k]}.
   *
   * @param draw has the run's p as its only level
   */
  public void add(Draw draw, long[] giants) {
    draw.links(linkLevel);
    int[] from = links.from();
    int[] to = links.to();
    Arrays.setAll(linkLevel, e -> linkLevel[e] == 0 ? Math.max(back[from[e]], back[to[e]]) : never);
    if (strong != null) {
      strong.raise(linkLevel, never);
    }
    open.clear();
    open.add(linkLevel, links);
    Onsets onsets = onsets(draw);
    int[] arrivals = new int[never + 1];
    for (int node = 0; node < back.length; node++) {
      arrivals[onsets.node(node)]++;
    }
    ClusterSweep sweep = new ClusterSweep(clusters);
    sweep.clear();
    int origin = -1;
    int lots = 0;
    for (int level = 0; level < never; level++) {
      int before = clusters.largest();
      clusters.add(arrivals[level]);
      sweep.open(open, level);
      if (search == null) {
        giants[order.length - level] += clusters.largest();
      } else if (clusters.largest() > 1) {
        boolean joined = open.latest(level) >= 0;
        boolean tied = joined && clusters.second() == clusters.largest();
        if (clusters.largest() > before || level == order.length || (tied && lots++ < MOST_LOTS)) {
          int giant = clusters.giantRoot(node -> draw.ticket(node, 0));
          if (origin < 0 || clusters.root(origin) != giant) {
            origin = giant;
            search.start(new int[] {giant}, level);
          }
        }
        search.advance(onsets, level);
        giants[order.length - level] += search.found();
      }
    }
  }

  private Onsets onsets(Draw draw) {
    return new Onsets() {
      @Override
      public int node(int node) {
        return draw.node(node) == 0 ? back[node] : never;
      }

      @Override
      public int link(int tail, int head, double weight) {
        return draw.link(tail, head, weight) == 0 ? 0 : never;
      }
    };
  }
}
