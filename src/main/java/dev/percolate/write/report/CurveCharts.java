package dev.percolate.write.report;

import dev.percolate.write.report.Chart.Rule;
import dev.percolate.write.report.Series.Mark;
import dev.percolate.write.report.Series.Style;
import dev.percolate.write.table.ResultTable;
import java.util.ArrayList;
import java.util.List;

/**
 * The charts against p, which share their axis and thresholds. For one result, colour tells
 * prediction from simulation; for several, it tells the results apart.
 */
final class CurveCharts {
  /** A threshold below this share of the largest p would be lost on a linear axis. */
  static final double SMALL_THRESHOLD = 0.06;

  private final List<StoredResult> results;
  private final boolean single;
  private final List<Rule> rules = new ArrayList<>();
  private final Axis axis;

  CurveCharts(List<StoredResult> results) {
    this.results = results;
    single = results.size() == 1;
    Extent extent = Extent.ofX(series("giant_fraction", "", true));
    double lowest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < results.size(); i++) {
      if (results.get(i).measuredLeads()) {
        rule(i, "measured", Mark.MEASURED, results.get(i).measuredThreshold());
        rule(i, "predicted", Mark.PREDICTED, results.get(i).predictedThreshold());
      } else {
        rule(i, "predicted", Mark.PREDICTED, results.get(i).predictedThreshold());
        rule(i, "measured", Mark.MEASURED, results.get(i).measuredThreshold());
      }
    }
    for (Rule rule : rules) {
      extent.add(rule.x());
      lowest = Math.min(lowest, rule.x());
    }
    if (lowest < SMALL_THRESHOLD * extent.most()) {
      extent.add(0.8 * lowest);
      axis = extent.logarithmic("p (log scale)");
    } else {
      axis = extent.linear("p", 0);
    }
  }

  /** The paper's figure: the giant fraction and the mean small size. Empty without any curve. */
  List<Chart> figure() {
    List<Series> giant = series("giant_fraction", "giant_fraction_stderr", true);
    if (giant.isEmpty()) {
      return List.of();
    }
    List<Series> small = series("mean_small_size", "", true);
    boolean directed = results.get(0).isDirected();
    List<Chart> both =
        List.of(
            chart(
                "giant-fraction",
                "Giant cluster",
                (directed
                        ? "The share of all nodes that a large outbreak reaches."
                        : "The share of all nodes that is in the giant cluster.")
                    + (!hasPoints(giant)
                        ? ""
                        : directed
                            ? " Bars are one standard error."
                            : " Simulation measures the largest cluster; bars are one standard error."),
                Extent.ofY(giant).linear("fraction of nodes", 0),
                giant),
            chart(
                "mean-small-size",
                "Small clusters",
                (directed
                        ? "The mean size of an outbreak that stays small."
                        : "The mean size of the cluster around a node that is outside the giant one.")
                    + " It peaks at the threshold; a triangle marks an infinite value.",
                Extent.ofY(small).logarithmic("mean size (log scale)"),
                small));
    return small.isEmpty() ? both.subList(0, 1) : both;
  }

  /** With direction, the share of nodes that start a large outbreak. Empty without. */
  List<Chart> outbreak() {
    List<Series> outbreak = series("outbreak_probability", "", true);
    return outbreak.isEmpty()
        ? List.of()
        : List.of(
            chart(
                "outbreak-probability",
                "Starting a large outbreak",
                "The chance that an outbreak from a node chosen at random grows large.",
                Extent.ofY(outbreak).linear("probability", 0),
                outbreak));
  }

  /** The chart behind the measured threshold. Empty without a simulation. */
  List<Chart> secondLargest() {
    List<Series> second = series("second_largest", "", false);
    return second.isEmpty()
            || results.stream()
                .allMatch(one -> Boolean.FALSE.equals(one.value("simulation", "p_c_sought")))
        ? List.of()
        : List.of(
            chart(
                "second-largest",
                "Second-largest cluster",
                "Averaged over the simulated runs. Its peak is the measured threshold.",
                Extent.ofY(second).linear("nodes", 0),
                second));
  }

  private void rule(int result, String kind, Mark mark, double p) {
    if (p > 0 && p <= 1) {
      String name = prefix(result) + kind + " threshold " + Text.threshold(p);
      rules.add(new Rule(name, new Style(mark, colour(result, mark == Mark.MEASURED)), p));
    }
  }

  private List<Series> series(String column, String error, boolean predictions) {
    List<Series> all = new ArrayList<>();
    for (int i = 0; i < results.size(); i++) {
      StoredResult result = results.get(i);
      boolean failed = result.checkFailed();
      StoredTable curve = result.table(ResultTable.CURVE);
      StoredTable measured = result.table(ResultTable.SIMULATION);
      List<Series> own = new ArrayList<>();
      // Beside other results, a prediction that has failed would only be in the way.
      if (predictions && curve.has(column) && (single || !failed)) {
        Style style = failed ? new Style(Mark.DASHED_LINE, Palette.NEUTRAL) : line(i);
        String name = failed ? "message passing (fails its check)" : "message passing";
        own.add(Series.of(prefix(i) + name, style, curve, "p", column, ""));
      }
      if (measured.has(column)) {
        boolean alone = failed || curve.isEmpty();
        Style style = new Style(alone ? Mark.JOINED_POINTS : Mark.POINTS, colour(i, true));
        own.add(
            failed ? 0 : own.size(),
            Series.of(prefix(i) + "simulation", style, measured, "p", column, error));
      }
      all.addAll(own);
    }
    return all;
  }

  private Chart chart(String id, String title, String caption, Axis y, List<Series> series) {
    List<Chart.Key> legend = new ArrayList<>();
    if (single) {
      legend.addAll(Chart.keys(series));
      for (Rule rule : rules) {
        legend.add(new Chart.Key(rule.name(), rule.style()));
      }
    } else {
      for (int i = 0; i < results.size(); i++) {
        if (!results.get(i).table(ResultTable.CURVE).isEmpty()
            || !results.get(i).table(ResultTable.SIMULATION).isEmpty()
            || results.get(i).predictedThreshold() > 0) {
          legend.add(new Chart.Key(results.get(i).name(), line(i)));
        }
      }
      if (hasPoints(series)) {
        legend.add(new Chart.Key("simulation", new Style(Mark.POINTS, Palette.NEUTRAL)));
      }
      for (Rule rule : rules) {
        Mark mark = rule.style().mark();
        String name = mark == Mark.PREDICTED ? "predicted threshold" : "measured threshold";
        Chart.Key key = new Chart.Key(name, new Style(mark, Palette.NEUTRAL));
        if (!legend.contains(key)) {
          legend.add(key);
        }
      }
    }
    return new Chart(id, title, caption, "p", axis, y, series, rules, legend);
  }

  private static boolean hasPoints(List<Series> all) {
    return all.stream().anyMatch(series -> series.style().mark().isPoints());
  }

  /** Every other line is dashed, so that equal curves both show, also in black and white. */
  static Style line(int index) {
    return new Style(index % 2 == 0 ? Mark.LINE : Mark.DASHED_LINE, Palette.colour(index));
  }

  /** Of a single result, what is to be used has the first colour. */
  private String colour(int result, boolean measured) {
    if (single && results.get(0).measuredLeads()) {
      return measured ? Palette.colour(0) : Palette.NEUTRAL;
    }
    return Palette.colour(single && measured ? 1 : result);
  }

  private String prefix(int result) {
    return single ? "" : results.get(result).name() + ": ";
  }
}
