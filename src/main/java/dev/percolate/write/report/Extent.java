package dev.percolate.write.report;

import dev.percolate.write.report.Series.Point;
import java.util.List;

/** The range of the finite values that an axis has to show. */
final class Extent {
  private double least = Double.POSITIVE_INFINITY;
  private double leastPositive = Double.POSITIVE_INFINITY;
  private double most = Double.NEGATIVE_INFINITY;
  private boolean unbounded;

  static Extent ofX(List<Series> all) {
    Extent extent = new Extent();
    for (Series series : all) {
      for (Point point : series.points()) {
        extent.add(point.x());
      }
    }
    return extent;
  }

  static Extent ofY(List<Series> all) {
    Extent extent = new Extent();
    for (Series series : all) {
      for (Point point : series.points()) {
        extent.add(point.y());
        if (series.style().mark() == Series.Mark.BAND) {
          extent.add(point.y() - point.error());
        }
      }
    }
    return extent;
  }

  void add(double value) {
    unbounded |= value == Double.POSITIVE_INFINITY;
    if (Double.isFinite(value)) {
      least = Math.min(least, value);
      most = Math.max(most, value);
      if (value > 0) {
        leastPositive = Math.min(leastPositive, value);
      }
    }
  }

  double most() {
    return most;
  }

  /** From zero, unless all values lie in a narrow range far from it. */
  Axis linear(String title, double smallestStep) {
    if (most <= 0) {
      return Axis.linear(title, 0, 1, smallestStep);
    }
    boolean narrow = least > 0.6 * most && least < (1 - 1e-9) * most;
    return Axis.linear(title, narrow ? least : 0, most, smallestStep);
  }

  /** Leaves room above the finite values if there is an infinite one. */
  Axis logarithmic(String title) {
    return most <= 0
        ? Axis.logarithmic(title, 1, 10)
        : Axis.logarithmic(
            title, Math.max(leastPositive, 1e-100), Math.min(unbounded ? 2 * most : most, 1e100));
  }
}
