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
import dev.percolate.solve.messages.Goal.Need;
import dev.percolate.solve.sweep.Anderson;
import dev.percolate.solve.sweep.Change;
import dev.percolate.solve.sweep.MessageEquation;
import dev.percolate.solve.sweep.Mixing;
import dev.percolate.solve.sweep.Norms;
import dev.percolate.solve.sweep.Sweep;
import dev.percolate.solve.sweep.Sweep.Care;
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
 * no generation, and then gets x from {@link MeanSizes}. That is enough where few modes are slow,
 * as on random and social networks. If it is not, the solve takes what memory there is.
 */
final class Messages {
  /** For each attempt, how much of a message's distance from 1 a mix must leave. 1 is no mixing. */
  private static final double[] CAUTION = {0.1, 0.7, 1};

  /** With fewer sweeps than this to go, mixing costs more than it saves. */
  private static final int WORTH_MIXING = 10;

  /** y needs fewer digits than H, so it can wait until the changes of G are this small. */
  private static final double READY_FOR_Y = 1e-3;

  /** After this many quick sweeps comes a fresh one, which lets products rise from their floor. */
  private static final int MOST_QUICK = 8;

  /** After this many sweeps, fast modes have died away and the slowest edges stand out. */
  private static final int SWEEPS_TO_SURVEY = 12;

  /** The sweeps that a large network may take before it is given more memory. */
  private static final int FRUGAL_SWEEPS = 60;

  /** The sweeps that y gets to come near its solution. */
  private static final int PATIENT_SWEEPS = 40;

  private static final Stored PRODUCTS = Stored.node("G", Slot.G);
  private static final Stored SIZES = Stored.node("x", Slot.X);
  private static final Stored RATIOS = Stored.edge("y", Slot.Y);

  private final Solve solve;
  private final Occupation occupation;
  private final Regime regime;
  private final boolean mayMix;

  /** Whether {@link MeanSizes} can find x. */
  private final boolean hasSystem;

  private final Goal goal;
  private final Stored messages;
  private final Anderson mixH;
  private final Anderson mixY = new Anderson(Mixing.Mixed.SIZES, 0);
  private final MessageError error;
  private final Convergence stepsOfY = new Convergence();

  /** Whether there is an x for {@link MeanSizes} to go on from. */
  private boolean hasSizes;

  /** Whether sweeps move y too. */
  private boolean withY;

  /** The sweeps since G and x were last made afresh. */
  private int quick;

  private int sweeps;
  private boolean surveyed;

  private Messages(Solve solve, Occupation occupation, Regime regime, Goal goal, double caution) {
    this.solve = solve;
    this.occupation = occupation;
    this.regime = regime;
    this.goal = goal;
    this.mayMix = caution < 1;
    this.hasSystem = mayMix && goal.need() != Need.ARCS && MeanSizes.suits(occupation);
    this.error = new MessageError(goal, regime, solve.tolerance());
    this.messages = messages(occupation);
    this.mixH =
        new Anderson(
            occupation.logs() ? Mixing.Mixed.LOG_MESSAGES : Mixing.Mixed.MESSAGES, caution);
  }

  /**
   * Solves, from a checkpoint's vectors if there are any, and tells whether it converged.
   *
   * @param apart {@link Slot#APART}, where the regime needs it
   */
  static boolean solve(
      Solve solve, Occupation occupation, Regime regime, Goal goal, @Nullable Shards<State> apart) {
    solve.restore(List.of(messages(occupation), RATIOS, PRODUCTS, SIZES), apart);
    Outcome outcome = Outcome.UNSTABLE;
    for (int attempt = 0; attempt < CAUTION.length && outcome == Outcome.UNSTABLE; attempt++) {
      outcome = new Messages(solve, occupation, regime, goal, CAUTION[attempt]).run(attempt == 0);
    }
    return outcome == Outcome.SOLVED;
  }

  private static Stored messages(Occupation occupation) {
    return Stored.edge(occupation.logs() ? "log H" : "H", Slot.H);
  }

  private Outcome run(boolean resumed) {
    hasSizes = resumed && solve.wasSaved(SIZES);
    if (hasSystem && goal.need() != Need.NOTHING && !regime.supercritical()) {
      solve.keep(Map.of(), List.of(SIZES));
      return proved(MeanSizes.subcritical(solve, occupation, regime, hasSizes, goal));
    }
    boolean hasH = resumed && solve.wasSaved(messages);
    boolean hasG =
        resumed && solve.wasSaved(PRODUCTS) && occupation.symmetric() && !occupation.logs();
    solve.run(
        new FirstMessages(
            occupation, regime, hasH ? Origin.MESSAGES : hasG ? Origin.PRODUCTS : Origin.NOTHING));
    solve.keep(Map.of(), List.of(messages));
    if (hasH && solve.wasSaved(RATIOS)) {
      carryY(true);
    }
    adapt();
    Outcome outcome;
    do {
      outcome = sweep();
      outcome = outcome == Outcome.SOLVED ? finish() : outcome;
    } while (outcome == Outcome.SOLVED && mixH.active() && !error.settled());
    return outcome;
  }

