package dev.percolate.checkpoint;

import dev.percolate.checkpoint.FormatOne.Place;
import dev.percolate.checkpoint.Journal.Entry;
import dev.percolate.graph.Counts;
import dev.percolate.graph.Model;
import dev.percolate.graph.Model.Weighting;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a {@link Journal} of format 1 has found, under the names of format 2.
 *
 * <p>That format holds no results, only what the steps of its solvers returned. So this class
 * repeats the little that those solvers did between steps. Its step names, slots and constants are
 * those of the stored data, and must not follow today's solvers.
 */
final class JournalReading {
  private final Journal journal;
  private final Counts counts;
  private final Model model;
  private final FormatOne.Settings settings;
  private final Map<String, Double> numbers = new HashMap<>();
  private final Map<String, Place> vectors = new HashMap<>();
  private final long rounds;
  private boolean finished;

  JournalReading(
      String name,
      Journal journal,
      Counts counts,
      Model model,
      FormatOne.Settings settings,
      long cap) {
    this.journal = journal;
    this.counts = counts;
    this.model = model;
    this.settings = settings;
    this.rounds = passes();
    boolean forCurve = settings.command().equals("ANALYZE");
    double tolerance = forCurve ? Math.min(1e-8, settings.tolerance()) : settings.tolerance();
    if (name.startsWith("threshold") || name.equals("adjacency bound")) {
      eigenvalue(name.startsWith("threshold"), tolerance);
    } else if (name.startsWith("weighted threshold")) {
      weightedThreshold(tolerance, cap);
    } else if (name.startsWith("p = ")) {
      point(Double.parseDouble(name.substring("p = ".length())), cap);
    } else if (name.startsWith("sizes at p = ")) {
      sizes(cap);
    }
    if (journal.checksums().isEmpty()) {
      vectors.clear();
    }
  }

  boolean finished() {
    return finished;
  }

  long rounds() {
    return rounds;
  }

  Map<String, Double> numbers() {
    return numbers;
  }

  Map<String, Place> vectors() {
    return vectors;
  }

  /**
   * The steps that passed over the edges. Conjugate gradients, whose rounds return three values,
   * had steps without a pass too. Those are known by the next one, which repeats their residual, or
   * by ending the solve.
   */
  private long passes() {
    List<Entry> entries = journal.entries();
    long passes =
        journal.count(
            "FirstMessages",
            "Sweep",
            "Linearize",
            "NewtonStep",
            "SizeSweep",
            "Peel",
            "Hop",
            "Derivatives",
            "CircleSweep");
    for (int k = 0; k < entries.size(); k++) {
      Entry entry = entries.get(k);
      Entry next = k + 1 < entries.size() ? entries.get(k + 1) : null;
      boolean passless =
          entry.results().length == 3
              && next != null
              && (!next.is("Round") || next.results()[1] == entry.results()[1]);
      passes +=
          (entry.is("Round") && !passless) || (entry.is("Coupling") && model.weighted()) ? 1 : 0;
    }
    return passes;
  }

  private void finish(double tolerance) {
    finished = true;
    numbers.put(Save.TOLERANCE, tolerance);
  }

  /** A round returned xᵀx, xᵀDx, xᵀAx and the squared residual: first of 4 values, or among 19. */
  private void eigenvalue(boolean nonBacktracking, double tolerance) {
    double[] sums = journal.last().results();
    boolean power = sums.length == 4;
    double plain = sums[0];
    double degrees = sums[power ? 1 : 6] / plain;
    double coupled = sums[power ? 2 : 12] / plain;
    double root = Math.sqrt(coupled * coupled - 4 * (degrees - 1));
    double value = nonBacktracking ? (coupled + root) / 2 : coupled;
    double slope = value * (nonBacktracking ? root : 1);
    double rounding = 1e-14 * (nonBacktracking ? value : 1) * coupled;
    double distance = Math.max(0, Math.sqrt(sums[sums.length - 1] / plain) - rounding) / slope;
    if (plain > 0) {
      vectors.put("eigenvector", new Place(false, 1));
    }
    if (distance <= 10 * tolerance && rounding / slope <= 10 * tolerance) {
      finish(tolerance);
      numbers.putAll(Map.of("value", value, "error", distance * distance, "residual", distance));
    }
  }

  /**
   * The p was not stored. It follows from the secant steps, each a "Coupling" and then rounds of 19
   * values, and from the steering of a power iteration, whose rounds returned 6.
   */
  private void weightedThreshold(double tolerance, long cap) {
    double safe = reaching(1 / Math.sqrt(counts.degreeSquares()));
    double p = safe;
    double below = 0;
    double above = Double.NaN;
    double last = 0;
    double lastExcess = -1;
    double found = Double.NaN;
    List<Entry> entries = journal.entries();
    for (int k = 0; k < entries.size(); k++) {
      double[] sums = entries.get(k).results();
      boolean solved =
          k + 1 < entries.size()
              ? entries.get(k + 1).results().length != 19
              : journal.checksums().isEmpty();
      if (sums.length == 19 && solved) {
        double excess = sums[12] / sums[6] - 1;
        below = excess < 0 ? p : below;
        above = excess < 0 ? above : p;
        double next = p - excess * (p - last) / (excess - lastExcess);
        if (!(next >= below && next <= (Double.isNaN(above) ? Double.MAX_VALUE : above))) {
          next = Double.isNaN(above) ? 2 * p : (below + above) / 2;
        }
        found =
            excess < 0 && p == 1
                ? Double.POSITIVE_INFINITY
                : Math.abs(next / p - 1) <= tolerance ? next : Double.NaN;
        last = p;
        lastExcess = excess;
        p = Math.min(next, reaching(0.999));
      }
    }
    double[] sums = journal.last().results();
    if (sums.length == 6) {
      p = steered(Math.max(safe, below));
      found =
          sums[5] == 0 && model.weighting() == Weighting.PROBABILITY ? Double.POSITIVE_INFINITY : p;
    } else if (sums.length != 19 || sums[0] > 0) {
      vectors.put("eigenvector", new Place(false, 1));
    }
    numbers.put("p", Math.min(1, p));
    if (journal.checksums().isEmpty() && rounds < cap - 3 && !Double.isNaN(found)) {
      finish(tolerance);
      numbers.putAll(Map.of("value", 1 / found, "error", tolerance / 10, "residual", 0.0));
    }
  }

