package dev.percolate.solve.sizes;

import dev.percolate.checkpoint.Save;
import dev.percolate.engine.Shards;
import dev.percolate.engine.Workspace.State;
import dev.percolate.solve.Convergence;
import dev.percolate.solve.Solve;
import dev.percolate.solve.Stored;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One solve of a {@link SizeDistribution}. It goes round the {@link Circle}, some points at a time.
 */
final class Coefficients {
  private static final String MOST = "largest size";
  private static final String DONE = "points done";
  private static final String SWEEPS = "sweeps";
  private static final String IN_SIZE = "nodes in size ";

  private final Solve solve;
  private final Circle circle;
  private final int width;
  private final List<Stored> results;

  /** By size, the expected number of nodes, as far as the points that are done tell it. */
  private final double[] sums;

  private int done;

  /** The sweeps that the points after those have had. */
  private int sweeps;

  /** Prepares a solve in which {@code width} points share each round. */
  Coefficients(Solve solve, Circle circle, int width) {
    this.solve = solve;
    this.circle = circle;
    this.width = width;
    this.results =
        IntStream.range(0, circle.base()).mapToObj(s -> Stored.node("size " + (s + 1), s)).toList();
    this.sums = new double[circle.most()];
  }

  SizeDistribution solve() {
    resume();
    if (circle.occupation().allCertain() && done == 0) {
      add(solve.run(new Circle.Certain(circle.most(), circle.perNode())), circle.half());
    }
    while (done < circle.half() && evaluate()) {
      add(solve.run(new Circle.Transform(circle, done, end())), end());
    }
    boolean converged = done == circle.half();
    if (!converged && circle.perNode()) {
      solve.run(new Circle.Unknown(circle.most()));
    }
    Shards<State> vectors = solve.finish(converged, numbers(), results);
    double nodes = (double) solve.network().counts().nodes();
    // A part of the circle says nothing about any size.
    double[] probabilities =
        Arrays.stream(sums).map(sum -> converged ? Math.max(0, sum / nodes) : Double.NaN).toArray();
    return new SizeDistribution(circle.occupation().p(), probabilities, converged, vectors);
  }

  private void resume() {
    Save saved = solve.saved();
    boolean fits =
        saved.number(MOST) == circle.most()
            && !(saved.number(Save.TOLERANCE) > solve.tolerance())
            && (saved.number(DONE) == 0 || results.stream().allMatch(solve::wasSaved));
    if (!fits || (saved.finished() && !solve.takeOver(results))) {
      return;
    }
    done = (int) saved.number(DONE);
    Arrays.setAll(sums, s -> done == 0 ? 0 : saved.number(IN_SIZE + (s + 1)));
    if (!saved.finished()) {
      sweeps = inProgress().stream().allMatch(solve::wasSaved) ? (int) saved.number(SWEEPS) : 0;
      solve.restore(kept(), null);
      solve.resume();
    }
  }

  /**
   * Sweeps the next points, and tells whether the rounds were enough. N sweeps make N sizes exact.
   */
  private boolean evaluate() {
    double[] points = circle.points(done, end());
    Convergence convergence = new Convergence();
    for (; sweeps < circle.most(); sweeps++) {
      solve.keep(numbers(), kept());
      if (!solve.allows(1)) {
        return false;
      }
      double change =
          solve.run(new CircleSweep(circle.occupation(), points, circle.base(), sweeps == 0));
      if (sweeps > 0 && solve.estimate(convergence.add(change)) <= 1e-5 * solve.tolerance()) {
        break;
      }
    }
    return true;
  }

  private void add(double[] terms, int points) {
    Arrays.setAll(sums, s -> sums[s] + terms[s]);
    done = points;
    sweeps = 0;
  }

  private int end() {
    return Math.min(circle.half(), done + width);
  }

  private Map<String, Double> numbers() {
    Map<String, Double> numbers =
        new HashMap<>(
            Map.of(MOST, (double) circle.most(), DONE, (double) done, SWEEPS, (double) sweeps));
    // The points that are done are results already.
    numbers.put(Save.TOLERANCE, solve.tolerance());
    for (int s = 0; s < sums.length; s++) {
      numbers.put(IN_SIZE + (s + 1), sums[s]);
    }
    return numbers;
  }

  private List<Stored> kept() {
    List<Stored> kept = new ArrayList<>(done > 0 ? results : List.of());
    kept.addAll(sweeps > 0 ? inProgress() : List.of());
    return kept;
  }

  private List<Stored> inProgress() {
    List<Stored> vectors = new ArrayList<>();
    for (int point = done; point < end(); point++) {
      vectors.add(
          Stored.node("F at point " + point, CircleSweep.products(circle.base(), point - done)));
      vectors.add(Stored.edge("H at point " + point, CircleSweep.messages(point - done)));
    }
    return vectors;
  }
}
