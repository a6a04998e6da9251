package dev.percolate.job.measure;

import dev.percolate.engine.Network;
import dev.percolate.job.request.Options;
import dev.percolate.job.request.Request;
import dev.percolate.simulate.Estimate;
import dev.percolate.simulate.Measured;
import dev.percolate.simulate.Simulation;
import dev.percolate.simulate.Verdict;
import dev.percolate.write.Digits;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The clusters that a command has measured.
 *
 * @param perNode whether every point has each node's counts
 * @param listed where the nodes' counts were kept for the report's lists
 * @param verdict on the predicted curve; null if there is none
 * @param thresholdRefuted whether the measured threshold lies far above the predicted one
 */
public record Simulated(
    Measured measured,
    boolean perNode,
    Listed listed,
    @Nullable Verdict verdict,
    boolean thresholdRefuted) {

  /** A finite network peaks somewhat above its threshold, so only this much more is far. */
  private static final double FAR = 1.5;

  /** The measurements of {@code simulate}. */
  public static Simulated of(Request request, Network network, double[] grid) {
    boolean perNode = request.get(Options.NODES);
    try (Simulation simulation =
        new Simulation(network, request.model(), request.get(Options.SEED))) {
      Simulation.Trials trials =
          simulation.plan(
              new Simulation.Wanted(
                  grid, perNode ? grid : new double[0], request.get(Options.SIZES), true));
      int runs = request.runs().orElse(RunCounts.simulate(network.counts(), trials));
      Measured measured = trials.after(runs);
      Listed listed =
          perNode ? Listed.measured(grid, measured.thresholdEstimate().value()) : Listed.NONE;
      return new Simulated(measured, perNode, listed, null, false);
    }
  }

  static boolean isFar(Measured measured, double predicted) {
    Estimate found = measured.thresholdEstimate();
    return found.value() - 3 * found.error() > FAR * predicted;
  }

  /** What the user must know before trusting the prediction. Empty if it holds. */
  public List<String> warnings(double predictedThreshold) {
    if (verdict == null) {
      return List.of();
    }
    Estimate found = measured.thresholdEstimate();
    String threshold =
        "the threshold is "
            + Digits.of(found.value(), 3)
            + (Double.isNaN(predictedThreshold)
                ? "."
                : ", not " + Digits.of(predictedThreshold, 3) + ".");
    String gap = Digits.of(verdict.gap(), 2) + " too high at p = " + Digits.of(verdict.atP(), 10);
    if (!verdict.reliable()) {
      return List.of(
          "The prediction fails its check by simulation: its giant fraction is "
              + gap
              + ". Use the measured values"
              + (thresholdRefuted ? ": " + threshold : "."));
    }
    List<String> warnings = new ArrayList<>();
    if (thresholdRefuted) {
      warnings.add("The predicted curve holds at these p, but by simulation " + threshold);
    }
    if (!verdict.settled() && verdict.gap() > Verdict.ALLOWANCE) {
      warnings.add(
          "The check cannot tell whether the prediction holds: its giant fraction seems "
              + gap
              + ", which is within the noise of the simulation. Raise --runs.");
    }
    return warnings;
  }
}
