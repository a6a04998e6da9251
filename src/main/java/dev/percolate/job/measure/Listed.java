package dev.percolate.job.measure;

import dev.percolate.solve.Grid;
import java.util.Arrays;

/**
 * The two values of p at which nodes are ranked for the report.
 *
 * @param exposed a p at which the giant cluster is young, so that only some nodes are likely in it
 * @param cutOff a p at which nearly everything works, so that only some nodes are likely outside it
 */
public record Listed(double exposed, double cutOff) {
  /** No lists. */
  public static final Listed NONE = new Listed(Double.NaN, Double.NaN);

  /** A share of runs cannot tell 0.999 from 0.9999, so measured lists stay near the threshold. */
  private static final double ABOVE_MEASURED = 1.05;

  /** For the predicted lists, on a rising grid. */
  public static Listed predicted(double[] grid, double threshold) {
    return new Listed(Grid.telling(grid, threshold), highest(grid));
  }

  /** For the measured lists, on a rising grid. */
  static Listed measured(double[] grid, double threshold) {
    double exposed =
        Arrays.stream(grid)
            .filter(p -> p >= ABOVE_MEASURED * threshold && p < 1)
            .findFirst()
            .orElse(Grid.telling(grid, threshold));
    return new Listed(exposed, highest(grid));
  }

  public boolean includes(double p) {
    return p == exposed || p == cutOff;
  }

  /** The highest p at which something still fails, if there is one. */
  private static double highest(double[] grid) {
    return Arrays.stream(grid).filter(p -> p > 0 && p < 1).max().orElse(grid[grid.length - 1]);
  }
}
