package dev.percolate.job;

import dev.percolate.engine.Engine;
import dev.percolate.graph.Model;
import dev.percolate.read.ReadOptions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Everything that a run was asked to do, checked already. */
public record Request(
    Command command,
    Intake intake,
    Questions questions,
    Accuracy accuracy,
    Placement placement,
    Output output) {

  /** The four jobs on a network. */
  public enum Command {
    ANALYZE,
    THRESHOLD,
    SIMULATE,
    PROTECT
  }

  /**
   * Which network, and what may fail in it.
   *
   * @param removeFile a file of names of nodes that lose their edges
   * @param removeNames further such names
   */
  public record Intake(
      Source source,
      ReadOptions read,
      Model model,
      boolean sumRepeats,
      @Nullable String removeFile,
      List<String> removeNames,
      boolean largestComponent) {}

  /**
   * What is wanted beside the threshold.
   *
   * @param p the grid; empty for one that follows the threshold
   * @param sizes the largest cluster size to give a probability for; 0 for none
   * @param runs the number of simulated runs; 0 for none
   * @param budget the nodes to protect: a count, or a share if {@code budgetIsShare}
   */
  public record Questions(
      double[] p,
      boolean nodes,
      boolean messages,
      int sizes,
      boolean centrality,
      int runs,
      long seed,
      double budget,
      boolean budgetIsShare) {}

  /** How far to solve, and whether by plain power iteration. */
  public record Accuracy(double tolerance, long maxRounds, boolean power) {}

  /**
   * Where the work runs.
   *
   * @param engine auto, memory or spark
   * @param context makes an engine on the caller's Spark context, if there is one
   * @param partitions the number of blocks; 0 to choose
   */
  public record Placement(
      String engine,
      @Nullable Supplier<Engine> context,
      Map<String, String> sparkSettings,
      int partitions,
      @Nullable String checkpointDirectory,
      Duration checkpointInterval) {}

  /** Where and how results are written; nowhere if the folder is null. */
  public record Output(
      @Nullable String folder, boolean overwrite, boolean parquet, boolean rawIds) {}
}
