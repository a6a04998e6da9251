package dev.percolate.write.report;

import static dev.percolate.write.report.Text.escape;
import static dev.percolate.write.report.Text.number;

import dev.percolate.write.table.ResultTable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The plain sentences that open the report, as HTML. */
final class Conclusions {
  static final String P_C = "p<sub>c</sub>";
  static final String WHAT_A_THRESHOLD_IS =
      " Below the threshold the network falls apart into small clusters; above it a giant"
          + " cluster can span it.";

  private static final int LONGEST_FLAG = 25;

  private Conclusions() {}

  /** What one result says. In brief, it leaves out what the numbers mean. */
  static String of(StoredResult result, boolean brief) {
    StringBuilder out = new StringBuilder();
    if (Boolean.FALSE.equals(result.value("converged"))) {
      out.append("<p class=\"alert\"><strong>Not converged.</strong> Some of these numbers may be")
          .append(" wrong. Run again with a higher <code>--max-rounds</code>.</p>\n");
    }
    out.append(paragraph(RemovalSection.conclusion(result)));
    if (result.isSpread()) {
      out.append(MeasuredConclusions.spread(result));
    } else if (result.measuredLeads()) {
      out.append(MeasuredConclusions.lead(result, brief))
          .append(MeasuredConclusions.prediction(result));
    } else {
      out.append(paragraph(threshold(result, brief)));
      String gap = result.value("check") == null ? curveGap(result) : "";
      out.append(paragraph(MeasuredConclusions.passed(result) + simulation(result) + gap));
    }
    if (result.value("warnings") instanceof List<?> warnings) {
      for (Object warning : warnings) {
        // The opening has already said that a check failed.
        if (!result.checkFailed() || !String.valueOf(warning).contains("fails its check")) {
          out.append("<p class=\"warning\"><strong>Warning.</strong> ")
              .append(withFlagsAsCode(String.valueOf(warning)))
              .append("</p>\n");
        }
      }
    }
    return out.toString();
  }

  /** How the threshold of each result differs from that of the first. */
  static String comparison(List<StoredResult> results) {
    StringBuilder out = new StringBuilder();
    StoredResult first = results.get(0);
    for (StoredResult other : results.subList(1, results.size())) {
      boolean measured =
          (first.measuredLeads() || other.measuredLeads())
              && first.measuredThreshold() > 0
              && other.measuredThreshold() > 0;
      boolean predicted =
          !measured && first.predictedThreshold() > 0 && other.predictedThreshold() > 0;
      double before = predicted ? first.predictedThreshold() : first.measuredThreshold();
      double after = predicted ? other.predictedThreshold() : other.measuredThreshold();
      String names = name(first) + " to " + name(other);
      if (before > 0 && after > 0) {
        String change =
            Math.abs(after / before - 1) < 1e-7
                ? "stays at " + number(before)
                : (after > before ? "rises" : "falls")
                    + (" by " + Text.percent(Math.abs(after / before - 1)))
                    + (", from " + number(before) + " to " + number(after));
        String kind = predicted ? "predicted" : "measured";
        out.append(
            paragraph(
                "From " + names + " the " + kind + " threshold <strong>" + change + "</strong>."));
      }
      if (!first.meaningOfP().equals(other.meaningOfP())) {
        out.append("<p class=\"warning\">From " + names + " the meaning of p changes, from ")
            .append(first.meaningOfP() + " to " + other.meaningOfP() + ".</p>\n");
      }
    }
    return out.toString();
  }

  private static String withFlagsAsCode(String text) {
    String[] words = escape(text).split(" ", -1);
    for (int i = 0; i < words.length; i++) {
      if (words[i].startsWith("--") && words[i].length() < LONGEST_FLAG) {
        words[i] = "<code>" + words[i] + "</code>";
      }
    }
    return String.join(" ", words);
  }

  private static String name(StoredResult result) {
    return "<bdi class=\"name\">" + escape(result.name()) + "</bdi>";
  }

  private static String threshold(StoredResult result, boolean brief) {
    if (result.value("threshold") == null) {
      return "";
    }
    double threshold = result.predictedThreshold();
    String meaning = " Here p is " + result.meaningOfP() + ".";
    if (Double.isNaN(threshold)) {
      return "This network has <strong>no threshold</strong>: "
          + (result.number("threshold", "lambda_nonbacktracking") > 0
              ? "its edges are too weak for a giant cluster to form at any p up to 1."
              : "it has no cycles, so message passing finds only small clusters at every p.")
          + meaning;
    }
    String found =
        "The predicted threshold is <strong>"
            + P_C
            + " = "
            + Text.threshold(threshold)
            + "</strong>.";
    if (threshold >= 1) {
      return found + meaning + " No giant cluster forms at any smaller p.";
    }
    return brief
        ? found
        : found
            + meaning
            + WHAT_A_THRESHOLD_IS
            + " The value is a lower bound: where there are many short"
            + " cycles, the true threshold is higher.";
  }

  private static String simulation(StoredResult result) {
    if (result.value("simulation") == null
        || Boolean.FALSE.equals(result.value("simulation", "p_c_sought"))) {
      return "";
    }
    String start = "A simulation of " + Text.count(result.number("simulation", "runs"), "run");
    double measured = result.measuredThreshold();
    if (Double.isNaN(measured)) {
      return result.text("simulation", "method").equals("sampled")
              && result.value("simulation", "p_c_sought") == null
          ? start + " sampled the network at the given values of p only, so it gives no threshold."
          : start + " found no threshold.";
    }
    double error = result.number("simulation", "p_c_stderr");
    String found =
        start
            + " puts the peak of the second-largest cluster, the measured threshold, at "
            + Text.withError(measured, error);
    double predicted = result.predictedThreshold();
    if (result.value("threshold") == null) {
      return found + ". Here p is " + result.meaningOfP() + ".";
    }
    if (!(predicted > 0)) {
      return found + ". It counts the largest cluster as giant, which message passing does not.";
    }
    double gap = Math.abs(measured - predicted);
    return found
        + (", which is " + Text.percent(gap / predicted))
        + (measured >= predicted ? " above" : " below")
        + " the prediction"
        + (gap <= 2 * error ? " and within two standard errors of it." : ".");
  }

  private static String curveGap(StoredResult result) {
    Map<Double, Double> predicted = new HashMap<>();
    for (int row = 0; row < result.table(ResultTable.CURVE).size(); row++) {
      predicted.put(
          result.table(ResultTable.CURVE).number(row, "p"),
          result.table(ResultTable.CURVE).number(row, "giant_fraction"));
    }
    double widest = -1;
    double where = 0;
    StoredTable measured = result.table(ResultTable.SIMULATION);
    for (int row = 0; row < measured.size(); row++) {
      double p = measured.number(row, "p");
      double gap =
          Math.abs(measured.number(row, "giant_fraction") - predicted.getOrDefault(p, Double.NaN));
      if (gap > widest) {
        widest = gap;
        where = p;
      }
    }
    return widest < 0
        ? ""
        : " The predicted and measured giant fractions are furthest apart at p = "
            + (number(where) + ", by " + number(widest, 2) + ".");
  }

  static String paragraph(String html) {
    return html.isEmpty() ? "" : "<p>" + html + "</p>\n";
  }
}
