package dev.percolate.solve;

import dev.percolate.checkpoint.Checkpoints;
import org.jspecify.annotations.Nullable;

/**
 * What every solve of a run shares.
 *
 * @param tolerance the target error
 * @param maxRounds the cap on passes over the edges for one solve
 * @param power whether thresholds come from plain power iteration
 */
public record Context(
    @Nullable Checkpoints checkpoints,
    Watcher watcher,
    double tolerance,
    long maxRounds,
    boolean power) {
  /** Hears of every round. Solves may call it from several threads. */
  public interface Watcher {
    /** The error is NaN while there is no estimate. */
    void round(String solve, long round, double error);
  }

  /** A context with no checkpoints and no watcher. */
  public static Context plain(double tolerance, long maxRounds, boolean power) {
    return new Context(null, (solve, round, error) -> {}, tolerance, maxRounds, power);
  }

  /** The same with a tolerance of at most this. */
  public Context within(double most) {
    return new Context(checkpoints, watcher, Math.min(tolerance, most), maxRounds, power);
  }
}
