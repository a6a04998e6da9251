package dev.percolate.write.report;

import java.util.ArrayList;
import java.util.List;

/** Points of one colour in a chart, in the order of x. */
record Series(String name, Style style, List<Point> points) {
  private static final int MOST_POINTS = 240;

  /** How a series or a threshold is drawn. */
  enum Mark {
    LINE,
    DASHED_LINE,
    POINTS,
    JOINED_POINTS,
    /** An area that reaches down from each value by its error. */
    BAND,
    PREDICTED,
    MEASURED;

    /** Whether the values are measured, and drawn as rings. */
    boolean isPoints() {
      return this == POINTS || this == JOINED_POINTS;
    }
  }

  /** A mark in a colour. */
  record Style(Mark mark, String colour) {}

  /** A value, which may be NaN or infinite, with its standard error or 0. */
  record Point(double x, double y, double error, boolean converged) {}

  /** Takes two columns of a table, and a third for the error unless its name is empty. */
  static Series of(String name, Style style, StoredTable table, String x, String y, String error) {
    List<Point> points = new ArrayList<>();
    for (int row = 0; row < table.size(); row++) {
      points.add(
          new Point(
              table.number(row, x),
              table.number(row, y),
              error.isEmpty() ? 0 : table.number(row, error),
              !table.text(row, "converged").equals("false")));
    }
    return new Series(name, style, points);
  }

  /**
   * The points to draw. Of a long series, each strip of the chart keeps its lowest and its highest
   * point and one that did not converge, so that no peak and no flaw is lost.
   */
  List<Point> visible(Axis x) {
    List<Point> all = new ArrayList<>();
    for (Point point : points) {
      if (x.shows(point.x)) {
        all.add(point);
      }
    }
    if (all.size() <= MOST_POINTS) {
      return all;
    }
    List<Point> kept = new ArrayList<>();
    for (int start = 0, end; start < all.size(); start = end) {
      int lowest = start;
      int highest = start;
      int flawed = -1;
      for (end = start;
          end < all.size() && strip(x, all.get(end)) == strip(x, all.get(start));
          end++) {
        lowest = Double.compare(all.get(end).y, all.get(lowest).y) < 0 ? end : lowest;
        highest = all.get(end).y >= all.get(highest).y ? end : highest;
        flawed = all.get(end).converged ? flawed : end;
      }
      for (int i = start; i < end; i++) {
        if (i == lowest || i == highest || i == flawed) {
          kept.add(all.get(i));
        }
      }
    }
    return kept;
  }

  private static int strip(Axis x, Point point) {
    return (int) (x.fraction(point.x) * MOST_POINTS / 2);
  }
}
