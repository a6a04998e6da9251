package dev.percolate.solve.sweep;

import static dev.percolate.solve.sweep.Anderson.DEPTH;

import dev.percolate.engine.Slots;
import dev.percolate.engine.Step;
import dev.percolate.solve.Loops;
import dev.percolate.solve.Slot;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What the blocks do about {@link Anderson} mixing in one sweep.
 *
 * @param weights the share of each earlier generation in the values that the sweep starts from
 * @param generations how many are kept once the present values have joined them; 0 if they do not
 * @param differences how many differences are kept once this sweep's step has been recorded; −1 if
 *     it is not
 * @param stretch the factor by which the sweep's own step is lengthened
 */
public record Mixing(
    Mixed values, double kept, double[] weights, int generations, int differences, double stretch)
    implements Serializable {
  /** What is mixed. */
  public enum Mixed {
    MESSAGES(Slot.G, Slot.H, Slot.SPARE),
    LOG_MESSAGES(Slot.G, Slot.H, Slot.SPARE),
    SIZES(Slot.X, Slot.Y, Slot.SPARE + 2 * DEPTH + 1);

    private final int onNodes;
    private final int onArcs;

    /** The first slot of the generations, on nodes and on edges. */
    private final int past;

    /** The node slot of the last step. The differences between steps follow it. */
    private final int steps;

    Mixed(int onNodes, int onArcs, int past) {
      this.onNodes = onNodes;
      this.onArcs = onArcs;
      this.past = past;
      this.steps = past + DEPTH;
    }
  }

  /**
   * With s the newest step and d[k] the differences between consecutive steps, newest first.
   *
   * @param differences d[0]·d[k]
   * @param withStep d[0]·s
   * @param squared s·s
   */
  public record Dots(double[] differences, double withStep, double squared)
      implements Serializable {
    static final Dots NONE = new Dots(new double[DEPTH], 0, 0);

    Dots plus(Dots other) {
      double[] sums = new double[DEPTH];
      Arrays.setAll(sums, k -> differences[k] + other.differences[k]);
      return new Dots(sums, withStep + other.withStep, squared + other.squared);
    }
  }

  boolean mixes() {
    return weights.length > 0;
  }

  void mixNodes(Step.Nodes nodes) {
    mix(nodes.slots(), values.onNodes, nodes.count());
  }

  void mixArcs(Step.Edges edges) {
    mix(edges.slots(), values.onArcs, 2 * edges.block().size());
  }

  /** Puts the mix in the oldest generation's place, which then becomes the present one. */
  private void mix(Slots slots, int slot, int count) {
    if (generations == 0) {
      return;
    }
    double[] now = slots.read(slot);
    double[][] past = new double[DEPTH][];
    Arrays.setAll(past, k -> k < weights.length ? slots.read(values.past + k) : now);
    double[] shares = Arrays.copyOf(weights, DEPTH);
    int oldest = values.past + generations - 1;
    double[] mixed = slots.replace(oldest, slots.has(oldest) ? count : now.length);
    Loops.inRuns(
        count,
        (first, end) -> {
          combine(now, past, shares, mixed, first, end);
          limit(now, mixed, first, end);
        });
    rotate(slots, values.past, generations);
    slots.swap(slot, values.past);
  }

  private static void combine(
      double[] now, double[][] past, double[] shares, double[] mixed, int first, int end) {
    double[] a = past[0];
    double[] b = past[1];
    double[] c = past[2];
    double[] d = past[3];
    double ofA = shares[0];
    double ofB = shares[1];
    double ofC = shares[2];
    double ofD = shares[3];
    for (int i = first; i < end; i++) {
      double value = now[i];
      mixed[i] =
          value
              + (ofA * (a[i] - value)
                  + ofB * (b[i] - value)
                  + ofC * (c[i] - value)
                  + ofD * (d[i] - value));
    }
  }

  /** Keeps messages away from 0, and from 1, which is a solution too but the wrong one. */
  private void limit(double[] plain, double[] mixed, int first, int end) {
    if (values == Mixed.MESSAGES) {
      for (int i = first; i < end; i++) {
        mixed[i] = Math.max(kept * plain[i], Math.min(mixed[i], 1 - kept * (1 - plain[i])));
      }
    } else if (values == Mixed.LOG_MESSAGES) {
      for (int i = first; i < end; i++) {
        mixed[i] = Math.max(2 * plain[i] - 2, Math.min(mixed[i], kept * plain[i]));
      }
    }
  }

  /**
   * Lengthens the step that some arcs have just made from their old values.
   *
   * @param plain room for their new ones. Like the old, they are not kept
   */
  void stretch(double[] old, double[] arcs, int first, int count, double[] plain) {
    System.arraycopy(arcs, first, plain, 0, count);
    for (int i = 0; i < count; i++) {
      old[i] += stretch * (plain[i] - old[i]);
    }
    limit(plain, old, 0, count);
    System.arraycopy(old, 0, arcs, first, count);
  }

  /** Keeps the nodes' steps of this sweep if it is one that is recorded. */
  Dots record(Step.Nodes nodes, double[] steps) {
    if (differences < 0) {
      return Dots.NONE;
    }
    Slots slots = nodes.slots();
    double[] last = differences == 0 ? steps : slots.read(values.steps);
    double[] newest = slots.replace(values.steps + Math.max(1, differences));
    rotate(slots, values.steps + 1, differences);
    double[] second = differences > 1 ? slots.read(values.steps + 2) : newest;
    double[] third = differences > 2 ? slots.read(values.steps + 3) : newest;
    double[] fourth = differences > 3 ? slots.read(values.steps + 4) : newest;
    double withNewest = 0;
    double withSecond = 0;
    double withThird = 0;
    double withFourth = 0;
    double withStep = 0;
    double squared = 0;
    for (int i = 0; i < nodes.count(); i++) {
      double difference = steps[i] - last[i];
      newest[i] = difference;
      withNewest += difference * difference;
      withSecond += difference * second[i];
      withThird += difference * third[i];
      withFourth += difference * fourth[i];
      withStep += difference * steps[i];
      squared += steps[i] * steps[i];
    }
    System.arraycopy(steps, 0, slots.replace(values.steps), 0, nodes.count());
    return new Dots(
        new double[] {withNewest, withSecond, withThird, withFourth}, withStep, squared);
  }

  /** Moves the last of some slots to the front, and the others back by one. */
  private static void rotate(Slots slots, int first, int count) {
    for (int k = count - 1; k > 0; k--) {
      slots.swap(first + k, first + k - 1);
    }
  }

  /** Frees a block's generations. A {@link Anderson#reset} must follow before the next sweep. */
  public static void forget(Slots slots) {
    slots.drop(IntStream.rangeClosed(Slot.SPARE, Mixed.SIZES.steps + DEPTH).toArray());
  }
}
