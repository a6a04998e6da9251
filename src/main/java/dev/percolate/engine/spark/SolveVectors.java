package dev.percolate.engine.spark;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.engine.Workspace.State;
import dev.percolate.engine.spark.RoundTasks.Call;
import dev.percolate.engine.spark.RoundTasks.Folded;
import dev.percolate.engine.spark.RoundTasks.Own;
import dev.percolate.engine.spark.RoundTasks.Passed;
import dev.percolate.graph.NodeBlock;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The vectors of all open solves on one network: one RDD of node vectors and one of edge vectors,
 * each replaced by a round that changes it. The edge vectors are the messages, by directed edge.
 *
 * <p>Every few rounds both are anchored, and all older state and shuffle files are deleted, so
 * time, memory and disk stay flat. Spark rebuilds what a lost executor held from the last anchor.
 * In local mode nothing can be lost and anchoring needs no job, so it follows every round.
 */
final class SolveVectors {
  private static final int ROUNDS_PER_ANCHOR = 8;
  private static final long MANY_GHOSTS = 10_000_000;

  /** The current generation of one of the two RDDs. */
  private final class Generation {
    private Shards<Vectors> vectors = none;

    /** What is cached for it: the vectors, and whatever their stage made beside them. */
    private SparkShards<?> holder = none;

    private boolean anchored = true;

    void advance(SparkShards<?> nextHolder, Shards<Vectors> next, boolean nextAnchored) {
      retire(holder, anchored);
      holder = nextHolder;
      vectors = next;
      anchored = nextAnchored;
    }

    void anchor(Shards<Vectors> next) {
      SparkShards<Vectors> copy = SparkShards.cast(next).anchor();
      advance(copy, copy, true);
    }
  }

  private final Network network;
  private final boolean local;
  private final boolean cacheStages;
  private final SparkShards<Vectors> none;
  private final Generation nodes;
  private final Generation edges;
  private final Set<Integer> open = new HashSet<>();

  /** What only the lineage back to the last anchor still needs. */
  private final List<SparkShards<?>> retired = new ArrayList<>();

  private boolean edgesCarryPackets;
  private long rounds;

  /** See {@link RoundTasks#cached} for {@code cacheStages}. */
  SolveVectors(Network network, boolean cacheStages) {
    this.network = network;
    this.cacheStages = cacheStages;
    local = network.engine().oneProcess();
    none =
        SparkShards.cast(network.engine().shards(network.counts().blocks(), b -> Vectors.none()));
    nodes = new Generation();
    edges = new Generation();
  }

  synchronized void join(int solve) {
    open.add(solve);
  }

  /** Tells whether that was the last solve, in which case everything is released. */
  synchronized boolean leave(int solve) {
    open.remove(solve);
    if (open.isEmpty()) {
      retired.addAll(List.of(nodes.holder, edges.holder));
      releaseRetired();
    }
    return open.isEmpty();
  }

  /** Other solves may be reading the generation before, so it stays until the next anchoring. */
  synchronized void load(int solve, Shards<State> state) {
    nodes.anchor(nodes.vectors.zip(state, (b, all, one) -> all.with(solve, one.nodes())));
    edges.anchor(edges.vectors.zip(state, (b, all, one) -> all.with(solve, one.edges())));
  }

  /** One solve's vectors. Without those of the edges, which may lie on disk, if none is wanted. */
  synchronized Shards<State> state(int solve, boolean withEdges) {
    return nodes.vectors.zip(
        withEdges ? edges.vectors : none,
        (b, own, arcs) -> new State(own.of(solve), arcs.of(solve)));
  }

  /** Runs a round as one Spark job, and returns each call's results by block. */
  synchronized List<List<Object>> run(List<Call> calls) {
    RoundTasks tasks = new RoundTasks(new ArrayList<>(calls), new HashSet<>(open), cacheStages);
    List<List<Object>> shares =
        calls.stream().anyMatch(Call::passes)
            ? withPass(tasks)
            : finish(own(nodes.vectors).map((b, own) -> tasks.fold(own, List.of())));
    if (local || rounds % ROUNDS_PER_ANCHOR == 0) {
      anchor();
    }
    List<List<Object>> results = new ArrayList<>();
    while (results.size() < calls.size()) {
      int k = results.size();
      results.add(shares.stream().map(block -> block.get(k)).toList());
    }
    return results;
  }

