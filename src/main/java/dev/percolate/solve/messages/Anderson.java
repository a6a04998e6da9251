package dev.percolate.solve.messages;

import dev.percolate.engine.Slots;
import dev.percolate.engine.Step;
import dev.percolate.solve.Loops;
import dev.percolate.solve.Slot;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Anderson mixing (1965), which speeds up sweeps that converge slowly. It keeps the last few
 * generations of the values, finds the combination of them whose steps cancel best, and lets the
 * next sweep start from that combination. It needs no symmetry and divides by no q, so it serves
 * directed networks and nearly certain edges as it does all others.
 *
 * <p>Two things keep it cheap. Steps are compared at the nodes, not on the arcs, which takes no
 * more rounds and half the memory. And a generation is kept after every second sweep only, which
 * reaches twice as far back for the same memory.
 *
 * <p>This object is the driver's part, and holds a few inner products. The blocks' part is {@link
 * Turn}. Generations are numbered from the newest, 0.
 */
final class Anderson {
  /** The most generations that are kept. More save under a tenth of the rounds. */
  static final int DEPTH = 4;

  /** After this many generations without a smaller step, plain sweeps get a turn. */
  private static final int PATIENCE = 40;

  /** What is mixed. */
  enum Mixed {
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
  record Dots(double[] differences, double withStep, double squared) implements Serializable {
    static final Dots NONE = new Dots(new double[DEPTH], 0, 0);

    Dots plus(Dots other) {
      double[] sums = new double[DEPTH];
      Arrays.setAll(sums, k -> differences[k] + other.differences[k]);
      return new Dots(sums, withStep + other.withStep, squared + other.squared);
    }
  }

  private final Mixed values;
  private final double kept;
  private final double[][] gram = new double[DEPTH][DEPTH];
  private final double[] withStep = new double[DEPTH];
  private int depth;
  private int generations;
  private int differences;
  private boolean recorded;
  private double best = Double.POSITIVE_INFINITY;
  private int sinceBest;
  private int rest;
  private int restLength = PATIENCE;

  /** No mix leaves a probability less than the share {@code kept} of its distance from 0 or 1. */
  Anderson(Mixed values, double kept) {
    this.values = values;
    this.kept = kept;
  }

  /** Sets how many generations are kept. It starts at 0, which is plain sweeps. */
  void deepen(int most) {
    depth = Math.max(depth, most);
  }

  boolean active() {
    return depth > 0;
  }

  /** Forgets all generations, for values that have been changed by other means. */
  void reset() {
    generations = 0;
    differences = 0;
    recorded = false;
    best = Double.POSITIVE_INFINITY;
    sinceBest = 0;
  }

  /** Frees a block's generations. A {@link #reset} must follow before the next sweep. */
  static void forget(Slots slots) {
    slots.drop(IntStream.rangeClosed(Slot.SPARE, Mixed.SIZES.steps + DEPTH).toArray());
  }

  /** What the blocks do in the next sweep. {@link #observe} must follow. */
  Turn next() {
    if (recorded) {
      double[] weights = weights();
      generations = Math.min(depth, generations + 1);
      return new Turn(values, kept, weights, generations, -1);
    }
    rest = Math.max(0, rest - 1);
    return new Turn(values, kept, new double[0], 0, depth == 0 || rest > 0 ? -1 : generations);
  }

  void observe(Turn turn, Dots products) {
    recorded = turn.differences >= 0;
    if (!recorded) {
      return;
    }
    differences = turn.differences;
    for (int k = differences - 1; k > 0; k--) {
      System.arraycopy(gram[k - 1], 0, gram[k], 1, k);
      withStep[k] = withStep[k - 1] + products.differences[k];
    }
    for (int k = 0; k < differences; k++) {
      gram[k][0] = products.differences[k];
    }
    withStep[0] = products.withStep;
    sinceBest = products.squared < best ? 0 : sinceBest + 1;
    best = Math.min(best, products.squared);
    if (sinceBest > PATIENCE) {
      reset();
      restLength *= 2;
      rest = restLength;
    }
  }

  /** The share of each earlier generation in the mix: a least-squares problem. */
  private double[] weights() {
    double[] weights = new double[differences];
    DMatrixRMaj matrix = new DMatrixRMaj(differences, differences);
    DMatrixRMaj right = new DMatrixRMaj(differences, 1);
    double[] scale = new double[differences];
    Arrays.setAll(scale, k -> gram[k][k] > 0 ? 1 / Math.sqrt(gram[k][k]) : 0);
    for (int k = 0; k < differences; k++) {
      for (int l = 0; l < differences; l++) {
        matrix.set(
            k, l, k == l ? 1 + 1e-11 : gram[Math.max(k, l)][Math.min(k, l)] * scale[k] * scale[l]);
      }
      right.set(k, withStep[k] * scale[k]);
    }
    DMatrixRMaj solution = right.createLike();
    if (differences > 0 && CommonOps_DDRM.solve(matrix, right, solution)) {
      // Difference k lies between the generations k − 1 and k.
      for (int k = 0; k < differences; k++) {
        weights[k] =
            solution.get(k) * scale[k]
                - (k + 1 < differences ? solution.get(k + 1) * scale[k + 1] : 0);
      }
    }
    return Arrays.stream(weights).allMatch(Double::isFinite) ? weights : new double[0];
  }

  /**
   * What the blocks do about mixing in one sweep.
   *
   * @param weights the share of each earlier generation in the values that the sweep starts from
   * @param generations how many are kept once the present values have joined them; 0 if they do not
   * @param differences how many differences are kept once this sweep's step has been recorded; −1
   *     if it is not
   */
  record Turn(Mixed values, double kept, double[] weights, int generations, int differences)
      implements Serializable {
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
    private void limit(double[] now, double[] mixed, int first, int end) {
      if (values == Mixed.MESSAGES) {
        for (int i = first; i < end; i++) {
          mixed[i] = Math.max(kept * now[i], Math.min(mixed[i], 1 - kept * (1 - now[i])));
        }
      } else if (values == Mixed.LOG_MESSAGES) {
        for (int i = first; i < end; i++) {
          mixed[i] = Math.max(2 * now[i] - 2, Math.min(mixed[i], kept * now[i]));
        }
      }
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
  }
}
