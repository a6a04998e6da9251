package dev.percolate.solve.sweep;

import dev.percolate.engine.Slots;
import dev.percolate.solve.Loops;
import dev.percolate.solve.Occupation.Closed;
import dev.percolate.solve.Slot;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The few edges that still move most after a dozen sweeps, which every later sweep renews several
 * times over before it takes all edges.
 *
 * <p>A real network has many small dense spots, and at any p some are near their own thresholds.
 * Each is a slow mode, and mixing can cancel only a few modes at a time. Their edges fit the cache,
 * and renewing them more often saves over half the rounds. That takes a network of one block: a
 * ghost hears nothing new within a round.
 */
final class SlowEdges {
  /** One edge in this many is chosen. */
  private static final int RARITY = 16;

  private static final int REPEATS = 12;

  /** The edges that tell how much motion is rare. */
  private static final int SAMPLE = 8192;

  private SlowEdges() {}

  /** Notes the edges that moved most in {@link Slot#SLOW}: their number, and then each. */
  static void choose(Slots slots, float[] motion) {
    float[] sample = new float[Math.min(SAMPLE, motion.length)];
    for (int k = 0; k < sample.length; k++) {
      sample[k] = motion[(int) ((long) k * motion.length / sample.length)];
    }
    Arrays.sort(sample);
    float least = sample[sample.length - 1 - sample.length / RARITY];
    int[] chosen = IntStream.range(0, motion.length).filter(e -> motion[e] > least).toArray();
    double[] noted = slots.replace(Slot.SLOW, 1 + chosen.length);
    noted[0] = chosen.length;
    for (int k = 0; k < chosen.length; k++) {
      noted[1 + k] = chosen[k];
    }
  }

  /** Renews the chosen edges, if there are any: y if the loops have it, and H if it is to move. */
  static void renew(Slots slots, SweepLoops all, boolean movesH) {
    if (!slots.has(Slot.SLOW)) {
      return;
    }
    double[] noted = slots.read(Slot.SLOW);
    int[] chosen = new int[(int) noted[0]];
    Arrays.setAll(chosen, k -> (int) noted[1 + k]);
    SweepLoops some = only(all, chosen);
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      Loops.inRuns(
          chosen.length,
          (first, end) -> {
            if (movesH) {
              some.messages(null, first, end);
            }
            if (some.y().length > 0) {
              some.derivatives(null, first, end);
            }
          });
    }
    if (movesH) {
      putBack(some.h(), chosen, all.h());
    }
    putBack(some.y(), chosen, all.y());
  }

  /** Copies of the chosen edges' arcs, between the same running nodes. */
  private static SweepLoops only(SweepLoops all, int[] chosen) {
    int[] from = new int[chosen.length];
    int[] to = new int[chosen.length];
    for (int k = 0; k < chosen.length; k++) {
      from[k] = all.from()[chosen[k]];
      to[k] = all.to()[chosen[k]];
    }
    Closed closed = all.closed();
    if (closed.values() != null) {
      double[] values = new double[2 * chosen.length];
      Arrays.setAll(values, arc -> all.closed().of(2 * chosen[arc / 2] + arc % 2));
      closed = new Closed(0, values, 0);
    }
    return new SweepLoops(
        from,
        to,
        closed,
        all.logs(),
        arcs(all.h(), chosen),
        arcs(all.y(), chosen),
        all.g(),
        all.x());
  }

  private static double[] arcs(double[] all, int[] chosen) {
    double[] some = new double[all.length == 0 ? 0 : 2 * chosen.length];
    for (int k = 0; k < some.length / 2; k++) {
      some[2 * k] = all[2 * chosen[k]];
      some[2 * k + 1] = all[2 * chosen[k] + 1];
    }
    return some;
  }

  private static void putBack(double[] some, int[] chosen, double[] all) {
    for (int k = 0; k < some.length / 2; k++) {
      all[2 * chosen[k]] = some[2 * k];
      all[2 * chosen[k] + 1] = some[2 * k + 1];
    }
  }
}
