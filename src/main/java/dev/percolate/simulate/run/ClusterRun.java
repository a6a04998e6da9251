package dev.percolate.simulate.run;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes runs on a whole network, one after another. It holds buffers, so each thread has one. */
public final class ClusterRun {
  private final List<NumberedLinks> parts;
  private final boolean directed;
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
   * @param parts the links, by the ledger's blocks; with direction, all in one part
   * @param steps with direction, the steps along the arcs and those against them
   */
  public ClusterRun(
      List<NumberedLinks> parts,
      List<Neighbours> steps,
      Levels levels,
      ClusterSums sums,
      NodeLedger ledger) {
    this.parts = parts;
    this.levels = levels;
    this.sums = sums;
    this.ledger = ledger;
    Links first = parts.get(0).links();
    directed = first.directed();
    int nodes = 0;
    long links = 0;
    for (NumberedLinks part : parts) {
      nodes += part.own();
      links += part.links().size();
    }
    clusters = new Clusters(nodes);
    sweep = new ClusterSweep(clusters);
    open = new OpenLinks(levels.count(), (long) (levels.highest() * (double) links));
    linkLevel = new int[directed ? first.size() : 0];
    sizes = new int[levels.slots() > 0 && !directed ? nodes : 0];
    strong = directed ? new StrongLevels(first) : null;
    searches = steps.stream().map(way -> new ReachSearch(way, levels.count())).toList();
  }

  /** Makes the run of this number, given its dice for each part. */
  public void make(int run, List<Draw> draws) {
    int[] arrivals = new int[levels.count() + 1];
    for (int k = 0; k < parts.size(); k++) {
      draw(parts.get(k), draws.get(k));
      int[] own = draws.get(k).arrivals(parts.get(k).own());
      for (int level = 0; level < own.length; level++) {
        arrivals[level] += own[level];
      }
    }
    sweep.clear();
    origin = -1;
    for (int level = 0; level < levels.count(); level++) {
      clusters.add(arrivals[level]);
      sweep.open(open, level);
      sums.addMark(run, level, clusters.second());
      if (levels.point(level) >= 0 && directed) {
        recordDirected(run, level, draws.get(0));
      } else if (levels.point(level) >= 0) {
        recordUndirected(run, level, draws);
      }
    }
    open.clear();
  }

  private void draw(NumberedLinks part, Draw draw) {
    if (strong == null) {
      for (LinkCursor piece = draw.links(); piece.next(); ) {
        open.add(piece, part);
      }
    } else {
      draw.links(linkLevel);
      strong.raise(linkLevel, levels.count());
      open.add(linkLevel, part.links());
    }
  }

  private void recordUndirected(int run, int level, List<Draw> draws) {
    sums.addPoint(run, level, clusters.census(levels.sizes()));
    if (levels.slot(level) >= 0) {
      clusters.sizes(
          node -> {
            int block = ledger.block(node);
            return draws.get(block).ticket(node - ledger.offset(block), level);
          },
          sizes);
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
