package dev.percolate;

import dev.percolate.engine.Shards;
import dev.percolate.job.ArcValues;
import dev.percolate.job.Findings;
import dev.percolate.job.Job;
import dev.percolate.job.NodeValues;
import dev.percolate.job.request.Options;
import dev.percolate.job.request.Request;
import dev.percolate.solve.protect.Protection;
import dev.percolate.write.Json;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * The answers of one run. The plain values stay valid for good. The per-node results are held by
 * the engine, and can be used until {@link #close}.
 *
 * @param <K> the type of the caller's ids
 */
public final class Result<K> implements AutoCloseable {
  private final Job.Outcome outcome;
  private final Findings findings;
  private final Ids<K> ids;
  private final boolean perNode;
  private final boolean perEdge;
  private final @Nullable SparkSession session;
  private boolean closed;

  Result(Job.Outcome outcome, Ids<K> ids, Request request, @Nullable SparkSession session) {
    this.outcome = outcome;
    this.findings = outcome.findings();
    this.ids = ids;
    this.perNode = request.get(Options.NODES);
    this.perEdge = request.get(Options.MESSAGES);
    this.session = session;
  }

  /** {@return the number of nodes, those without edges included} */
  public long nodeCount() {
    return findings.network().counts().nodes();
  }

  /** {@return the number of edges, without loops and repeats} */
  public long edgeCount() {
    return findings.network().counts().edges();
  }

  /** {@return the number of arcs; twice the edges unless the run was {@link Percolate#directed}} */
  public long arcCount() {
    return findings.network().counts().arcs();
  }

  /** {@return whether the run was {@link Percolate#directed}} */
  public boolean isDirected() {
    return findings.network().counts().directed();
  }

  /** {@return the number of nodes at which a {@link Percolate#spread} started} */
  public long sourceCount() {
    return findings.network().counts().sources();
  }

  /** {@return the threshold and its rougher estimates} */
  public Threshold threshold() {
    return Values.threshold(findings.thresholds());
  }

  /** {@return the prediction by rising p; empty unless the run was {@link Percolate#analyze}} */
  public List<CurvePoint> curve() {
    return Values.curve(findings);
  }

  /** {@return the measurements by rising p; empty if nothing was simulated} */
  public List<SimulatedPoint> simulation() {
    return Values.simulation(findings.simulated());
  }

  /** {@return the number of runs behind {@link #simulation} or {@link #spread}} */
  public int simulatedRuns() {
    return findings.runs();
  }

  /** {@return how the prediction fared against the simulation; empty unless there were both} */
  public Optional<Check> check() {
    return Values.check(findings);
  }

  /** {@return the nodes reached by rising p; empty unless the run was {@link Percolate#spread}} */
  public List<SpreadPoint> spread() {
    return Values.spread(findings.spread());
  }

  /**
   * {@return whether {@link NodeResult#simulated} has values}
   *
   * <p>It has with {@link Percolate#nodes} on, in simulate, and in analyze if runs were asked for
   * or the check failed.
   */
  public boolean hasSimulatedNodes() {
    return findings.simulated() != null && findings.simulated().perNode();
  }

  /** {@return the p at which the simulated second-largest cluster peaks, or NaN} */
  public double simulatedThreshold() {
    return Values.measuredThreshold(findings.simulated()).value();
  }

  /** {@return the standard error of {@link #simulatedThreshold}, or NaN} */
  public double simulatedThresholdError() {
    return Values.measuredThreshold(findings.simulated()).error();
  }

  /** {@return the nodes that {@link Percolate#protect} chose, best first} */
  public List<K> protectedNodes() {
    Protection protection = findings.protection();
    return protection == null
        ? List.of()
        : protection.chosen().plan().nodes().stream().map(node -> ids.parse(node.name())).toList();
  }

  /** {@return what removing them does; empty unless the run was {@link Percolate#protect}} */
  public Optional<ProtectionEffect> protection() {
    return Optional.ofNullable(findings.protection()).map(ProtectionEffect::new);
  }

  /** {@return the giant cluster as nodes go; empty unless a simulation was given an order} */
  public Optional<RemovalCurve> removal() {
    return Optional.ofNullable(findings.removal()).map(RemovalCurve::new);
  }

  /** {@return the non-backtracking eigenvalue without the {@link #protectedNodes}} */
  public double lambdaAfterProtection() {
    return findings.lambdaAfterProtection();
  }

  /** {@return whether every solve reached its tolerance; if not, the values are not final} */
  public boolean converged() {
    return findings.converged();
  }

  /** {@return what bears on how far to trust these results} */
  public List<String> warnings() {
    return outcome.log().warnings();
  }

  /** {@return those of the warnings that say how the input may have been meant otherwise} */
  public List<String> inputWarnings() {
    return outcome.log().inputWarnings();
  }

  /** {@return the text of {@code summary.json}} */
  public String summaryJson() {
    return Json.write(outcome.summary());
  }

  /** {@return the folder that the results were written to, if one was named} */
  public Optional<String> folder() {
    return Optional.ofNullable(outcome.folder());
  }

  /**
   * Passes each node's results to an action on this thread, in no set order. On Spark this brings
   * them to the driver one partition at a time; {@link #nodeRdd} leaves them where they are.
   *
   * @param action what to do with each
   */
  public void forEachNode(Consumer<? super NodeResult<K>> action) {
    if (onSpark()) {
      SparkBridge.forEach(values(), ids, action);
    } else {
      values().collect().forEach(block -> ids.results(block).forEachRemaining(action));
    }
  }

  /** {@return each node's results, for a run on Spark} */
  public JavaRDD<NodeResult<K>> nodeRdd() {
    requireSpark("Use forEachNode");
    return SparkBridge.rdd(values(), ids);
  }

  /**
   * {@return the messages by directed edge, for a run on Spark with {@link Percolate#messages} on}
   * A key is the source and then the target, and an undirected edge has one for each direction.
   */
  public JavaPairRDD<Tuple2<K, K>, EdgeMessages> messageRdd() {
    requireSpark("Read its messages table");
    Request.require(
        perEdge && !findings.curve().isEmpty(),
        "No messages were kept. Call messages(true) before analyze().");
    requireOpen();
    return SparkBridge.messages(ArcValues.of(findings), ids);
  }

  /**
   * {@return the same as a row per directed edge and p} The columns are {@code src}, {@code dst},
   * {@code p}, {@code h} and {@code h_prime}.
   */
  public Dataset<Row> messageFrame() {
    double[] grid = curve().stream().mapToDouble(CurvePoint::p).toArray();
    return FrameBridge.messages(session, messageRdd(), ids, grid);
  }

  /**
   * {@return a row per node and p, for a run on Spark with {@link Percolate#nodes} on} The columns
   * are {@code id}, {@code p}, {@code giant_probability} and {@code mean_small_size}; with
   * direction, also {@code outbreak_probability}.
   */
  public Dataset<Row> nodeFrame() {
    return frame(
        curve().stream().mapToDouble(CurvePoint::p),
        List.of("giant_probability", "mean_small_size", "outbreak_probability")
            .subList(0, isDirected() ? 3 : 2),
        (node, k) ->
            new double[] {
              node.giantProbability(k), node.meanSmallSize(k), node.outbreakProbability(k)
            });
  }

  /** {@return the same for what was measured, with the columns of {@code simulated_nodes}} */
  public Dataset<Row> simulatedNodeFrame() {
    List<String> columns =
        List.of(
            "giant_probability",
            "giant_probability_stderr",
            "mean_small_size",
            "outbreak_probability");
    return frame(
        simulation().stream().filter(point -> hasSimulatedNodes()).mapToDouble(SimulatedPoint::p),
        columns.subList(0, isDirected() ? 4 : 3),
        (node, k) -> {
          SimulatedNode own = node.simulated(k);
          return new double[] {
            own.giantProbability(),
            own.giantProbabilityError(),
            own.meanSmallSize(),
            own.outbreakProbability()
          };
        });
  }

  /** {@return the same for a {@link Percolate#spread}, with the columns of {@code reached}} */
  public Dataset<Row> reachedFrame() {
    return frame(
        spread().stream().mapToDouble(SpreadPoint::p),
        List.of("predicted_probability", "probability", "probability_stderr"),
        (node, k) -> {
          ReachedNode own = node.reached(k);
          return new double[] {
            own.predictedProbability(), own.probability(), own.probabilityError()
          };
        });
  }

  private Dataset<Row> frame(DoubleStream grid, List<String> columns, FrameBridge.Cells cells) {
    Request.require(perNode, "No per-node values were kept. Call nodes(true) first.");
    return FrameBridge.nodes(session, nodeRdd(), ids, grid.toArray(), columns, cells);
  }

  /** Frees all that the run has cached. A Spark context is stopped only if the run started it. */
  @Override
  public void close() {
    closed = true;
    outcome.platform().close();
  }

  private boolean onSpark() {
    return !findings.network().engine().inMemory();
  }

  private void requireSpark(String otherwise) {
    Request.require(
        onSpark(),
        "This run was in memory, so it has no RDD. " + otherwise + ", or give it a Spark context.");
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("The result is closed, and its per-node values are gone.");
    }
  }

  private Shards<NodeValues> values() {
    requireOpen();
    return NodeValues.of(findings, perNode);
  }
}
