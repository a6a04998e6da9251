package dev.percolate.simulate.run;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes runs on a whole network, one after another. It holds buffers, so each thread has one. */
public final class ClusterRun {
  private final Links links;
  private final Levels levels;
  private final ClusterSums sums;
  private final NodeLedger ledger;
  private final Clusters clusters;
  private final ClusterSweep sweep;
  private final OpenLinks open;
  private final int[] linkLevel;
  private final int[] sizes;
  private final @Nullable StrongLevels strong;

  /** With direction, the searches along and against the arcs from the largest cluster. */
  private final List<ReachSearch> searches;

  /** The node that those searches started from in this run, or -1. */
  private int origin;

  /**
   * Prepares for runs that add what they find to these sums and counts.
   *
   * @param steps with direction, the steps along the arcs and those against them
   */
  public ClusterRun(
      Links links, List<Neighbours> steps, Levels levels, ClusterSums sums, NodeLedger ledger) {
    this.links = links;
    this.levels = levels;
    this.sums = sums;
    this.ledger = ledger;
    clusters = new Clusters(links.nodes());
    sweep = new ClusterSweep(clusters);
    open = new OpenLinks(levels.count());
    linkLevel = new int[links.size()];
    sizes = new int[levels.slots() > 0 && !links.directed() ? links.nodes() : 0];
    strong = links.directed() ? new StrongLevels(links) : null;
    searches = steps.stream().map(way -> new ReachSearch(way, levels.count())).toList();
  }

  /** Makes the run of this number. */
  public void make(int run, Draw draw) {
    draw.links(linkLevel);
    if (strong != null) {
      strong.raise(linkLevel, levels.count());
    }
    open.sort(links, linkLevel);
    int[] arrivals = draw.arrivals(links.nodes());
    sweep.clear();
    origin = -1;
    for (int level = 0; level < levels.count(); level++) {
      clusters.add(arrivals[level]);
      sweep.open(open, level);
      sums.addMark(run, level, clusters.second());
      if (levels.point(level) >= 0 && links.directed()) {
        recordDirected(run, level, draw);
      } else if (levels.point(level) >= 0) {
        recordUndirected(run, level, draw);
      }
    }
  }

  private void recordUndirected(int run, int level, Draw draw) {
    sums.addPoint(run, level, clusters.census(levels.sizes()));
    if (levels.slot(level) >= 0) {
      clusters.sizes(node -> draw.ticket(node, level), sizes);
      ledger.addSizes(levels.slot(level), sizes);
    }
  }

  /** While the same cluster stays the largest, the searches go on from where they were. */
  private void recordDirected(int run, int level, Draw draw) {
    if (clusters.census(0).largest() < 2) {
      sums.addPoint(run, level, 0, 0, clusters.second());
      return;
    }
    int giant = clusters.giantRoot(node -> draw.ticket(node, level));
    if (origin < 0 || clusters.root(origin) != giant) {
      origin = giant;
      searches.forEach(search -> search.start(new int[] {giant}, level));
    }
    searches.forEach(search -> search.advance(draw, level));
    sums.addPoint(run, level, searches.get(0).found(), searches.get(1).found(), clusters.second());
    if (levels.slot(level) >= 0) {
      ledger.addFound(levels.slot(level), searches.get(0), false);
      ledger.addFound(levels.slot(level), searches.get(1), true);
    }
  }
}
