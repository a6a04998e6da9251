package dev.percolate.read.text;

import dev.percolate.read.io.Fault;
import dev.percolate.read.text.Sample.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Chooses the two columns that hold the ends of the edges. Every pair is tried on the first rows,
 * and its odds add up from {@linkplain ColumnPair#evidence its values}, its names and its place.
 * The lead over the best pair that gives another network says whether the choice is safe.
 *
 * @param byValues whether the values overruled the first two columns
 */
record EndColumns(int source, int target, boolean byValues) {
  private static final int MOST_COLUMNS = 40;

  /** The lead, as a logarithm of odds, at which the first two columns need no warning. */
  private static final double STANDS_ALONE = 3;

  /** The lead without which two other columns are not believed. */
  private static final double OVERRULES = 2;

  private record Reading(ColumnPair pair, double odds, boolean usual, boolean named) {
    String flags() {
      return "--src " + (pair.first.column + 1) + " --dst " + (pair.second.column + 1);
    }

    String describe(List<String> names) {
      return EndColumns.describe(names, pair.first.column, pair.second.column);
    }
  }

  /**
   * Weighs the pairs of some columns.
   *
   * @param free the columns that may be ends, from left to right
   * @param fixed the one among them that the user gave as an end, or -1
   */
  static EndColumns choose(
      List<String> names, List<Integer> free, int fixed, List<Row> rows, List<String> warnings) {
    if (rows.isEmpty()) {
      return new EndColumns(free.get(0), free.get(1), false);
    }
    List<Reading> readings = readings(names, free, fixed, rows);
    Reading best = Collections.max(readings, Comparator.comparingDouble(Reading::odds));
    // A later copy of the network in the first two columns does not overrule them.
    if (!best.named && best.pair.shared > 0 && best.pair.matches(readings.get(0).pair)) {
      best = new Reading(readings.get(0).pair, best.odds, true, false);
    }
    readings.sort(Comparator.comparingDouble(Reading::odds).reversed());
    for (Reading rival : readings) {
      boolean close = best.odds - rival.odds < (best.usual ? STANDS_ALONE : OVERRULES);
      boolean dust = best.usual && rival.pair.isDust() && !best.pair.isDust();
      if (close && !dust && !rival.pair.matches(best.pair)) {
        String both = best.flags() + " or " + rival.flags();
        if (fixed < 0 && !best.named && (!best.usual || best.pair.isStars())) {
          throw new Fault(
              rows.get(0).line(),
              "two pairs of columns are about as likely to be the ends of the edges",
              "Give " + both);
        }
        warnings.add(
            "The edges are read from %s, but %s give a network too. Choose with %s."
                .formatted(best.describe(names), rival.describe(names), both));
        break;
      }
    }
    boolean byValues = !best.usual && !best.named;
    if (byValues && fixed < 0 && best.pair.isStars()) {
      throw new Fault(
          rows.get(0).line(),
          "no two columns give a network that is more than stars",
          "Export a column for each end of the edges, or name them with --src and --dst");
    }
    return new EndColumns(best.pair.first.column, best.pair.second.column, byValues);
  }

  private static List<Reading> readings(
      List<String> names, List<Integer> free, int fixed, List<Row> rows) {
    List<ColumnValues> columns = new ArrayList<>();
    List<Reading> readings = new ArrayList<>();
    List<Integer> tried = free.stream().filter(i -> i < MOST_COLUMNS || i == fixed).toList();
    for (int j = 0; j < tried.size(); j++) {
      int second = tried.get(j);
      columns.add(new ColumnValues(rows, second));
      for (int i = 0; i < j; i++) {
        int first = tried.get(i);
        if (fixed < 0 || fixed == first || fixed == second) {
          ColumnPair pair = new ColumnPair(columns.get(i), columns.get(j));
          boolean usual = readings.isEmpty();
          // The ends mostly stand first, or at least early and side by side.
          double place = usual ? 1.1 : -1.6 * Math.min(i, 3) - 2.7 * Math.min(j - i - 1, 2);
          double naming =
              second < names.size() ? ColumnNames.support(names.get(first), names.get(second)) : 0;
          readings.add(new Reading(pair, pair.evidence(usual) + place + naming, usual, naming > 0));
        }
      }
    }
    return readings;
  }

  static String describe(List<String> names, int source, int target) {
    return "columns " + ColumnNames.show(names, source) + " and " + ColumnNames.show(names, target);
  }
}
