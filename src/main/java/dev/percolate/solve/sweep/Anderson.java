package dev.percolate.solve.sweep;

import dev.percolate.solve.sweep.Mixing.Dots;
import dev.percolate.solve.sweep.Mixing.Mixed;
import java.util.Arrays;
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
 * <p>Where there is no room for any generation, {@link Aitken} stands in.
 *
 * <p>This object is the driver's part, and holds a few inner products. The blocks' part is {@link
 * Mixing}. Generations are numbered from the newest, 0.
 */
public final class Anderson {
  /** The most generations that are kept. More save under a tenth of the rounds. */
  public static final int DEPTH = 4;

  /** After this many generations without a smaller step, plain sweeps get a turn. */
  private static final int PATIENCE = 40;

  private final Mixed values;
  private final double kept;
  private final double[][] gram = new double[DEPTH][DEPTH];
  private final double[] withStep = new double[DEPTH];
  private final Aitken aitken = new Aitken();

  /** −1 until mixing has started. */
  private int depth = -1;

  private int generations;
  private int differences;
  private boolean recorded;
  private double best = Double.POSITIVE_INFINITY;
  private int sinceBest;
  private int rest;
  private int restLength = PATIENCE;

  /** No mix leaves a probability less than the share {@code kept} of its distance from 0 or 1. */
  public Anderson(Mixed values, double kept) {
    this.values = values;
    this.kept = kept;
  }

  /** Starts mixing, and sets how many generations are kept at least. */
  public void deepen(int most) {

    depth = Math.max(depth, most);
  }

  public boolean active() {
    return depth >= 0;
  }

  /** Whether it keeps generations. */
  public boolean deep() {
    return depth > 0;
  }

  /** Forgets all generations, for values that have been changed by other means. */
  public void reset() {
    generations = 0;
    differences = 0;
    recorded = false;
    best = Double.POSITIVE_INFINITY;
    sinceBest = 0;
  }

  /**
   * What the blocks do in the next sweep. {@link #observe} must follow.
   *
   * @param last whether it may be the last, which must end where it has measured
   */
  public Mixing next(boolean last) {
    if (recorded) {
      double[] weights = weights();
      generations = Math.min(depth, generations + 1);
      return new Mixing(values, kept, weights, generations, -1, 1);
    }
    if (depth <= 0) {
      return new Mixing(
          values, kept, new double[0], 0, -1, depth < 0 || last ? 1 : aitken.stretch());
    }
    rest = Math.max(0, rest - 1);
    return new Mixing(values, kept, new double[0], 0, rest > 0 ? -1 : generations, 1);
  }

  public void observe(Mixing turn, Norms steps, Dots products) {
    aitken.observe(steps, turn.stretch() == 1);
    recorded = turn.differences() >= 0;
    if (!recorded) {
      return;
    }
    differences = turn.differences();
    for (int k = differences - 1; k > 0; k--) {
      System.arraycopy(gram[k - 1], 0, gram[k], 1, k);
      withStep[k] = withStep[k - 1] + products.differences()[k];
    }
    for (int k = 0; k < differences; k++) {
      gram[k][0] = products.differences()[k];
    }
    withStep[0] = products.withStep();
    sinceBest = products.squared() < best ? 0 : sinceBest + 1;
    best = Math.min(best, products.squared());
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
}
