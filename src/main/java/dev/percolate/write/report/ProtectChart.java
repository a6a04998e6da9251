package dev.percolate.write.report;

import dev.percolate.write.report.Series.Mark;
import dev.percolate.write.report.Series.Style;
import dev.percolate.write.table.ResultTable;
import java.util.ArrayList;
import java.util.List;

/** How λ falls as the chosen nodes are removed, beside removing the highest degrees. */
final class ProtectChart {
  private ProtectChart() {}

  /** Empty if no result comes from {@code protect}. */
  static List<Chart> of(List<StoredResult> results) {
    List<Series> series = new ArrayList<>();
    boolean single = results.size() == 1;
    for (int i = 0; i < results.size(); i++) {
      StoredTable batches = results.get(i).table(ResultTable.PROTECT_BATCHES);
      if (!batches.isEmpty()) {
        String prefix = single ? "" : results.get(i).name() + ": ";
        Style chosen = new Style(Mark.LINE, Palette.colour(i));
        Style degree = new Style(Mark.DASHED_LINE, Palette.colour(single ? 1 : i));
        series.add(Series.of(prefix + "chosen nodes", chosen, batches, "removed", "lambda", ""));
        series.add(
            Series.of(prefix + "highest degrees", degree, batches, "removed", "lambda_degree", ""));
      }
    }
    if (series.isEmpty()) {
      return List.of();
    }
    return List.of(
        new Chart(
            "protection",
            "Effect of protecting nodes",
            "The leading non-backtracking eigenvalue λ after each batch."
                + " Lower is better: the threshold is at least 1/λ.",
            "removed",
            Extent.ofX(series).linear("nodes removed", 1),
            Extent.ofY(series).linear("λ", 0),
            series,
            List.of(),
            Chart.keys(series)));
  }
}
