package dev.percolate.simulate.run;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What some runs found, added up.
 *
 * <p>Run r belongs to batch r mod {@link #BATCHES}. A task makes all runs of a batch, and batches
 * stay apart until the end, so no rounding depends on how many tasks there were. The batches are
 * also what is resampled for the error of the threshold.
 */
public final class ClusterSums implements Serializable {
  public static final int BATCHES = 64;
  private static final long serialVersionUID = 1L;

  /** What is averaged at each point of the curve. All are numbers of nodes. */
  public enum Quantity {
    /** The largest cluster, or with direction all that it reaches. */
    GIANT,
    /** With direction, all that reaches the largest cluster. */
    OUTBREAK,
    SECOND_LARGEST,
    /** Σs² / Σs over all clusters but the largest, in the runs that have any. */
    SMALL_SIZE
  }

  /**
   * The runs of one batch.
   *
   * @param moments by point and quantity
   * @param profile the second-largest cluster at each mark, summed over the runs
   */
  private record Batch(List<Map<Quantity, Moments>> moments, long[] profile)
      implements Serializable {
    Moments of(int point, Quantity quantity) {
      return Objects.requireNonNull(moments.get(point).get(quantity));
    }
  }

  private final Levels levels;
  private final @Nullable Batch[] batches = new Batch[BATCHES];

  /** By point and size, the sum over the runs of the number of clusters, and of its square. */
  private final double[][] clusters;

  private final double[][] squaredClusters;

  /** No runs yet. */
  public ClusterSums(Levels levels) {
    this.levels = levels;
    clusters = new double[levels.points()][levels.sizes() + 1];
    squaredClusters = new double[levels.points()][levels.sizes() + 1];
  }

  /** Notes a run's second-largest cluster, if the level is a mark of the threshold's grid. */
  public void addMark(int run, int level, long second) {
    if (levels.mark(level) >= 0) {
      batch(run).profile[levels.mark(level)] += second;
    }
  }

  /** Notes an undirected run at a point of the curve. */
  public void addPoint(int run, int level, Census census) {
    add(run, level, Quantity.GIANT, (double) census.largest());
    add(run, level, Quantity.SECOND_LARGEST, (double) census.second());
    long small = census.present() - census.largest();
    if (small > 0) {
      add(run, level, Quantity.SMALL_SIZE, census.smallSquares() / (double) small);
    }
    for (int size = 1; size <= levels.sizes(); size++) {
      double count = (double) census.ofSize()[size];
      clusters[levels.point(level)][size] += count;
      squaredClusters[levels.point(level)][size] += count * count;
    }
  }

  /** Notes a directed run at a point of the curve. */
  public void addPoint(int run, int level, long reached, long reaching, long second) {
    add(run, level, Quantity.GIANT, (double) reached);
    add(run, level, Quantity.OUTBREAK, (double) reaching);
    add(run, level, Quantity.SECOND_LARGEST, (double) second);
  }

  /** Adds the runs of another, and returns this. */
  public ClusterSums addAll(ClusterSums other) {
    for (int b = 0; b < BATCHES; b++) {
      Batch theirs = other.batches[b];
      if (theirs != null) {
        Batch ours = batch(b);
        Arrays.setAll(ours.profile, mark -> ours.profile[mark] + theirs.profile[mark]);
        for (int point = 0; point < ours.moments.size(); point++) {
          for (Quantity quantity : Quantity.values()) {
            ours.of(point, quantity).addAll(theirs.of(point, quantity));
          }
        }
      }
    }
    for (int point = 0; point < clusters.length; point++) {
      for (int size = 1; size <= levels.sizes(); size++) {
        clusters[point][size] += other.clusters[point][size];
        squaredClusters[point][size] += other.squaredClusters[point][size];
      }
    }
    return this;
  }

  /** A quantity at a point, over all runs. */
  public Moments of(int point, Quantity quantity) {
    Moments all = new Moments();
    made().forEach(batch -> all.addAll(batch.of(point, quantity)));
    return all;
  }

  /** The mean number of small clusters of a size, over this many runs. */
  public double clusters(int point, int size, int runs) {
    return clusters[point][size] / runs;
  }

  /** The standard error of that mean; NaN after a single run. */
  public double clustersError(int point, int size, int runs) {
    double mean = clusters(point, size, runs);
    return Math.sqrt(Math.max(0, squaredClusters[point][size] / runs - mean * mean) / (runs - 1));
  }

  /** For each batch, the second-largest cluster at each mark, summed over its runs. */
  public List<long[]> profiles() {
    return made().stream().map(Batch::profile).toList();
  }

  private List<Batch> made() {
    List<Batch> made = new ArrayList<>();
    for (Batch batch : batches) {
      if (batch != null) {
        made.add(batch);
      }
    }
    return made;
  }

  private void add(int run, int level, Quantity quantity, double value) {
    batch(run).of(levels.point(level), quantity).add(value);
  }

  private Batch batch(int run) {
    Batch batch = batches[run % BATCHES];
    if (batch == null) {
      List<Map<Quantity, Moments>> moments = new ArrayList<>();
      while (moments.size() < levels.points()) {
        Map<Quantity, Moments> point = new EnumMap<>(Quantity.class);
        for (Quantity quantity : Quantity.values()) {
          point.put(quantity, new Moments());
        }
        moments.add(point);
      }
      batch = new Batch(moments, new long[levels.marks().count()]);
      batches[run % BATCHES] = batch;
    }
    return batch;
  }
}
