package dev.percolate.write.report;

import dev.percolate.write.table.ResultTable;

/** The opening sentences on what was simulated, and on which numbers to use, as HTML. */
final class MeasuredConclusions {
  private MeasuredConclusions() {}

  /** The opening of a result whose measured threshold counts. In brief, without what it means. */
  static String lead(StoredResult result, boolean brief) {
    double measured = result.measuredThreshold();
    String runs = Text.count(result.number("simulation", "runs"), "simulated run");
    String meaning = brief ? "" : " Here p is " + result.meaningOfP() + ".";
    if (Double.isNaN(measured)) {
      return Conclusions.paragraph(
          "There is <strong>no measured threshold</strong>: in "
              + runs
              + " the second-largest cluster has no peak. If the network has several large"
              + " components, try <code>--largest-component</code>."
              + meaning);
    }
    return Conclusions.paragraph(
        "The threshold is <strong>"
            + (Conclusions.P_C + " = " + Text.threshold(measured) + "</strong>")
            + (", measured by " + runs + error(result.number("simulation", "p_c_stderr")) + ".")
            + meaning
            + (brief ? "" : Conclusions.WHAT_A_THRESHOLD_IS));
  }

  /** Why the prediction is not the one to use. */
  static String prediction(StoredResult result) {
    double predicted = result.predictedThreshold();
    String bound =
        predicted > 0
            ? " Its threshold of " + Text.threshold(predicted) + " is only a lower bound."
            : "";
    if (result.checkFailed()) {
      return "<p class=\"verdict\"><strong>Use the measured values.</strong> Message passing fails"
          + (" its check on this network: its giant fraction is " + gap(result) + ".")
          + bound
          + " Short loops, separate components or a small size have this effect.</p>\n";
    }
    return result.value("check") == null
        ? Conclusions.paragraph(
            predicted > 0
                ? "Message passing gives a lower bound of " + Text.threshold(predicted) + "."
                : "")
        : "<p class=\"verdict\"><strong>Use the measured threshold.</strong> Message passing holds"
            + (" at the values of p in this result." + bound + "</p>\n");
  }

  /** One sentence on a check that the prediction has passed. Empty if there was no check. */
  static String passed(StoredResult result) {
    if (result.value("check") == null) {
      return "";
    }
    String runs = Text.count(result.number("check", "runs"), "simulated run");
    boolean above = result.number("check", "giant_gap") >= 1e-6;
    if (Boolean.FALSE.equals(result.value("check", "settled"))) {
      return "<strong>The check is undecided</strong> after "
          + runs
          + (above ? ": the predicted giant fraction seems " + gap(result) : "")
          + ". Raise <code>--runs</code> to tell. ";
    }
    return "<strong>The prediction holds</strong>, so use its curve: against "
        + runs
        + (", its giant fraction is "
            + (above
                ? "at most " + Text.number(result.number("check", "giant_gap"), 2) + " too high"
                : "nowhere too high"))
        + ". ";
  }

  /** What a spread reaches, at the p of its lists. */
  static String spread(StoredResult result) {
    StoredTable table = result.table(ResultTable.SPREAD);
    StoredTable listed = result.table(ResultTable.MOST_REACHED);
    int row = 0;
    while (row + 1 < table.size()
        && (listed.isEmpty() || table.number(row, "p") < listed.number(0, "p"))) {
      row++;
    }
    String start = "At p = " + Text.number(table.number(row, "p")) + " the sources reach <strong>";
    String meaning = " The counts include the sources. Here p is " + result.meaningOfP() + ".";
    if (result.value("check") == null) {
      return Conclusions.paragraph(
          (start + "at most " + Text.amount(table.number(row, "predicted_reached")))
              + (" nodes</strong> on average. This is a prediction, not checked." + meaning));
    }
    String measured =
        (start + Text.amount(table.number(row, "reached")) + " nodes</strong> on average")
            + (", measured by " + Text.count(result.number("check", "runs"), "simulated run"))
            + (error(table.number(row, "reached_stderr")) + ". Half of the runs reach at most ")
            + (Text.count(table.number(row, "reached_median")) + ", and 19 in 20 at most ")
            + (Text.count(table.number(row, "reached_p95")) + "." + meaning);
    return Conclusions.paragraph(measured)
        + (result.checkFailed()
            ? "<p class=\"verdict\"><strong>Use the measured values.</strong> Message passing"
                + (" predicts too many, most at p = " + Text.number(result.number("check", "at_p")))
                + ". It overlooks short loops, and outbreaks that die out early.</p>\n"
            : Conclusions.paragraph("Message passing agrees with the runs."));
  }

  private static String gap(StoredResult result) {
    return Text.number(result.number("check", "giant_gap"), 2)
        + " too high at p = "
        + Text.number(result.number("check", "at_p"));
  }

  private static String error(double error) {
    return error > 0 ? " with a standard error of " + Text.number(error, 2) : "";
  }
}
