package dev.percolate.write.report;

import dev.percolate.write.table.ResultTable;
import java.util.ArrayList;
import java.util.List;

/** How many nodes the sources reach against p, with a band for how much the runs differ. */
final class SpreadChart {
  private SpreadChart() {}

  /** Empty if no result comes from {@code spread}. */
  static List<Chart> of(List<StoredResult> results) {
    List<Series> series = new ArrayList<>();
    boolean single = results.size() == 1;
    double lowest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < results.size(); i++) {
      StoredResult result = results.get(i);
      StoredTable table = result.table(ResultTable.SPREAD);
      if (table.isEmpty()) {
        continue;
      }
      String prefix = single ? "" : result.name() + ": ";
      String colour = Palette.colour(i);
      boolean measured = result.value("check") != null;
      if (measured) {
        series.add(band(prefix + "median to 95th percentile", colour, table));
        Series.Style mean = new Series.Style(Series.Mark.JOINED_POINTS, colour);
        series.add(
            Series.of(prefix + "measured mean", mean, table, "p", "reached", "reached_stderr"));
      }
      if (single || !measured) {
        Series.Style bound =
            new Series.Style(Series.Mark.DASHED_LINE, measured ? Palette.NEUTRAL : colour);
        series.add(
            Series.of(
                prefix + "predicted upper bound", bound, table, "p", "predicted_reached", ""));
      }
      lowest = result.predictedThreshold() < lowest ? result.predictedThreshold() : lowest;
    }
    if (series.isEmpty()) {
      return List.of();
    }
    Extent across = Extent.ofX(series);
    Axis p =
        lowest < CurveCharts.SMALL_THRESHOLD * across.most()
            ? across.logarithmic("p (log scale)")
            : across.linear("p", 0);
    return List.of(
        new Chart(
            "spread",
            "Nodes reached",
            "How many nodes the sources reach, themselves included. Half of the runs end below the"
                + " band, and one in 20 above it.",
            "p",
            p,
            Extent.ofY(series).linear("nodes", 1),
            series),
        new Chart(
            "spread-log",
            "Nodes reached, log scale",
            "The same on a scale that shows small outbreaks. Where the median lies far below the"
                + " mean, most outbreaks die out and a few grow large.",
            "p",
            p,
            Extent.ofY(series).logarithmic("nodes (log scale)"),
            series));
  }

  private static Series band(String name, String colour, StoredTable table) {
    List<Series.Point> points = new ArrayList<>();
    for (int row = 0; row < table.size(); row++) {
      double high = table.number(row, "reached_p95");
      points.add(
          new Series.Point(
              table.number(row, "p"), high, high - table.number(row, "reached_median"), true));
    }
    return new Series(name, new Series.Style(Series.Mark.BAND, colour), points);
  }
}
