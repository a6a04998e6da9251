package dev.percolate;

import dev.percolate.job.Job;
import dev.percolate.job.request.ArraySource;
import dev.percolate.job.request.Budget;
import dev.percolate.job.request.Command;
import dev.percolate.job.request.NetworkSource;
import dev.percolate.job.request.Options;
import dev.percolate.job.request.PathSource;
import dev.percolate.job.request.Request;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.graphx.Graph;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * The entry point: name a network, chain options, and end with {@link #analyze}, {@link
 * #threshold}, {@link #simulate}, {@link #spread} or {@link #protect}. Direction is ignored unless
 * it is asked for, and loops and repeats are dropped. Options are checked when the run starts, and
 * every failure is a {@link PercolateException}. An instance is for one thread, and can run any
 * number of times.
 *
 * @param <K> the type of the caller's ids
 */
public final class Percolate<K> extends RunOptions<K> {
  private final NetworkSource source;
  private final Ids<K> ids;
  private @Nullable SparkSession session;

  private Percolate(NetworkSource source, Ids<K> ids) {
    this.source = source;
    this.ids = ids;
  }

  /**
   * {@return a run on a file, folder or pattern}
   *
   * @param path local or on any Hadoop file system; the format is detected
   */
  public static Percolate<String> fromPath(String path) {
    return new Percolate<>(new PathSource(path), new Ids<>(String.class));
  }

  /**
   * {@return a run on edges in arrays}
   *
   * @param src one end of each edge
   * @param dst the other end
   * @param weights none, or one per edge for {@link #edgeProbability} or {@link #edgeExposure}
   */
  public static Percolate<Long> fromArrays(long[] src, long[] dst, double... weights) {
    return new Percolate<>(
        new ArraySource(src, dst, weights.length == 0 ? null : weights), new Ids<>(Long.class));
  }

  /**
   * {@return a run on an RDD of edges}
   *
   * @param <K> the type of the ids
   * @param pairs the two ends of each edge
   * @param type String, Long, Integer or Short
   */
  public static <K> Percolate<K> fromPairs(JavaRDD<Tuple2<K, K>> pairs, Class<K> type) {
    return new Percolate<>(SparkBridge.pairs(pairs, type), new Ids<>(type))
        .set(Options.CONTEXT, SparkBridge.engine(pairs.context()));
  }

  /**
   * {@return a run on a GraphX graph}
   *
   * @param graph all its vertices count, and its edge attributes can serve as weights
   */
  public static Percolate<Long> fromGraph(Graph<?, ?> graph) {
    return new Percolate<>(GraphBridge.source(graph), new Ids<>(Long.class))
        .set(Options.CONTEXT, SparkBridge.engine(GraphBridge.context(graph)));
  }

  /**
   * {@return a run on a DataFrame}
   *
   * @param edges has the columns {@code src} and {@code dst}, both strings or of one integer type
   */
  public static Percolate<Object> fromDataFrame(Dataset<Row> edges) {
    Ids<Object> ids = FrameBridge.ids(edges);
    Percolate<Object> run = new Percolate<>(FrameBridge.source(edges, ids.type()), ids);
    run.session = edges.sparkSession();
    return run.set(Options.CONTEXT, SparkBridge.engine(FrameBridge.context(edges)));
  }

  /**
   * Sets the values of p. Without any, a grid follows the threshold.
   *
   * @param values probabilities, in any order
   * @return this
   */
  public Percolate<K> p(double... values) {
    return set(Options.P, Arrays.stream(values).boxed().toList());
  }

  /**
   * Keeps each node's results for {@link #analyze}.
   *
   * @param on whether to
   * @return this
   */
  public Percolate<K> nodes(boolean on) {
    return set(Options.NODES, on);
  }

  /**
   * Keeps the messages of {@link #analyze}, for {@link Result#messageRdd} and the {@link #out}
   * folder.
   *
   * @param on whether to
   * @return this
   */
  public Percolate<K> messages(boolean on) {
    return set(Options.MESSAGES, on);
  }

  /**
   * Adds the distribution of small-cluster sizes to {@link #analyze}.
   *
   * @param most the largest size, up to 1000
   * @return this
   */
  public Percolate<K> sizes(int most) {
    return set(Options.SIZES, most);
  }

  /**
   * Adds each node's non-backtracking centrality.
   *
   * @param on whether to
   * @return this
   */
  public Percolate<K> centrality(boolean on) {
    return set(Options.CENTRALITY, on);
  }

  /**
   * Sets the number of simulated runs. Without this call, the run chooses it.
   *
   * @param count the number of runs; 0 for 100 in simulate, and for none in analyze and spread
   * @param seed with the number of runs, decides what they find
   * @return this
   */
  public Percolate<K> runs(int count, long seed) {
    return set(Options.RUNS, count).seed(seed);
  }

  /**
   * Sets the seed of the simulation, and leaves the number of runs as it is.
   *
   * @param seed any number; 1 by default
   * @return this
   */
  public Percolate<K> seed(long seed) {
    return set(Options.SEED, seed);
  }

  /**
   * Lets nodes fail in place of edges.
   *
   * @param on whether to
   * @return this
   */
  public Percolate<K> site(boolean on) {
    return set(Options.MODEL, on ? "site" : "bond");
  }

  /**
   * Lets each edge lead from its first end to its second only. A repeat is then the same arc again.
   *
   * @param on whether to
   * @return this
   */
  public Percolate<K> directed(boolean on) {
    return set(Options.DIRECTED, on);
  }

  /**
   * Makes nodes unequal.
   *
   * @param probabilities of being present; 1 for a node that is left out
   * @return this
   */
  public Percolate<K> nodeProbabilities(Map<? extends K, Double> probabilities) {
    Map<String, Double> byName = new HashMap<>();
    probabilities.forEach((id, value) -> byName.put(String.valueOf(id), value));
    return set(Options.NODE_PROBABILITIES, byName);
  }

  /**
   * Does the same from a file, which may be larger than any one machine.
   *
   * @param path a table of names and probabilities
   * @return this
   */
  public Percolate<K> nodeProbabilitiesListed(String path) {
    return set(Options.NODE_PROBABILITY, path);
  }

  /**
   * Names the nodes at which a spread starts.
   *
   * @param nodes their ids
   * @return this
   */
  public Percolate<K> sources(Collection<? extends K> nodes) {
    return set(Options.SOURCE_NAMES, nodes.stream().map(String::valueOf).toList());
  }

  /**
   * Does the same for the nodes in a file.
   *
   * @param path a name a line
   * @return this
   */
  public Percolate<K> sourcesListed(String path) {
    return set(Options.SOURCES, path);
  }

  /**
   * Opens an edge of weight w with probability p w.
   *
   * @param column where w is; any name for arrays and graphs
   * @return this
   */
  public Percolate<K> edgeProbability(String column) {
    return set(Options.EDGE_PROBABILITY, column);
  }

  /**
   * Opens an edge of weight w with probability 1 − (1 − p)^w.
   *
   * @param column where w is; any name for arrays and graphs
   * @return this
   */
  public Percolate<K> edgeExposure(String column) {
    return set(Options.EDGE_EXPOSURE, column);
  }

  /**
   * Gives a repeated pair the sum of its weights, in place of the largest.
   *
   * @param on whether to
   * @return this
   */
  public Percolate<K> sumDuplicates(boolean on) {
    return set(Options.DUPLICATES, on ? "sum" : "max");
  }

  /**
   * Keeps only the largest component, as it is before any removal.
   *
   * @param on whether to
   * @return this
   */
  public Percolate<K> largestComponent(boolean on) {
    return set(Options.LARGEST_COMPONENT, on);
  }

  /**
   * Takes the edges of some nodes away. They still count as nodes.
   *
   * @param nodes their ids
   * @return this
   */
  public Percolate<K> remove(Collection<? extends K> nodes) {
    return set(Options.REMOVE_NAMES, nodes.stream().map(String::valueOf).toList());
  }

  /**
   * Does the same for the nodes in a file.
   *
   * @param path a name a line, or a {@code protect.csv}
   * @return this
   */
  public Percolate<K> removeListed(String path) {
    return set(Options.REMOVE, path);
  }

  /**
   * Lets {@link #protect} aim at the measured giant cluster, in place of the threshold.
   *
   * @param on whether to; it is measured at the one {@link #p}, or else at 1
   * @return this
   */
  public Percolate<K> minimizeGiant(boolean on) {
    return set(Options.MINIMIZE, on ? "giant" : "lambda");
  }

  /**
   * Lets {@link #simulate} take nodes out one by one, at the one {@link #p} or else at 1.
   *
   * @param nodes their ids, in order
   * @return this
   */
  public Percolate<K> order(List<? extends K> nodes) {
    return orderByDegree(false)
        .set(Options.ORDER_NAMES, nodes.stream().map(String::valueOf).toList());
  }

  /**
   * Does the same for the nodes in a file.
   *
   * @param path a name a line, or a {@code protect.csv}
   * @return this
   */
  public Percolate<K> orderListed(String path) {
    return orderByDegree(false).set(Options.ORDER, path.equals("degree") ? "./degree" : path);
  }

  /**
   * Does the same for all nodes, by falling degree.
   *
   * @param on whether to; off forgets any order
   * @return this
   */
  public Percolate<K> orderByDegree(boolean on) {
    return set(Options.ORDER_NAMES, null).set(Options.ORDER, on ? "degree" : null);
  }

  /** {@return the threshold and the curve} */
  public Result<K> analyze() {
    return run(Command.ANALYZE);
  }

  /** {@return the threshold} */
  public Result<K> threshold() {
    return run(Command.THRESHOLD);
  }

  /** {@return the threshold and a simulation} */
  public Result<K> simulate() {
    return run(Command.SIMULATE);
  }

  /** {@return how far a spread gets from the {@link #sources}, predicted and measured} */
  public Result<K> spread() {
    return run(Command.SPREAD);
  }

  /**
   * {@return the nodes whose removal raises the threshold most, by a heuristic; see also {@link
   * #minimizeGiant}}
   *
   * @param count how many to choose
   */
  public Result<K> protect(int count) {
    return protect(new Budget(count, false));
  }

  /**
   * {@return the same for a share of the nodes, rounded down but at least one}
   *
   * @param share above 0 and at most 1
   */
  public Result<K> protectShare(double share) {
    return protect(new Budget(share, true));
  }

  private Result<K> protect(Budget budget) {
    return set(Options.BUDGET, budget).run(Command.PROTECT);
  }

  @Override
  Percolate<K> self() {
    return this;
  }

  private Result<K> run(Command command) {
    Request request = settings.request(command, source);
    return new Result<>(Job.run(request, listener), ids, request, session);
  }
}
