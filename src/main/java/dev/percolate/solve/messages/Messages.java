package dev.percolate.solve.messages;

import dev.percolate.engine.Shards;
import dev.percolate.engine.Workspace.State;
import dev.percolate.solve.Convergence;
import dev.percolate.solve.Footprint;
import dev.percolate.solve.Occupation;
import dev.percolate.solve.Slot;
import dev.percolate.solve.Solve;
import dev.percolate.solve.Stored;
import dev.percolate.solve.messages.FirstMessages.Origin;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Solves the {@link MessageEquation} at one p, and leaves G and x at the nodes.
 *
 * <p>{@link Sweep}s rise to the smallest solution, and {@link Anderson} mixing joins in when they
 * prove slow. Mixing could end on the trivial solution H = 1 instead. But x is positive only at the
 * stable solution, so it serves as a proof; if that fails, the solve starts again with more
 * caution, and at last with plain sweeps.
 *
 * <p>The fewest rounds are taken by sweeping H and y together and mixing several generations of
 * both, which holds ten times the memory of H alone. So a large network first tries H alone, with
 * one generation, and then gets x from {@link MeanSizes}. That is enough where few modes are slow,
 * as on random and social networks. If it is not, the solve takes what memory there is.
 */
final class Messages {
  /** What is wanted beside G. */
  enum Need {
    NOTHING,
    SIZES,
    /** x, and H and y on the arcs. */
    ARCS
  }

  /** For each attempt, how much of a message's distance from 1 a mix must leave. 1 is no mixing. */
  private static final double[] CAUTION = {0.1, 0.7, 1};

  /** With fewer sweeps than this to go, mixing costs more than it saves. */
  private static final int WORTH_MIXING = 10;

  /** y needs fewer digits than H, so it can wait until the changes of G are this small. */
  private static final double READY_FOR_Y = 1e-3;

  /** Within this factor of their target, sweeps turn strict. */
  private static final double NEAR = 3;

  /** The sweeps that a large network may take before it is given more memory. */
  private static final int FRUGAL_SWEEPS = 40;

  private static final Stored PRODUCTS = Stored.node("G", Slot.G);
  private static final Stored SIZES = Stored.node("x", Slot.X);
  private static final Stored RATIOS = Stored.edge("y", Slot.Y);

  private final Solve solve;
  private final Occupation occupation;
  private final Regime regime;
  private final Need need;
  private final boolean mayMix;

  /** Whether {@link MeanSizes} can find x. */
  private final boolean hasSystem;

  private final Stored messages;
  private final Anderson mixH;
  private final Anderson mixY = new Anderson(Anderson.Mixed.SIZES, 0);
  private final Convergence stepsOfH = new Convergence();
  private final Convergence stepsOfY = new Convergence();

  /** Whether there is an x for {@link MeanSizes} to go on from. */
  private boolean hasSizes;

  /** Whether sweeps move y too. */
  private boolean withY;

  /** The last change of G, and the estimate of its error from the rate at which changes shrink. */
  private double change = Double.POSITIVE_INFINITY;

  private double errorByRate = Double.POSITIVE_INFINITY;

  /** Whether that change can be trusted. After mixing, only that of a strict sweep can. */
  private boolean trusted = true;

  /** See {@link Change#gain}; NaN until x is known. */
  private double gain = Double.NaN;

  private Messages(Solve solve, Occupation occupation, Regime regime, Need need, double caution) {
    this.solve = solve;
    this.occupation = occupation;
    this.regime = regime;
    this.need = need;
    this.mayMix = caution < 1;
    this.hasSystem = mayMix && need == Need.SIZES && MeanSizes.suits(occupation);
    this.messages = messages(occupation);
    this.mixH =
        new Anderson(
            occupation.logs() ? Anderson.Mixed.LOG_MESSAGES : Anderson.Mixed.MESSAGES, caution);
  }

  /**
   * Solves, from a checkpoint's vectors if there are any, and tells whether it converged.
   *
   * @param apart {@link Slot#APART}, where the regime needs it
   */
  static boolean solve(
      Solve solve, Occupation occupation, Regime regime, Need need, @Nullable Shards<State> apart) {
    solve.restore(List.of(messages(occupation), RATIOS, PRODUCTS, SIZES), apart);
    Outcome outcome = Outcome.UNSTABLE;
    for (int attempt = 0; attempt < CAUTION.length && outcome == Outcome.UNSTABLE; attempt++) {
      outcome = new Messages(solve, occupation, regime, need, CAUTION[attempt]).run(attempt == 0);
    }
    return outcome == Outcome.SOLVED;
  }

  private static Stored messages(Occupation occupation) {
    return Stored.edge(occupation.logs() ? "log H" : "H", Slot.H);
  }

