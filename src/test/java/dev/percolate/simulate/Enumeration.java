package dev.percolate.simulate;

import dev.percolate.graph.Model;
import java.util.Arrays;

/**
 * Exact averages on a tiny network at one p, from every set of present nodes and open links. It
 * takes its probabilities from the definitions, and shares no code with the product.
 */
final class Enumeration {
  /** By node: in the giant, or reached by it. */
  final double[] giant;

  final double[] outbreak;

  /** By node: present outside the giant, and the mean of that times its cluster's size. */
  final double[] small;

  final double[] smallSize;

  /** By size: the share of nodes in small clusters of that size. */
  final double[] sizes;

  /** By node: reached from the sources. */
  final double[] reached;

  /** By count: the chance that the sources reach exactly that many. */
  final double[] reachedCount;

  double secondLargest;
  private double withSmall;
  private double smallSizeSum;
  private final Scenario scenario;
  private final int n;

  Enumeration(Scenario scenario, double p) {
    this.scenario = scenario;
    n = scenario.nodes();
    giant = new double[n];
    outbreak = new double[n];
    small = new double[n];
    smallSize = new double[n];
    reached = new double[n];
    sizes = new double[n + 1];
    reachedCount = new double[n + 1];
    boolean site = scenario.model().site();
    double[] a = new double[n];
    Arrays.setAll(
        a, i -> scenario.sources().contains(i) ? 1 : scenario.presence()[i] * (site ? p : 1));
    boolean exposure = scenario.model().weighting() == Model.Weighting.EXPOSURE;
    double[] t =
        Arrays.stream(scenario.weights())
            .map(w -> site ? w : exposure ? 1 - Math.pow(1 - p, w) : p * w)
            .toArray();
    for (int present = 0; present < 1 << n; present++) {
      for (int open = 0; open < 1 << t.length && chance(a, present) > 0; open++) {
        double chance = chance(a, present) * chance(t, open);
        if (chance > 0) {
          add(chance, present, closure(present, open));
        }
      }
    }
  }

  double meanSmallSize() {
    return smallSizeSum / withSmall;
  }

  /** Where the second-largest cluster peaks, by ternary search. */
  static double peak(Scenario scenario) {
    double low = 0;
    double high = 1;
    while (high - low > 1e-4) {
      double third = (high - low) / 3;
      if (new Enumeration(scenario, low + third).secondLargest
          < new Enumeration(scenario, high - third).secondLargest) {
        low += third;
      } else {
        high -= third;
      }
    }
    return low;
  }

  private static double chance(double[] each, int chosen) {
    double chance = 1;
    for (int k = 0; k < each.length; k++) {
      chance *= has(chosen, k) ? each[k] : 1 - each[k];
    }
    return chance;
  }

  private static boolean has(int set, int member) {
    return (set >> member & 1) == 1;
  }

  /** For each node the set that it reaches, by Warshall's method. */
  private int[] closure(int present, int open) {
    int[] reach = new int[n];
    Arrays.setAll(reach, i -> present & 1 << i);
    for (int e = 0; e < scenario.from().length; e++) {
      int a = (int) scenario.from()[e];
      int b = (int) scenario.to()[e];
      if (has(open, e) && has(present, a) && has(present, b)) {
        reach[a] |= 1 << b;
        reach[b] |= scenario.directed() ? 0 : 1 << a;
      }
    }
    for (int via = 0; via < n; via++) {
      for (int i = 0; i < n; i++) {
        reach[i] |= has(reach[i], via) ? reach[via] : 0;
      }
    }
    return reach;
  }

  private void add(double chance, int present, int[] reach) {
    int spread = scenario.sources().stream().mapToInt(i -> reach[i]).reduce(0, (x, y) -> x | y);
    reachedCount[Integer.bitCount(spread)] += chance;
    int[] cluster = new int[n];
    for (int i = 0; i < n; i++) {
      reached[i] += has(spread, i) ? chance : 0;
      for (int j = 0; j < n; j++) {
        cluster[i] |= has(reach[i], j) && has(reach[j], i) ? 1 << j : 0;
      }
    }
    int largest = Arrays.stream(cluster).map(Integer::bitCount).max().orElseThrow();
    int[] tied =
        Arrays.stream(cluster)
            .filter(c -> c != 0 && Integer.bitCount(c) == largest)
            .distinct()
            .toArray();
    for (int core : tied) {
      addGiant(chance / tied.length, present, reach, cluster, core);
    }
  }

  private void addGiant(double chance, int present, int[] reach, int[] cluster, int core) {
    boolean counts = !scenario.directed() || Integer.bitCount(core) > 1;
    int second = 0;
    double squares = 0;
    for (int i = 0; i < n; i++) {
      giant[i] += counts && has(reach[Integer.numberOfTrailingZeros(core)], i) ? chance : 0;
      outbreak[i] += counts && (reach[i] & core) != 0 ? chance : 0;
      if (has(present & ~core, i)) {
        int size = Integer.bitCount(cluster[i]);
        second = Math.max(second, size);
        squares += size;
        small[i] += chance;
        smallSize[i] += chance * size;
        sizes[size] += chance / n;
      }
    }
    secondLargest += chance * second;
    if (second > 0) {
      withSmall += chance;
      smallSizeSum += chance * squares / Integer.bitCount(present & ~core);
    }
  }
}
