package dev.percolate.write.report;

import dev.percolate.write.report.Series.Style;
import java.util.List;

/**
 * What one chart shows. {@link Drawing} turns it into SVG.
 *
 * @param id names the chart in the page, and its saved file
 * @param variable the short name of x in hover texts
 */
record Chart(
    String id,
    String title,
    String caption,
    String variable,
    Axis x,
    Axis y,
    List<Series> series,
    List<Rule> rules,
    List<Key> legend) {

  /** A vertical line at a threshold. */
  record Rule(String name, Style style, double x) {}

  /** An entry of the legend. */
  record Key(String name, Style style) {}

  /** A chart without thresholds, whose legend names each series. */
  Chart(
      String id,
      String title,
      String caption,
      String variable,
      Axis x,
      Axis y,
      List<Series> series) {
    this(id, title, caption, variable, x, y, series, List.of(), keys(series));
  }

  /** An entry for each series. */
  static List<Key> keys(List<Series> series) {
    return series.stream().map(one -> new Key(one.name(), one.style())).toList();
  }
}