  private List<List<Object>> withPass(RoundTasks tasks) {
    boolean writes = tasks.calls().stream().anyMatch(call -> call.step().writesEdges());
    boolean reads = writes || tasks.calls().stream().anyMatch(call -> call.step().readsEdges());
    if (reads && !writes && edgesCarryPackets && network.counts().ghosts() > MANY_GHOSTS) {
      // The round that wrote the edge vectors cached its packets with them. Rounds that only read
      // come in long runs, and each would read those from disk again.
      edges.anchor(edges.vectors);
      edgesCarryPackets = false;
    }
    int blocks = none.count();

    // The join: node values go to the edges that reach those nodes.
    SparkShards<Vectors> prepared =
        holdIf(cacheStages, own(nodes.vectors).map((b, own) -> tasks.prepare(own)));
    Shards<Shards.Both<NodeBlock, Vectors>> senders = network.nodes().with(prepared);
    Shards<List<double[][]>> joined =
        senders.exchange(blocks, (b, both) -> tasks.send(both.left(), both.right()));
    if (cacheStages) {
      joined =
          joined.zip(
              senders,
              (b, packets, both) ->
                  RoundTasks.withPacket(packets, b, tasks.ownPacket(both.left(), both.right())));
    }
    SparkShards<Passed> passed =
        holdIf(
            writes || cacheStages,
            network
                .edges()
                .with(joined)
                .zip(
                    reads ? edges.vectors : none,
                    (b, both, old) -> tasks.pass(both.left(), both.right(), old)));

    // The aggregate: what the edges give goes back to the nodes' owners.
    Shards<List<double[][]>> given = passed.exchange(blocks, tasks::sendBack);
    if (cacheStages) {
      given =
          given.zip(
              passed, (b, packets, own) -> RoundTasks.withPacket(packets, b, own.packets().get(b)));
    }
    List<List<Object>> shares =
        finish(
            own(cacheStages ? prepared : nodes.vectors)
                .zip(given, (b, own, packets) -> tasks.fold(own, packets)));

    if (writes) {
      edges.advance(passed, passed.map((b, block) -> block.vectors()), false);
      edgesCarryPackets = true;
    } else if (cacheStages) {
      retire(passed, false);
    }
    if (cacheStages) {
      retire(prepared, false);
    }
    return shares;
  }

  private Shards<Own> own(Shards<Vectors> vectors) {
    return network
        .nodes()
        .with(network.membership())
        .zip(vectors, (b, both, own) -> new Own(both.left(), both.right(), own));
  }

  private static <T> SparkShards<T> holdIf(boolean hold, Shards<T> shards) {
    return hold ? SparkShards.cast(shards).hold() : SparkShards.cast(shards);
  }

  /** Runs the job, and moves on to the new node vectors. */
  private List<List<Object>> finish(Shards<Folded> next) {
    SparkShards<Folded> folded = holdIf(true, next);
    List<List<Object>> shares =
        folded.map((b, block) -> block.shares()).collect(", round " + ++rounds);
    nodes.advance(folded, folded.map((b, block) -> block.vectors()), false);
    return shares;
  }

  private void retire(SparkShards<?> old, boolean anchored) {
    if (!anchored && !local) {
      old.evict();
    }
    retired.add(old);
  }

  private void anchor() {
    for (Generation generation : List.of(nodes, edges)) {
      if (!generation.anchored && local) {
        generation.holder.cutLineage();
        generation.anchored = true;
      } else if (!generation.anchored) {
        generation.anchor(generation.vectors);
      }
    }
    edgesCarryPackets &= local;
    releaseRetired();
  }

  private void releaseRetired() {
    retired.forEach(Shards::release);
    retired.clear();
  }
}
