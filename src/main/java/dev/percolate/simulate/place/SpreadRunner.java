package dev.percolate.simulate.place;

import dev.percolate.simulate.run.Levels;

/** Makes runs that spread from the sources. */
public interface SpreadRunner {
  /**
   * Makes the runs numbered from {@code first} up to {@code end}, and counts the nodes reached.
   *
   * @return for each run, the number of nodes reached at each level
   */
  long[][] spread(Levels levels, int first, int end, NodeTotals nodes);

  /** The way in which the runs are made, as the summary names it. */
  String method();
}