  private Outcome run(boolean resumed) {
    hasSizes = resumed && solve.wasSaved(SIZES);
    if (hasSystem && !regime.supercritical()) {
      solve.keep(Map.of(), List.of(SIZES));
      return proved(MeanSizes.subcritical(solve, occupation, regime, hasSizes));
    }
    boolean hasH = resumed && solve.wasSaved(messages);
    boolean hasG =
        resumed && solve.wasSaved(PRODUCTS) && occupation.symmetric() && !occupation.logs();
    solve.run(
        new FirstMessages(
            occupation, regime, hasH ? Origin.MESSAGES : hasG ? Origin.PRODUCTS : Origin.NOTHING));
    solve.keep(Map.of(), List.of(messages));
    if (!regime.supercritical()) {
      change = 0;
      errorByRate = 0;
    }
    if (hasH && solve.wasSaved(RATIOS)) {
      carryY(true);
    }
    adapt();
    while (true) {
      Outcome swept = sweep();
      if (swept != Outcome.SOLVED || withY || need == Need.NOTHING) {
        return swept;
      }
      // Plain sweeps have shown their own error. After mixing, only x can tell it.
      boolean last = !mixH.active();
      solve.keep(Map.of(), List.of(last ? PRODUCTS : messages, SIZES));
      Outcome outcome = proved(MeanSizes.of(solve, occupation, regime, hasSizes, last));
      if (outcome != Outcome.SOLVED || last || settled()) {
        return outcome;
      }
      hasSizes = true;
      mixH.reset();
    }
  }

  /** Sweeps until H has settled, and y too for as long as it is carried along. */
  private Outcome sweep() {
    double ofSizes = Double.POSITIVE_INFINITY;
    boolean sized = false;
    while (!settled() || (withY && !sized)) {
      if (!solve.allows(1)) {
        return Outcome.OUT_OF_ROUNDS;
      }
      Anderson.Turn forH = settled() ? null : mixH.next();
      Anderson.Turn forY = withY ? mixY.next() : null;
      boolean mixing = mixH.active() || mixY.active();
      boolean strict =
          mixing
              && (forH != null
                  ? error() < NEAR * target()
                  : ofSizes < NEAR * MeanSizes.target(solve));
      Change moved = solve.run(new Sweep(occupation, forH, forY, strict));
      if (forH != null) {
        // A spread that reaches few nodes of many needs more digits at each, to give their number.
        change =
            Math.max(
                moved.messages(),
                0.03 * moved.total().moved() / Math.max(1, moved.total().reached()));
        trusted = strict || !mixing;
        errorByRate = stepsOfH.add(change);
        mixH.observe(forH, moved.ofMessages());
      }
      if (forY != null) {
        ofSizes = moved.sizes();
        sized = ofSizes <= MeanSizes.target(solve) && (strict || !mixing);
        stepsOfY.add(ofSizes);
        gain = moved.gain();
        mixY.observe(forY, moved.ofSizes());
      }
      solve.estimate(forH != null ? error() : ofSizes);
      if (Double.isNaN(change)
          || (withY && !(gain < 1e200))
          || (sized && settled() && !moved.positive())) {
        return Outcome.UNSTABLE;
      }
      if (withY && hasSystem && settled() && ofSizes > 0.01 && stepsOfY.count() > FRUGAL_SWEEPS) {
        // Still so far from their solution, the sizes are found sooner by conjugate gradients.
        withY = false;
        hasSizes = true;
      }
      adapt();
    }
    return Outcome.SOLVED;
  }

  /** Lets y and mixing join in, and mixing go deeper, as the sweeps go on. */
  private void adapt() {
    boolean roomy = Footprint.roomy(solve.network());
    boolean frugal = !roomy && stepsOfH.count() + stepsOfY.count() < FRUGAL_SWEEPS;
    int generations = frugal ? 0 : Footprint.generations(solve.network(), Anderson.DEPTH);
    if (!settled() && worth(mixH, stepsOfH, 10 * solve.tolerance())) {
      mixH.deepen(Math.max(1, generations));
    }
    boolean wantsY =
        hasSystem ? !hasSizes && (roomy || generations > 1) : need != Need.NOTHING || mixH.active();
    if (wantsY && !withY && (settled() || change < READY_FOR_Y)) {
      carryY(false);
    }
    if (withY && worth(mixY, stepsOfY, MeanSizes.target(solve))) {
      mixY.deepen(Math.max(1, generations));
    }
  }

  private boolean worth(Anderson mixing, Convergence steps, double target) {
    // Where no sizes are wanted, mixing also costs the y that tells its error.
    int least = need == Need.NOTHING ? 4 * WORTH_MIXING : WORTH_MIXING;
    return mayMix && (mixing.active() || (steps.count() >= 5 && steps.stepsTo(target) > least));
  }

  private void carryY(boolean restored) {
    solve.run(new FirstDerivatives(regime, restored));
    solve.keep(Map.of(), List.of(messages, RATIOS));

    withY = true;
  }

  /** The estimate of G's relative error. Until x is known, the gap stands in for the gain. */
  private double error() {
    return mixH.active() || withY ? change * gain() : errorByRate;
  }

  private double gain() {
    return Double.isNaN(gain) ? 30 * Math.max(1, 1 / regime.gap()) : gain;
  }

  /** The error that is asked of G. The sizes magnify it by the gain once more. */
  private double target() {
    double magnified = mixH.active() || withY ? gain() : 3 / regime.gap();
    double wanted = Math.min(10 * solve.tolerance(), MeanSizes.target(solve) / magnified);
    return Math.max(wanted, 10 * Convergence.ROUNDING * magnified);
  }

  private boolean settled() {
    return trusted && error() <= target();
  }

  private Outcome proved(Outcome outcome) {
    if (outcome != Outcome.SOLVED) {
      return outcome;
    }
    gain = solve.run(new MeanSizes.Gain(occupation, regime));
    return Double.isNaN(gain) ? Outcome.UNSTABLE : outcome;
  }
}