  /** Finds x if the sweeps have not. Plain sweeps have shown their own error; mixed ones need x. */
  private Outcome finish() {
    if (withY) {
      return error.awaitsSizes() ? proved(Outcome.SOLVED) : Outcome.SOLVED;
    }
    if (goal.need() == Need.NOTHING && !mixH.active()) {
      return Outcome.SOLVED;
    }
    solve.keep(Map.of(), List.of(PRODUCTS, SIZES));
    Outcome outcome = proved(MeanSizes.of(solve, occupation, regime, hasSizes, goal));
    if (outcome == Outcome.SOLVED && mixH.active() && !error.settled()) {
      solve.run(new FirstMessages(occupation, regime, Origin.PRODUCTS));
      solve.keep(Map.of(), List.of(messages));
      hasSizes = true;
      mixH.reset();
    }
    return outcome;
  }

  /** Sweeps until H has settled, and y too for as long as it is carried along. */
  private Outcome sweep() {
    double ofSizes = Double.POSITIVE_INFINITY;
    boolean sized = false;
    while (!error.settled() || (withY && !sized)) {
      if (!solve.allows(1)) {
        return Outcome.OUT_OF_ROUNDS;
      }
      boolean movesH = !error.settled();
      boolean near =
          movesH ? error.near() : ofSizes * stepsOfY.rate() < MessageError.NEAR * goal.sizes();
      Mixing forH = movesH ? mixH.next(near) : null;
      Mixing forY = withY ? mixY.next(near) : null;
      Care enough = mixH.active() || mixY.active() ? Care.STRICT : Care.FRESH;
      Care care = near ? enough : routineCare();
      Sweep sweep = new Sweep(occupation, forH, forY, care);
      quick = (forH == null || sweep.freshG()) && (forY == null || sweep.freshX()) ? 0 : quick + 1;
      Change moved = solve.run(sweep);
      sweeps++;
      if (forH != null) {
        error.observe(moved, forH.stretch(), near);
        mixH.observe(forH, moved.messages(), moved.ofMessages());
      }
      if (forY != null) {
        ofSizes = moved.sizes().bound(goal.averages()) / forY.stretch();
        sized = near && ofSizes <= goal.sizes();
        stepsOfY.add(ofSizes);
        error.observeGain(moved.sizes().gain());
        mixY.observe(forY, moved.sizes(), moved.ofSizes());
      }
      solve.estimate(movesH ? error.estimate() : ofSizes);
      if (Double.isNaN(error.largestChange())
          || !(moved.sizes().gain() < 1e200)
          || (sized && error.settled() && !moved.positive())) {
        return Outcome.UNSTABLE;
      }
      if (withY
          && hasSystem
          && error.settled()
          && ofSizes > Math.max(0.01, goal.sizes())
          && stepsOfY.count() > PATIENT_SWEEPS) {
        // Still so far from their solution, the sizes are found sooner by conjugate gradients.
        withY = false;
        hasSizes = true;
      }
      if (care == Care.SURVEY) {
        // Sweeps are different ones from here on.
        surveyed = true;
        mixH.reset();
        mixY.reset();
      }
      adapt();
    }
    return Outcome.SOLVED;
  }

  /** The care of a sweep that will not be the last. */
  private Care routineCare() {
    boolean deep = mixH.deep() || mixY.deep();
    if (!surveyed && deep && sweeps >= SWEEPS_TO_SURVEY && solve.network().counts().blocks() == 1) {
      return Care.SURVEY;
    }
    return quick >= MOST_QUICK ? Care.FRESH : Care.QUICK;
  }

  /** Lets y and mixing join in, and mixing go deeper, as the sweeps go on. */
  private void adapt() {
    boolean roomy = Footprint.roomy(solve.network());
    boolean frugal = !roomy && sweeps < FRUGAL_SWEEPS;
    int generations = frugal ? 0 : Footprint.generations(solve.network(), Anderson.DEPTH);
    if (!error.settled() && worth(mixH, error.steps(), 10 * solve.tolerance())) {
      mixH.deepen(generations);
      error.useMixing();
    }
    boolean wantsY =
        (goal.need() != Need.NOTHING || mixH.active())
            && (!hasSystem || (!hasSizes && (roomy || generations > 1)));
    if (wantsY && !withY && (error.settled() || error.largestChange() < READY_FOR_Y)) {
      carryY(false);
    }
    if (withY && worth(mixY, stepsOfY, goal.sizes())) {
      mixY.deepen(generations);
    }
  }

  private boolean worth(Anderson mixing, Convergence steps, double target) {
    // Where no sizes are wanted, mixing also costs the x that tells its error.
    int least = goal.need() == Need.NOTHING ? 2 * WORTH_MIXING : WORTH_MIXING;
    return mayMix && (mixing.active() || (steps.count() >= 5 && steps.stepsTo(target) > least));
  }

  private void carryY(boolean restored) {
    solve.run(new FirstDerivatives(regime, restored));
    solve.keep(Map.of(), List.of(messages, RATIOS));
    withY = true;
    error.useGain();
  }

  private Outcome proved(Outcome outcome) {
    if (outcome != Outcome.SOLVED) {
      return outcome;
    }
    Norms weighed = solve.run(new MeanSizes.Proof(occupation, regime));
    error.weigh(weighed);
    return Double.isNaN(weighed.gain()) ? Outcome.UNSTABLE : outcome;
  }
}
