package dev.percolate.solve.sweep;

import static dev.percolate.engine.Combine.FLOOR;

import dev.percolate.engine.Slots;
import dev.percolate.engine.Step.Edges;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.solve.Loops;
import dev.percolate.solve.Slot;
import org.jspecify.annotations.Nullable;

/**
 * One block's pass of a {@link Sweep}. It takes the edges in short runs. On each, {@link
 * SweepLoops} renews H and then y, and the step is measured or lengthened while the run is in the
 * cache.
 *
 * <p>The vectors in are G and x, or one of them. Those out are their new totals, and in a strict
 * sweep then how far the arcs moved. A total that is not made afresh is the running copy itself.
 */
final class SweepPass {
  /** A product this small may have met its floor. Its running copy is 0, and so stays as it is. */
  private static final double NEAR_FLOOR = 1e10 * FLOOR;

  private final Sweep sweep;
  private final Edges edges;
  private final EdgeBlock block;
  private final SweepLoops loops;

  /** Where x is among the vectors. G comes first. */
  private final int placeOfX;

  /** A run's values before the sweep, and room for as many. */
  private final double[] old = new double[2 * Loops.LENGTH];

  private final double[] spare = new double[2 * Loops.LENGTH];

  /** In a sweep that finds the {@link SlowEdges}, how far each edge moved. */
  private final float @Nullable [] motion;

  SweepPass(Sweep sweep, Edges edges) {
    this.sweep = sweep;
    this.edges = edges;
    block = edges.block();
    placeOfX = edges.in().length - 1;
    motion = sweep.care() == Sweep.Care.SURVEY ? new float[block.size()] : null;
    Slots slots = edges.slots();
    int arcs = 2 * block.size();
    boolean logs = sweep.occupation().logs();
    loops =
        new SweepLoops(
            block.from(),
            block.to(),
            sweep.occupation().closed(block, slots, logs),
            logs,
            sweep.messages() != null ? slots.write(Slot.H, arcs) : slots.read(Slot.H),
            sweep.sizes() != null ? slots.write(Slot.Y, arcs) : new double[0],
            sweep.freshG() ? slots.replace(Slot.RUNNING_G, block.width()) : edges.out()[0],
            sweep.freshX() ? slots.replace(Slot.RUNNING_X, block.width()) : edges.out()[placeOfX]);
  }

  void run() {
    if (sweep.messages() != null) {
      Loops.inRuns(block.width(), this::copyProducts);
    }
    if (sweep.sizes() != null) {
      System.arraycopy(edges.in()[placeOfX], 0, loops.x(), 0, block.width());
    }
    if (!sweep.strict()) {
      SlowEdges.renew(edges.slots(), loops, sweep.messages() != null);
    }
    Loops.inRuns(block.size(), this::renew);
    if (motion != null) {
      SlowEdges.choose(edges.slots(), motion);
    }
    if (sweep.messages() != null && !sweep.freshG()) {
      Loops.inRuns(block.width(), this::ghostFactors);
    }
    if (sweep.sizes() != null && !sweep.freshX()) {
      Loops.inRuns(block.width(), this::sumTerms);
    }
    edges.slots().drop(Slot.RUNNING_G, Slot.RUNNING_X);
  }

  private void copyProducts(int first, int end) {
    double[] sent = edges.in()[0];
    double[] g = loops.g();
    for (int i = first; i < end; i++) {
      g[i] = !loops.logs() && sent[i] < NEAR_FLOOR ? 0 : sent[i];
    }
  }

  /** A ghost's owner has the old product, and needs the factor by which it has changed here. */
  private void ghostFactors(int first, int end) {
    double[] sent = edges.in()[0];
    double[] g = loops.g();
    for (int i = Math.max(first, block.own()); i < end; i++) {
      g[i] = sent[i] < NEAR_FLOOR ? 1 : g[i] / sent[i];
    }
  }

  /** The same for x, from which an own node takes the 1 that is no arc's. */
  private void sumTerms(int first, int end) {
    double[] sent = edges.in()[placeOfX];
    double[] x = loops.x();
    for (int i = first; i < end; i++) {
      x[i] -= i < block.own() ? 1 : sent[i];
    }
  }

  private void renew(int first, int end) {
    Mixing forH = sweep.messages();
    Mixing forY = sweep.sizes();
    if (forH != null) {
      remember(forH, loops.h(), first, end);
      loops.messages(sweep.freshG() && forH.stretch() == 1 ? edges.out()[0] : null, first, end);
      compare(forH, loops.h(), !loops.logs(), 0, first, end);
    }
    if (forY != null) {
      remember(forY, loops.y(), first, end);
      double[] fresh = sweep.freshX() && forY.stretch() == 1 ? edges.out()[placeOfX] : null;
      loops.derivatives(fresh, first, end);
      compare(forY, loops.y(), false, placeOfX, first, end);
    }
  }

  private void remember(Mixing mixing, double[] arcs, int first, int end) {
    if (sweep.strict() || motion != null || mixing.stretch() != 1) {
      System.arraycopy(arcs, 2 * first, old, 0, 2 * (end - first));
    }
  }

  /** Does what the sweep is to do with the step from the remembered values, if anything. */
  private void compare(
      Mixing mixing, double[] arcs, boolean factors, int place, int first, int end) {
    if (sweep.strict()) {
      measure(arcs, factors, edges.out()[edges.in().length + place], first, end);
    } else if (mixing.stretch() != 1) {
      mixing.stretch(old, arcs, 2 * first, 2 * (end - first), spare);
      SweepLoops.total(block, arcs, factors, edges.out()[place], first, end);
    } else if (motion != null && place == 0) {
      survey(arcs, motion, first, end);
    }
  }

  /** Adds up at each node how far its arcs have moved. */
  private void measure(double[] now, boolean relative, double[] moved, int first, int end) {
    for (int e = first; e < end; e++) {
      double toU = Math.abs(now[2 * e] - old[2 * (e - first)]);
      double toV = Math.abs(now[2 * e + 1] - old[2 * (e - first) + 1]);
      moved[block.from()[e]] += relative ? toU / now[2 * e] : toU;
      moved[block.to()[e]] += relative ? toV / now[2 * e + 1] : toV;
    }
  }

  /**
   * Without direction, an edge that only leads out of a slow spot moves one way, and so counts for
   * little.
   */
  private void survey(double[] now, float[] moved, int first, int end) {
    for (int e = first; e < end; e++) {
      double toU = now[2 * e] - old[2 * (e - first)];
      double toV = now[2 * e + 1] - old[2 * (e - first) + 1];
      moved[e] = (float) (block.directed() ? toU * toU + toV * toV : Math.abs(toU * toV));
    }
  }
}
