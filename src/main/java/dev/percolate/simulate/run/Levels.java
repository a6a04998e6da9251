package dev.percolate.simulate.run;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The rising values of p at which a run stops to look, and what it records there. A level is a
 * place in this list. The level {@link #count} stands for "at none of them".
 */
public final class Levels implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The equal parts of the range of p by which a level is looked up. */
  static final int CELLS = 1 << 14;

  private final double[] points;
  private final double[] nodePoints;
  private final ThresholdGrid marks;
  private final int sizes;

  /** The p of each level, and infinity after the last. */
  private final double[] stops;

  private final int[] pointAt;
  private final int[] slotAt;
  private final int[] markAt;
  private transient int @Nullable [] cells;

  /**
   * Lays out the levels.
   *
   * @param points where the curve is wanted, in any order
   * @param nodePoints those of them at which each node's values are wanted
   * @param sizes the largest cluster size to count; 0 for none
   */
  public Levels(double[] points, double[] nodePoints, ThresholdGrid marks, int sizes) {
    this(distinct(points), distinct(nodePoints), marks, sizes, marks.values());
  }

  private Levels(
      double[] points, double[] nodePoints, ThresholdGrid marks, int sizes, double[] others) {
    this.points = points;
    this.nodePoints = nodePoints;
    this.marks = marks;
    this.sizes = sizes;
    stops = distinct(points, others, new double[] {Double.POSITIVE_INFINITY});
    pointAt = places(points);
    slotAt = places(nodePoints);
    markAt = places(marks.values());
  }

  /** The same with more levels between, so that no level opens more than a few of the links. */
  public Levels refined() {

    double[] fine =
        Arrays.stream(ThresholdGrid.FINE.values()).filter(p -> p <= highest()).toArray();
    return new Levels(points, nodePoints, marks, sizes, fine);
  }

  public int count() {
    return stops.length - 1;
  }

  /** The p of the last level. */
  double highest() {
    return count() == 0 ? 0 : stops[count() - 1];
  }

  public ThresholdGrid marks() {
    return marks;
  }

  /** The largest cluster size that is counted. */
  public int sizes() {
    return sizes;
  }

  /** The number of distinct points of the curve. */
  public int points() {
    return points.length;
  }

  /** The number of points at which each node's values are kept. */
  public int slots() {
    return nodePoints.length;
  }

  public double p(int level) {
    return stops[level];
  }

  /** The level of a p that was asked for. */
  public int of(double p) {
    return Arrays.binarySearch(stops, Math.abs(p));
  }

  /** Which point of the curve a level is, or -1. */
  public int point(int level) {
    return pointAt[level];
  }

  /** Where the nodes' values at a level are kept, or -1. */
  public int slot(int level) {
    return slotAt[level];
  }

  /** Which mark of the threshold's grid a level is, or -1. */
  public int mark(int level) {
    return markAt[level];
  }

  double[] stops() {
    return stops;
  }

  /** For each cell, and for p = 1, the first level above its lower end. */
  synchronized int[] cells() {
    if (cells == null) {
      cells = new int[CELLS + 1];
      int level = 0;
      for (int cell = 0; cell <= CELLS; cell++) {
        while (stops[level] <= (double) cell / CELLS) {
          level++;
        }
        cells[cell] = level;
      }
    }
    return cells;
  }

  private int[] places(double[] values) {
    int[] places = new int[count()];
    Arrays.fill(places, -1);
    for (int k = 0; k < values.length; k++) {
      places[of(values[k])] = k;
    }
    return places;
  }

  private static double[] distinct(double[]... lists) {
    return Arrays.stream(lists)
        .flatMapToDouble(Arrays::stream)
        .map(Math::abs)
        .sorted()
        .distinct()
        .toArray();
  }
}
