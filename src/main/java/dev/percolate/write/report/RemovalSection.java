package dev.percolate.write.report;

import static dev.percolate.write.report.Text.number;

import dev.percolate.write.report.Series.Mark;
import dev.percolate.write.report.Series.Style;
import dev.percolate.write.table.ResultTable;
import java.util.ArrayList;
import java.util.List;

/** What the report says and draws of {@code protect} and of {@code simulate --order}. */
final class RemovalSection {
  private RemovalSection() {}

  /** A few sentences; none if no nodes were taken out one by one. */
  static String conclusion(StoredResult result) {
    if (result.value("removal") != null) {
      return "As "
          + Text.count(result.number("removal", "removed"), "node")
          + (result.text("settings", "order").equals("degree")
              ? " are taken out by falling degree"
              : " are taken out in the given order")
          + (" at p = " + number(result.number("removal", "p")))
          + ", the measured giant fraction is on average <strong>"
          + number(result.number("removal", "robustness"))
          + "</strong>. That is the robustness; removal.csv has the curve.";
    }
    if (result.value("protect") == null) {
      return "";
    }
    double removed = result.number("protect", "removed");
    return removed == 0
        ? "No node was chosen for protection."
        : "Removing "
            + (removed > 0 ? Text.count(removed, "chosen node") : "the chosen nodes")
            + giant(result)
            + lambda(result)
            + " The choice is a heuristic; protect.csv lists the nodes.";
  }

  private static String giant(StoredResult result) {
    return result.value("protect", "giant_after") == null
        ? ""
        : (" takes the measured giant fraction at p = " + number(result.number("protect", "p")))
            + (" from " + number(result.number("protect", "giant_before")))
            + (" to <strong>" + number(result.number("protect", "giant_after")) + "</strong>,")
            + " where as many of the highest degrees leave "
            + (number(result.number("protect", "giant_after_degree")) + ". It");
  }

  private static String lambda(StoredResult result) {
    double after = result.number("protect", "lambda_after");
    double byDegree = result.number("protect", "lambda_after_degree");
    String threshold =
        after <= 1
            ? ", so that no giant cluster forms below p = 1."
            : result.isWeighted() || result.value("settings", "node_probability") != null
                ? "."
                : ", which raises the predicted threshold to " + Text.threshold(1 / after) + ".";
    return (" takes the eigenvalue λ from " + number(result.number("protect", "lambda_before")))
        + (" to " + number(after) + threshold)
        + (Double.isNaN(byDegree)
            ? ""
            : " Removing as many by highest degree gives λ = " + number(byDegree) + ".");
  }

  /** The giant cluster and λ as nodes go, for the results that have them. */
  static List<Chart> charts(List<StoredResult> results) {
    List<Series> giants = new ArrayList<>();
    List<Series> lambdas = new ArrayList<>();
    for (int i = 0; i < results.size(); i++) {
      add(giants, results, i, ResultTable.REMOVAL, "giant_fraction");
      add(giants, results, i, ResultTable.PROTECT_GIANT, "giant_fraction");
      // Aiming at the giant, λ is known at the two ends only.
      if (!results.get(i).text("settings", "minimize").equals("giant")) {
        add(lambdas, results, i, ResultTable.PROTECT_BATCHES, "lambda");
      }
    }
    List<Chart> charts = new ArrayList<>();
    if (!giants.isEmpty()) {
      charts.add(
          chart(
              "removal",
              "Giant cluster as nodes are taken out",
              "The measured share of all nodes that is in the giant cluster.",
              "giant fraction",
              giants));
    }
    if (!lambdas.isEmpty()) {
      charts.add(
          chart(
              "protection",
              "Effect of protecting nodes",
              "The leading non-backtracking eigenvalue λ. Lower is better: the threshold is at least 1/λ.",
              "λ",
              lambdas));
    }
    return charts;
  }

  /** A table of protect also has the same column for removal by degree. */
  private static void add(
      List<Series> series, List<StoredResult> results, int i, ResultTable kind, String column) {
    StoredResult result = results.get(i);
    StoredTable table = result.table(kind);
    if (table.isEmpty()) {
      return;
    }
    boolean single = results.size() == 1;
    String prefix = single ? "" : result.name() + ": ";
    Style line = new Style(Mark.LINE, Palette.colour(i));
    if (kind == ResultTable.REMOVAL) {
      String order = result.text("settings", "order").equals("degree") ? "by degree" : "as listed";
      series.add(Series.of(prefix + order, line, table, "removed", column, ""));
    } else {
      Style dashed = new Style(Mark.DASHED_LINE, Palette.colour(single ? 1 : i));
      series.add(Series.of(prefix + "chosen nodes", line, table, "removed", column, ""));
      series.add(
          Series.of(prefix + "highest degrees", dashed, table, "removed", column + "_degree", ""));
    }
  }

  private static Chart chart(
      String id, String title, String caption, String y, List<Series> series) {
    Axis x = Extent.ofX(series).linear("nodes removed", 1);
    return new Chart(id, title, caption, "removed", x, Extent.ofY(series).linear(y, 0), series);
  }
}
