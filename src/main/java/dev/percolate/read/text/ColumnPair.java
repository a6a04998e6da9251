package dev.percolate.read.text;

import dev.percolate.sets.UnionFind;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * The network that the first rows give if two columns are its ends.
 *
 * <p>Its evidence is in natural logarithms of odds, so a lead of 3 is 20 to 1. A language model
 * chose the terms. Most weights, here and for a pair's place in {@link EndColumns}, are rounded
 * from its logistic regression on generated tables of one row to thousands: random, tree, grid,
 * contact and bipartite networks and the starts of published ones, among made-up ids, times,
 * layers, classes and weights. So the odds are those of that mixture, not of the files that people
 * have. It set the other weights, those of names and the leads that decide by judgement. The
 * project has neither those tables nor the script, so the fit cannot be repeated.
 *
 * <p>To mend a misread table, add it to {@code DetectionTest.ends}, compare the {@link #evidence}
 * of the right pair with that of the chosen one term by term, and move the weight that misleads.
 * Then run {@code mvn test -Dtest='DetectionTest,LayoutsTest'}, which prints how many of 3,000
 * layouts were right, in doubt or refused, and fails if one is misread in silence. Layouts of its
 * kinds were part of the fit, so try other seeds and tables of your own too.
 */
final class ColumnPair {
  final ColumnValues first;
  final ColumnValues second;

  private final int rows;
  private final int nodes;

  /** The values that occur in both columns. */
  final int shared;

  private final int loops;

  /** The rows that have the ends of an earlier row. */
  private final int repeats;

  private final int components;
  private final boolean forest;

  ColumnPair(ColumnValues first, ColumnValues second) {
    this.first = first;
    this.second = second;
    int[] ends = ends(first, second);
    rows = ends.length / 2;
    nodes = Arrays.stream(ends).max().orElse(0) + 1;
    shared = first.counts.size() + second.counts.size() - nodes;
    UnionFind joined = new UnionFind(nodes);
    Set<Integer> links = new HashSet<>();
    int meetings = 0;
    for (int i = 0; i < ends.length; i += 2) {
      if (ends[i] == ends[i + 1]) {
        meetings++;
      } else if (links.add(ends[i] * nodes + ends[i + 1])) {
        joined.union(ends[i], ends[i + 1]);
      }
    }
    loops = meetings;
    repeats = rows - loops - links.size();
    components = (int) Arrays.stream(joined.roots()).distinct().count();
    forest = nodes - components == links.size();
  }

  /** The two ends of each row, with the nodes numbered in the order in which they appear. */
  private static int[] ends(ColumnValues source, ColumnValues target) {
    Map<String, Integer> numbers = new HashMap<>();
    int[] ends = new int[2 * source.cells.size()];
    for (int i = 0; i < ends.length; i++) {
      String name = (i % 2 == 0 ? source : target).cells.get(i / 2);
      ends[i] = numbers.computeIfAbsent(name, absent -> numbers.size());
    }
    return ends;
  }

  /** Whether two pairs give one network, as a column and its copy do, or ids and their labels. */
  boolean matches(ColumnPair other) {
    int[] ends = ends(first, second);
    return Arrays.equals(ends, ends(other.first, other.second))
        || Arrays.equals(ends, ends(other.second, other.first));
  }

  /** Whether the network is nothing but several trees. */
  boolean isDust() {
    return components > 1 && forest;
  }

  /**
   * Whether each of several rows hangs a new node on a hub, as the id or the label of the row does.
   */
  boolean isStars() {
    boolean leaves = second.counts.size() == rows && first.likeness(second) < 0.5;
    return rows > 4 && shared == 0 && (first.counts.size() == rows || leaves);
  }

  /**
   * How much the values speak for this reading.
   *
   * @param usual whether these are the first two columns, where dates and decimals are names too as
   *     far as both have them
   */
  double evidence(boolean usual) {
    double fewer = Math.min(first.counts.size(), second.counts.size());
    double balance = fewer / Math.max(first.counts.size(), second.counts.size());
    double reach =
        (Math.min(first.most, second.most) + 2) / (Math.max(first.most, second.most) + 2);
    // The ends are written alike, are about as many, and are numbered about as high.
    double odds = 2 * first.likeness(second) * (1 + balance + 2 * reach);
    odds -= 6 * (first.unfitness + second.unfitness) * (usual ? 1 - shared / fewer : 1);
    // A layer or a relation has few values, and a clock ticks in even steps.
    odds += 1.8 * Math.log(Math.min(1, fewer / (2 * Math.sqrt(rows))));
    odds -= first.step != second.step && Math.max(first.step, second.step) > 1 ? 1.8 : 0;
    // Unrelated columns meet in a row as often as chance has it, repeat pairs and leave dust. They
    // hardly give one tree.
    double chanceLoops = first.chanceLoops(second);
    odds += loops == 0 ? Math.min(4, chanceLoops) : 3 * loops >= chanceLoops ? -3 : 0;
    odds -= repeats > 0 ? 1.8 : 0;
    odds -= 1.8 * Math.log(Math.min(components, 8));
    odds += components == 1 && forest ? 1.1 * Math.log1p(Math.min(shared, 10)) : 0;
    return odds + rows / (rows + 8.0) * evidenceOfManyRows();
  }

  /** What a few rows show by chance, so that it counts only as they grow. */
  private double evidenceOfManyRows() {
    // Contacts repeat their pairs too, but more than chance has it, or with the same nodes on both
    // sides.
    double chanceRepeats = rows * (rows - 1) / 2.0 * first.collision() * second.collision();
    double odds = repeats == 0 ? 0 : -4.2 * Math.min(1, (chanceRepeats + 0.5) / (repeats + 0.5));
    odds *= loops == 0 ? 1 - 0.7 * shared / nodes : 1;
    // An id differs in every row and mostly stands first. It never falls, and nor does a time.
    odds -= first.counts.size() == rows ? 6 : 0;
    odds -= second.counts.size() == rows && first.runs > 1 ? 3.4 : 0; // A star needs new leaves.
    odds -= (first.sorted ? 2.5 : 0) + (second.sorted ? 2.5 : 0);
    // Lists are grouped by their source, and the second side of a bipartite one is often numbered
    // after the first.
    odds += 2 * Math.max(-2, Math.min(2, Math.log((double) second.runs / first.runs)));
    return odds + (second.least == first.most + 1 ? 2.2 : 0);
  }
}
