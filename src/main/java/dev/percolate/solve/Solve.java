package dev.percolate.solve;

import dev.percolate.engine.Network;
import dev.percolate.engine.Step;
import dev.percolate.engine.Workspace;

/** One solve in progress: its workspace, and the count of its passes over the edges. */
public final class Solve implements AutoCloseable {
  private final Context context;
  private final String name;
  private final Workspace workspace;
  private long rounds;
  private double error = Double.NaN;

  public Solve(Context context, Network network, String name) {
    this.context = context;
    this.name = name;
    this.workspace = context.workspaces().open(network, name);
  }

  public double[] run(Step step) {
    double[] results = workspace.run(step);
    if (step.receives().length > 0) {
      context.watcher().round(name, ++rounds, error);
    }
    return results;
  }

  /** Notes the latest estimate of the error, and returns it. */
  public double estimate(double latest) {
    error = latest;
    return latest;
  }

  /** Whether this many more passes are allowed. */
  public boolean allows(int passes) {
    return passes <= context.maxRounds() - rounds;
  }

  public long rounds() {
    return rounds;
  }

  public double tolerance() {
    return context.tolerance();
  }

  public Workspace workspace() {
    return workspace;
  }

  @Override
  public void close() {
    workspace.close();
  }
}
