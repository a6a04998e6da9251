package dev.percolate.cli;

import dev.percolate.Check;
import dev.percolate.Result;
import dev.percolate.Threshold;
import dev.percolate.write.Digits;
import java.util.ArrayList;
import java.util.List;

/** The terminal's first lines: the number to use, and how far it can be trusted. */
final class Headline {
  private Headline() {}

  /** The threshold. It is the measured one unless a prediction has passed its check. */
  static String threshold(Result<?> result) {
    Threshold predicted = result.threshold();
    Check check = result.check().orElse(null);
    boolean measuredLeads =
        check == null
            ? !result.simulation().isEmpty()
            : !check.reliable() || check.thresholdRefuted();
    List<String> lines = new ArrayList<>();
    lines.addAll(measuredLeads ? measured(result) : predicted(predicted));
    if (check != null) {
      lines.add(verdict(result, check));
    } else if (!measuredLeads && !Double.isNaN(predicted.value())) {
      lines.add(
          "  Not checked. `percolate simulate` measures the true threshold, which may be far higher.");
    }
    lines.add("");
    if (measuredLeads) {
      lines.add("  message-passing bound        " + Digits.of(predicted.value(), 8));
    } else if (!Double.isNaN(result.simulatedThreshold())) {
      lines.add("  measured by simulation       " + withError(result));
    }
    lines.add("  non-backtracking eigenvalue  " + Digits.of(predicted.lambdaNonBacktracking(), 8));
    lines.add("  adjacency bound              " + Digits.of(predicted.adjacencyBound(), 4));
    lines.add("  degree-moment estimate       " + Digits.of(predicted.degreeMomentEstimate(), 4));
    return String.join("\n", lines);
  }

  /** What the columns of a spread are worth. */
  static String spread(Result<?> result) {
    String sources = "Nodes reached from " + count(result.sourceCount(), "source");
    return result
        .check()
        .map(
            check ->
                sources
                    + (", measured by " + count(check.runs(), "simulated run") + ".\n")
                    + (check.reliable()
                        ? "  The prediction in the last column agrees"
                            + (check.settled() ? "." : ", as far as these runs can tell.")
                        : "  Use the measured values. The prediction in the last column is too high, most at p = "
                            + Digits.of(check.atP(), 10)
                            + "."))
        .orElse(sources + ", at most. Without `--runs 0`, a simulation measures them.");
  }

  private static List<String> predicted(Threshold threshold) {
    double value = threshold.value();
    return Double.isNaN(value)
        ? List.of("No threshold: no p up to 1 gives this network a giant cluster.")
        : List.of(
            "Threshold p_c = " + Digits.of(value, 3) + " (" + Digits.of(value, 8) + ")",
            "  Below it no giant cluster forms. On a real network, with short loops, it is a lower bound.");
  }

  private static List<String> measured(Result<?> result) {
    String runs = count(result.simulatedRuns(), "simulated run");
    return Double.isNaN(result.simulatedThreshold())
        ? List.of(
            "No threshold found in " + runs + ": the second-largest cluster has no peak.",
            "  If the network has several large components, try --largest-component.")
        : List.of(
            "Threshold p_c = " + withError(result) + ", measured by " + runs,
            "  Below it no giant cluster forms.");
  }

  private static String verdict(Result<?> result, Check check) {
    String runs = count(check.runs(), "simulated run");
    String gap = Digits.of(check.giantGap(), 2) + " too high";
    String where = " at p = " + Digits.of(check.atP(), 10);
    if (!check.reliable()) {
      return "  USE THE MEASURED VALUES. Message passing fails its check on this network: its giant\n"
          + ("  fraction is " + gap + where + ".");
    }
    if (check.thresholdRefuted()) {
      return "  USE THIS VALUE, not the bound of "
          + Digits.of(result.threshold().value(), 3)
          + ". The predicted curve holds at the p below.";
    }
    if (!check.settled()) {
      return "  Check undecided after "
          + runs
          + ": the predicted giant fraction\n  "
          + (check.giantGap() > 0 ? "seems " + gap + where : "is not too high in them")
          + ". Raise --runs to tell.";
    }
    return "  Checked by "
        + runs
        + ": the curve holds, "
        + (check.giantGap() < 1e-6
            ? "its giant fraction nowhere too high."
            : "its giant fraction at most " + gap + ".");
  }

  private static String withError(Result<?> result) {
    double error = result.simulatedThresholdError();
    return Digits.of(result.simulatedThreshold(), 3)
        + (Double.isNaN(error) ? "" : " +/- " + Digits.of(error, 2));
  }

  private static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
