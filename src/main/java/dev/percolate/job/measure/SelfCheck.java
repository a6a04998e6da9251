package dev.percolate.job.measure;

import dev.percolate.engine.Network;
import dev.percolate.graph.Counts;
import dev.percolate.job.request.Options;
import dev.percolate.job.request.Request;
import dev.percolate.simulate.Estimate;
import dev.percolate.simulate.Measured;
import dev.percolate.simulate.Simulation;
import dev.percolate.simulate.Verdict;
import dev.percolate.solve.messages.Point;
import dev.percolate.write.Digits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Checks a predicted curve by simulation. A first look takes as few runs as settle the verdict, and
 * where runs are costly it goes no further than the highest p. If the prediction fails, the network
 * is measured in earnest: the threshold, more points around it, and the tables that were asked for.
 */
public final class SelfCheck {
  /** The measured threshold is good enough once two standard errors are 2% of it. */
  private static final double THRESHOLD_ERROR = 0.01;

  /** From this many runs on, the first look can afford the threshold too, and find it roughly. */
  private static final int RUNS_FOR_THRESHOLD = 16;

  /** Fewer runs than this say little about a single node. */
  private static final int RUNS_FOR_NODES = 400;

  /** The multiples of the measured threshold that join a default grid. */
  private static final double[] AROUND = {0.8, 0.9, 0.95, 1, 1.05, 1.1, 1.2};

  private static final double[] NOWHERE = {};

  /** The curve, which may have gained points, and what was measured. */
  public record Checked(List<Point> curve, Simulated simulated) {}

  private final Request request;
  private final Counts counts;
  private final double predictedThreshold;
  private final Simulation simulation;
  private List<Point> curve;

  private SelfCheck(
      Request request, Counts counts, double threshold, List<Point> curve, Simulation simulation) {
    this.request = request;
    this.counts = counts;
    this.predictedThreshold = threshold;
    this.curve = curve;
    this.simulation = simulation;
  }

  /**
   * Checks a curve.
   *
   * @param threshold the predicted one
   * @param predict solves further values of p
   */
  public static Checked of(
      Request request,
      Network network,
      double threshold,
      List<Point> curve,
      Function<double[], List<Point>> predict) {
    try (Simulation simulation =
        new Simulation(network, request.model(), request.get(Options.SEED))) {
      return new SelfCheck(request, network.counts(), threshold, curve, simulation).run(predict);
    }
  }

  private Checked run(Function<double[], List<Point>> predict) {
    boolean given = request.runs().isPresent();
    Simulation.Trials look =
        given
            ? inEarnest(Listed.NONE)
            : simulation.plan(
                new Simulation.Wanted(
                    grid(), NOWHERE, 0, RunCounts.first(counts) >= RUNS_FOR_THRESHOLD));
    Measured first = runUntil(look, RunCounts.first(counts), found -> verdict(found).settled());
    if (verdict(first).reliable()) {
      return checked(first, given, Listed.NONE);
    }
    boolean widens = request.grid().length == 0;
    boolean lists = request.has(Options.OUT);
    double threshold = first.thresholdEstimate().value();
    if (first.threshold() == null && (widens || lists)) {
      Simulation.Wanted peak = new Simulation.Wanted(NOWHERE, NOWHERE, 0, true);
      threshold = simulation.plan(peak).after(first.runs()).thresholdEstimate().value();
    }
    double[] more = widens ? around(threshold) : NOWHERE;
    if (more.length > 0) {
      curve =
          Stream.concat(curve.stream(), predict.apply(more).stream())
              .sorted(Comparator.comparingDouble(Point::p))
              .toList();
    }
    Listed listed = lists ? Listed.measured(grid(), threshold) : Listed.NONE;
    if (given && more.length == 0 && (!lists || request.get(Options.NODES))) {
      return checked(first, true, listed);
    }
    look.discard();
    return checked(runUntil(inEarnest(listed), first.runs(), this::goodEnough), true, listed);
  }

  private Simulation.Trials inEarnest(Listed listed) {
    double[] nodesAt =
        Arrays.stream(grid())
            .filter(p -> request.get(Options.NODES) || listed.includes(p))
            .toArray();
    return simulation.plan(
        new Simulation.Wanted(grid(), nodesAt, request.get(Options.SIZES), true));
  }

  /** Makes the runs that the user asked for, or else doubles them until they are enough. */
  private Measured runUntil(Simulation.Trials trials, int start, Predicate<Measured> enough) {
    if (request.runs().isPresent()) {
      return trials.after(request.runs().getAsInt());
    }
    int most = RunCounts.most(counts, curve.stream().mapToLong(Point::rounds).sum(), trials);
    Measured measured = trials.after(start);
    while (measured.runs() < most && !enough.test(measured)) {
      measured = trials.after(Math.min(most, 2 * measured.runs()));
    }
    return measured;
  }

  private boolean goodEnough(Measured measured) {
    Estimate threshold = measured.thresholdEstimate();
    return measured.runs() >= RUNS_FOR_NODES
        && verdict(measured).settled()
        && (Double.isNaN(threshold.value())
            || threshold.error() <= THRESHOLD_ERROR * threshold.value());
  }

  private Verdict verdict(Measured measured) {
    List<Verdict.Comparison> comparisons = new ArrayList<>();
    for (Point predicted : curve) {
      Measured.Point found = measured.points().get(comparisons.size());
      comparisons.add(
          new Verdict.Comparison(
              predicted.p(),
              predicted.giantFraction(),
              new Estimate(found.giantFraction(), found.giantFractionError()),
              Verdict.ALLOWANCE));
    }
    return Verdict.of(comparisons, measured.runs());
  }

  private Checked checked(Measured measured, boolean inEarnest, Listed listed) {
    return new Checked(
        curve,
        new Simulated(
            measured,
            inEarnest && request.get(Options.NODES),
            listed,
            verdict(measured),
            Simulated.isFar(measured, predictedThreshold)));
  }

  private double[] grid() {
    return curve.stream().mapToDouble(Point::p).toArray();
  }

  /** Round values near a threshold, but none within 1% of a point that is there. None for NaN. */
  private double[] around(double threshold) {
    double[] known = grid();
    return Arrays.stream(AROUND)
        .map(multiple -> multiple * threshold)
        .filter(p -> p < 1)
        .map(p -> Digits.rounded(p, 3).doubleValue())
        .filter(p -> Arrays.stream(known).allMatch(other -> Math.abs(other - p) > 0.01 * p))
        .toArray();
  }
}
