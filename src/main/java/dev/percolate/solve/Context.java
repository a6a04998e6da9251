package dev.percolate.solve;

import dev.percolate.engine.Network;
import dev.percolate.engine.Workspace;

/**
 * What every solve of a run shares.
 *
 * @param tolerance the target error
 * @param maxRounds the cap on passes over the edges for one solve
 * @param power whether thresholds come from plain power iteration
 */
public record Context(
    Workspaces workspaces, Watcher watcher, double tolerance, long maxRounds, boolean power) {
  /** Opens the workspace of a solve. Its name is the same in every run of the same job. */
  public interface Workspaces {
    Workspace open(Network network, String name);
  }

  /** Hears of every round. Solves may call it from several threads. */
  public interface Watcher {
    /** The error is NaN while there is no estimate. */
    void round(String solve, long round, double error);
  }

  /** A context with no checkpoints and no watcher. */
  public static Context plain(double tolerance, long maxRounds, boolean power) {
    return new Context(
        (network, name) -> network.engine().open(network),
        (solve, round, error) -> {},
        tolerance,
        maxRounds,
        power);
  }

  /** The same with a tolerance of at most this. */
  public Context within(double most) {
    return new Context(workspaces, watcher, Math.min(tolerance, most), maxRounds, power);
  }
}