  private double steered(double start) {
    boolean exposure = model.weighting() == Weighting.EXPOSURE;
    double dose = exposure ? -Math.log1p(-start) : start;
    double next = dose;
    double found = dose;
    boolean first = true;
    for (Entry entry : journal.entries()) {
      double[] sums = entry.results();
      if (sums.length == 6) {
        double steer =
            first || !(sums[0] > 0)
                ? 0
                : Math.max(-2, Math.min(2, -Math.log(sums[0] / sums[1]) * sums[1] / sums[2]));
        found = dose * Math.exp(steer);
        dose = next;
        next = dose * Math.exp(steer / 4);
        first = false;
      }
    }
    return exposure ? -Math.expm1(-found) : found;
  }

  private double reaching(double t) {
    return model.weighting() == Weighting.EXPOSURE
        ? Math.min(1 - 1e-12, -Math.expm1(Math.log1p(-t) / counts.mostWeight()))
        : Math.min(1, t / counts.mostWeight());
  }

  /** "Totals" ended a solve, with Σ (1 − G), Σ G x, Σ G, Σ x and the number of sizes. */
  private void point(double p, long cap) {
    if (journal.last().is("Totals")) {
      double[] sums = journal.last().results();
      // A solve that ran out of rounds has no sizes but infinite ones.
      if (rounds == 0 || (sums[4] > 0 && (Double.isFinite(sums[3]) || rounds < cap - 3))) {
        finish(settings.tolerance());
        numbers.putAll(
            Map.of(
                "reached",
                sums[0],
                "mean small size",
                sums[1] / sums[2],
                "node-averaged size",
                sums[3] / sums[4]));
        vectors.putAll(
            Map.of("probability", new Place(false, 0), "mean size", new Place(false, 1)));
        if (settings.messages()) {
          vectors.putAll(Map.of("h", new Place(true, 0), "h_prime", new Place(true, 1)));
        }
      }
      return;
    }
    double logLeastClosed = model.logClosed(p, counts.mostWeight());
    boolean logs = Double.isFinite(logLeastClosed) && logLeastClosed < Math.log(1e-100);
    boolean started = journal.count("FirstMessages") > 0;
    boolean linear = journal.count("Ones") > 0;
    // The last "Linearize", or the one before "Ones", may have dropped the messages. G tells them.
    if (started
        && (linear || journal.last().is("Linearize") || journal.count("Derivatives") > 0)
        && !logs) {
      vectors.put("G", new Place(false, 0));
    } else if (started && journal.count("Derivatives") == 0) {
      vectors.put(logs ? "log H" : "H", new Place(true, 0));
    }
    if (linear && !journal.last().is("Ones")) {
      vectors.put("x", new Place(false, 1));
    } else if (journal.last().is("SizeSweep") && !vectors.containsKey("G")) {
      vectors.put("y", new Place(true, 1));
    }
  }

  /**
   * Points of the circle came in groups: some "CircleSweep"s, then a "Transform" with its terms.
   */
  private void sizes(long cap) {
    int most = settings.sizes();
    int half = (3 * most + 1) / 2 + 1;
    int width = (int) Math.min(half, 1 + (1 << 20) / (1L + counts.mostBlockEdges()));
    int done = 0;
    int sweeps = 0;
    for (Entry entry : journal.entries()) {
      if (entry.is("CircleSweep")) {
        sweeps++;
      } else if (sweeps >= cap && sweeps < most) {
        // The group was cut off, so its terms are wrong.
        numbers.clear();
        return;
      } else {
        for (int size = 1; size <= most; size++) {
          numbers.merge("nodes in size " + size, entry.results()[size - 1], Double::sum);
        }
        done = entry.is("Certain") ? half : Math.min(half, done + width);
        sweeps = 0;
      }
    }
    numbers.putAll(
        Map.of(
            "largest size",
            (double) most,
            "points done",
            (double) done,
            "sweeps",
            (double) sweeps));
    for (int size = 1; settings.nodes() && done > 0 && size <= most; size++) {
      vectors.put("size " + size, new Place(false, size - 1));
    }
    for (int k = 0; sweeps > 0 && k < Math.min(width, half - done); k++) {
      vectors.put(
          "F at point " + (done + k), new Place(false, (settings.nodes() ? most : 0) + 2 * k));
      vectors.put("H at point " + (done + k), new Place(true, k + 1));
    }
    if (done == half) {
      finish(settings.tolerance());
    }
  }
}
