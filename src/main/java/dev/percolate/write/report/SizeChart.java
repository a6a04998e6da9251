package dev.percolate.write.report;

import dev.percolate.write.report.Series.Point;
import dev.percolate.write.table.ResultTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;

/** The distribution of small cluster sizes, for a few values of p around the threshold. */
final class SizeChart {
  /** Smaller probabilities are within the error of the calculation. */
  private static final double SMALLEST = 1e-9;

  private static final int MOST_LINES = 5;
  private static final double[] TIMES_THRESHOLD = {0.25, 0.5, 1, 2, 3};

  private SizeChart() {}

  /** Empty if no result has sizes. */
  static List<Chart> of(List<StoredResult> results) {
    List<Series> series = new ArrayList<>();
    double shared = Double.NaN;
    for (int i = 0; i < results.size(); i++) {
      StoredResult result = results.get(i);
      NavigableMap<Double, List<Point>> lines = byP(sizes(result));
      if (lines.isEmpty()) {
        continue;
      }
      double threshold =
          result.measuredLeads() ? result.measuredThreshold() : result.predictedThreshold();
      double centre = threshold > 0 && threshold < 1 ? threshold : lines.lastKey() / 2;
      if (results.size() == 1) {
        for (double p : choose(lines, centre)) {
          Series.Style style = new Series.Style(Series.Mark.LINE, Palette.colour(series.size()));
          series.add(new Series("p = " + Text.number(p), style, lines.getOrDefault(p, List.of())));
        }
      } else {
        double p =
            nearest(
                Double.isNaN(shared) ? common(lines, results, centre) : lines,
                Double.isNaN(shared) ? centre : shared);
        shared = Double.isNaN(shared) ? p : shared;
        String name = result.name() + ", p = " + Text.number(p);
        series.add(new Series(name, CurveCharts.line(i), lines.getOrDefault(p, List.of())));
      }
    }
    if (series.isEmpty()) {
      return List.of();
    }
    return List.of(
        new Chart(
            "cluster-sizes",
            "Cluster sizes",
            "The probability that a node is in a small cluster of exactly this size,"
                + (isMeasured(results.get(0))
                    ? " as measured. simulated_sizes.csv has every p."
                    : " down to 10⁻⁹. sizes.csv has every p."),
            "size",
            Extent.ofX(series).logarithmic("cluster size (log scale)"),
            Extent.ofY(series).logarithmic("probability (log scale)"),
            series));
  }

  private static boolean isMeasured(StoredResult result) {
    return result.table(ResultTable.SIMULATED_SIZES).has("probability")
        && (result.checkFailed() || result.table(ResultTable.SIZES).isEmpty());
  }

  private static StoredTable sizes(StoredResult result) {
    return result.table(isMeasured(result) ? ResultTable.SIMULATED_SIZES : ResultTable.SIZES);
  }

  private static NavigableMap<Double, List<Point>> byP(StoredTable sizes) {
    NavigableMap<Double, List<Point>> lines = new TreeMap<>();
    for (int row = 0; row < sizes.size(); row++) {
      double probability = sizes.number(row, "probability");
      // At p = 0 every node is alone, and there is no line to draw.
      if (probability >= SMALLEST && sizes.number(row, "p") > 0) {
        lines
            .computeIfAbsent(sizes.number(row, "p"), p -> new ArrayList<>())
            .add(new Point(sizes.number(row, "size"), probability, 0, true));
      }
    }
    return lines;
  }

  /**
   * The lines at those p up to twice the centre that every result has, or all lines if there is no
   * such p.
   */
  private static Map<Double, List<Point>> common(
      Map<Double, List<Point>> lines, List<StoredResult> results, double centre) {
    Map<Double, List<Point>> common = new TreeMap<>(lines);
    for (StoredResult result : results) {
      if (!sizes(result).isEmpty()) {
        common.keySet().retainAll(byP(sizes(result)).keySet());
      }
    }
    common.keySet().removeIf(p -> p > 2 * centre);
    return common.isEmpty() ? lines : common;
  }

  /** All values of p if they are few. Otherwise the nearest unused one to each target. */
  private static Iterable<Double> choose(NavigableMap<Double, List<Point>> lines, double centre) {
    if (lines.size() <= MOST_LINES) {
      return lines.keySet();
    }
    Map<Double, List<Point>> unused = new TreeMap<>(lines);
    TreeSet<Double> chosen = new TreeSet<>();
    for (double factor : TIMES_THRESHOLD) {
      double p = nearest(unused, factor * centre);
      unused.remove(p);
      chosen.add(p);
    }
    return chosen;
  }

  private static double nearest(Map<Double, List<Point>> lines, double target) {
    double best = Double.POSITIVE_INFINITY;
    for (double p : lines.keySet()) {
      best = Math.abs(p - target) < Math.abs(best - target) ? p : best;
    }
    return best;
  }
}
