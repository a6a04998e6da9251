package dev.percolate.read.text;

import dev.percolate.read.io.Fault;
import dev.percolate.read.text.Sample.Row;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Chooses the two columns that hold the ends of the edges. Every pair is tried on the first rows.
 * Its score is the {@linkplain ColumnPair#plausibility plausibility} of the network that it gives,
 * times what its names and its place suggest. A close second is named in a warning.
 *
 * @param byValues whether the values overruled the first two columns
 */
record EndColumns(int source, int target, boolean byValues) {
  private static final int MOST_COLUMNS = 40;

  /** How much likelier the first two columns are than two other neighbours. */
  private static final double FIRST_TWO = 3;

  /** The lead in score at which the first two columns stand alone, and that at which others do. */
  private static final double KEEPS = 1.5;

  private static final double OVERRULES = 2.5;

  /** Below this lead the likelier reading cannot be told. */
  private static final double TIE = 1.1;

  private record Reading(ColumnPair pair, double score, boolean named) {}

  /**
   * Weighs the pairs of some columns.
   *
   * @param free the columns that may be ends, from left to right
   * @param fixed the one among them that the user gave as an end, or -1
   */
  static EndColumns choose(
      List<String> names, List<Integer> free, int fixed, List<Row> rows, List<String> warnings) {
    List<ColumnPair> pairs =
        pairs(free.subList(0, Math.min(free.size(), MOST_COLUMNS)), fixed, rows);
    boolean tree = pairs.stream().noneMatch(ColumnPair::isClean);
    List<Reading> readings = new ArrayList<>();
    for (ColumnPair pair : pairs) {
      int i = pair.first().column;
      int j = pair.second().column;
      double place =
          readings.isEmpty() ? FIRST_TWO : Math.pow(0.98, i + j) * (j == i + 1 ? 1 : 0.6);
      double naming = j < names.size() ? ColumnNames.support(names.get(i), names.get(j)) : 1;
      readings.add(
          new Reading(
              pair, pair.plausibility(readings.isEmpty(), tree) * place * naming, naming > 1));
    }
    Reading usual = readings.get(0);
    readings.sort(Comparator.comparingDouble(Reading::score).reversed());
    Reading best = isClear(readings.get(0), usual) ? readings.get(0) : usual;
    readings.remove(best);
    boolean overruled = !best.equals(usual);
    for (Reading rival : readings) {
      if (leavesDoubt(best, rival, usual)) {
        String both = flags(best.pair()) + " or " + flags(rival.pair());
        boolean tie =
            !rival.equals(usual)
                && (best.score() < TIE * rival.score()
                    || (best.pair().isWeak() && rival.pair().isTwoSided()));
        if (overruled && fixed < 0 && !best.named() && (best.pair().shared() == 0 || tie)) {
          throw new Fault(
              rows.get(0).line(),
              "two pairs of columns are equally likely to be the ends of the edges",
              "Give " + both);
        }
        warnings.add(
            "The edges are read from "
                + describe(names, best.pair().first().column, best.pair().second().column)
                + ", but "
                + describe(names, rival.pair().first().column, rival.pair().second().column)
                + " give a network too. Choose with "
                + both
                + ".");
        break;
      }
    }
    return new EndColumns(
        best.pair().first().column, best.pair().second().column, overruled && !best.named());
  }

  /** Whether the evidence for a reading is enough to overrule the first two columns. */
  private static boolean isClear(Reading top, Reading usual) {
    ColumnPair first = usual.pair();
    return top.named()
        || (first.isTwoSided()
            ? !top.pair().isWeak()
            : first.shared() == 0 || top.score() >= KEEPS * usual.score());
  }

  /** Whether a reading that lost must be named to the user. */
  private static boolean leavesDoubt(Reading best, Reading rival, Reading usual) {
    ColumnPair chosen = best.pair();
    ColumnPair other = rival.pair();
    boolean overruled = !best.equals(usual);
    boolean sameSize = other.nodes() == chosen.nodes() && other.links() == chosen.links();
    if (other.matches(chosen) || (sameSize && best.named())) {
      return false;
    }
    boolean lostTree = other.isTree() && rival.equals(usual) && chosen.overlap() < 0.4;
    boolean stars = chosen.hasRowId() && chosen.shared() == 0 && other.isTree();
    boolean evener = chosen.shared() == 0 && other.balance() > Math.max(0.8, chosen.balance());
    boolean lostSides =
        other.isTwoSided() && (evener || (chosen.isWeak() && other.balance() > 0.5));
    boolean dust =
        other.shared() == 0
            && (!overruled || ((other.hasRowId() || !rival.equals(usual)) && chosen.shared() > 0));
    double lead = overruled || chosen.loops() > 0 ? OVERRULES : KEEPS;
    return (!best.named() && (lostTree || stars || lostSides))
        || (!dust && best.score() < lead * rival.score());
  }

  private static List<ColumnPair> pairs(List<Integer> free, int fixed, List<Row> rows) {
    Map<String, Integer> dictionary = new HashMap<>();
    List<ColumnValues> columns = new ArrayList<>();
    List<ColumnPair> pairs = new ArrayList<>();
    for (int column : free) {
      ColumnValues values = new ColumnValues(rows, column, dictionary);
      for (ColumnValues earlier : columns) {
        if (fixed < 0 || fixed == column || fixed == earlier.column) {
          pairs.add(ColumnPair.of(earlier, values));
        }
      }
      columns.add(values);
    }
    return pairs;
  }

  private static String flags(ColumnPair pair) {
    return "--src " + (pair.first().column + 1) + " --dst " + (pair.second().column + 1);
  }

  static String describe(List<String> names, int source, int target) {
    return "columns " + ColumnNames.show(names, source) + " and " + ColumnNames.show(names, target);
  }
}
