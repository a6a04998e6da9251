package dev.percolate.engine.spark;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.engine.Workspace.State;
import dev.percolate.engine.spark.Round.Call;
import dev.percolate.engine.spark.Round.Folded;
import dev.percolate.engine.spark.Round.Lanes;
import dev.percolate.engine.spark.Round.Own;
import dev.percolate.engine.spark.Round.Passed;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The state of all open solves on one network: one RDD of node vectors and one of edge vectors,
 * replaced by each round that changes them.
 *
 * <p>Every few rounds the lineage is cut at a replicated copy, and all older state and shuffle
 * files are deleted, so time, memory and disk stay flat. Spark rebuilds what a lost executor held
 * from the last cut.
 */
final class Convoy {
  private static final int ROUNDS_PER_CUT = 8;
  private static final long MANY_GHOSTS = 10_000_000;

  /** The current generation of one of the two RDDs, and what is held for it. */
  private static final class Track {
    private final List<SparkShards<?>> sinceCut = new ArrayList<>();
    private Shards<Lanes> lanes;

    Track(Shards<Lanes> empty) {
      lanes = empty;
    }

    /** Moves on. Of the generations since the last cut, only the first and last stay cached. */
    void advance(SparkShards<?> held, Shards<Lanes> next) {
      if (sinceCut.size() > 1) {
        sinceCut.get(sinceCut.size() - 1).unpersist();
      }
      sinceCut.add(held);
      lanes = next;
    }

    /** Releases all but the last generations. */
    void release(int kept) {
      while (sinceCut.size() > kept) {
        sinceCut.remove(0).release();
      }
    }
  }

  private final Network network;
  private final int roundsPerCut;
  private final Set<Integer> open = new HashSet<>();
  private final Track nodes;
  private final Track edges;
  private boolean edgesUncut;
  private boolean edgesCarryPackets;
  private int age;
  private long rounds;

  Convoy(Cluster cluster, Network network) {
    this.network = network;
    roundsPerCut = cluster.spark().isLocal() ? 1 : ROUNDS_PER_CUT;
    int blocks = network.counts().blocks();
    nodes = new Track(SparkShards.make(cluster, blocks, index -> Lanes.empty()));
    edges = new Track(SparkShards.make(cluster, blocks, index -> Lanes.empty()));
  }

  synchronized void join(int lane) {
    open.add(lane);
  }

  /** Tells whether that was the last lane, in which case everything is released. */
  synchronized boolean leave(int lane) {
    open.remove(lane);
    if (open.isEmpty()) {
      nodes.release(0);
      edges.release(0);
    }
    return open.isEmpty();
  }

  /** Other lanes may be reading the current generation, so it is released only at the next cut. */
  synchronized void load(int lane, Shards<State> state) {
    SparkShards<Lanes> withNodes =
        SparkShards.cast(nodes.lanes.zip(state, (b, all, one) -> all.with(lane, one.nodes())))
            .anchor();
    SparkShards<Lanes> withEdges =
        SparkShards.cast(edges.lanes.zip(state, (b, all, one) -> all.with(lane, one.edges())))
            .anchor();
    nodes.sinceCut.add(withNodes);
    nodes.lanes = withNodes;
    edges.sinceCut.add(withEdges);
    edges.lanes = withEdges;
    edgesUncut = false;
    age = roundsPerCut;
  }

  synchronized Shards<State> state(int lane) {
    return nodes.lanes.zip(edges.lanes, (b, own, arcs) -> new State(own.of(lane), arcs.of(lane)));
  }

  /** Runs one Spark job, and returns each call's results. */
  synchronized List<double[]> run(List<Call> calls) {
    Round round = new Round(calls, new HashSet<>(open));
    boolean cut = ++age >= roundsPerCut;
    boolean writes = calls.stream().anyMatch(call -> call.step().writesEdges());
    boolean reads = calls.stream().anyMatch(call -> call.step().readsEdges());
    if (reads && !writes && edgesCarryPackets && network.counts().ghosts() > MANY_GHOSTS) {
      // The round that wrote the edge vectors cached its packets with them. Rounds that only read
      // come in long runs, and each would read those from disk again.
      SparkShards<Lanes> bare = SparkShards.cast(edges.lanes.keep());
      edges.advance(bare, bare);
      edgesUncut = roundsPerCut > 1;
      edgesCarryPackets = false;
    }
    Shards<Own> own =
        network
            .nodes()
            .with(network.membership())
            .zip(nodes.lanes, (b, both, lanes) -> new Own(both.left(), both.right(), lanes));
    SparkShards<Passed> passed = null;
    Shards<Folded> next;
    if (calls.stream().anyMatch(call -> call.step().receives().length > 0)) {
      passed = pass(round, reads, own.exchange(own.count(), (b, block) -> round.send(block)));
      if (writes) {
        passed.hold(cut);
      }
      next =
          own.zip(
              passed.exchange(own.count(), (b, block) -> block.packets()),
              (b, block, received) -> round.fold(block, received));
    } else {
      next = own.map((b, block) -> round.fold(block, List.of()));
    }
    SparkShards<Folded> folded = SparkShards.cast(next).hold(cut);
    List<List<double[]>> shares =
        folded.map((b, block) -> block.shares()).collect(", round " + ++rounds);

    nodes.advance(folded, folded.map((b, block) -> block.lanes()));
    if (passed != null && writes) {
      if (cut) {
        passed.completeCut();
      }
      edges.advance(passed, passed.map((b, block) -> block.lanes()));
      edgesUncut = !cut;
      edgesCarryPackets = true;
    }
    if (cut) {
      cutBehind();
    }
    List<double[]> results = new ArrayList<>();
    for (Call call : calls) {
      int k = results.size();
      results.add(call.step().merge(shares.stream().map(block -> block.get(k)).toList()));
    }
    return results;
  }

  private SparkShards<Passed> pass(Round round, boolean reads, Shards<List<double[][]>> received) {
    if (reads) {
      return SparkShards.cast(
          network
              .edges()
              .with(received)
              .zip(edges.lanes, (b, both, lanes) -> round.pass(both.left(), both.right(), lanes)));
    }
    return SparkShards.cast(
        network.edges().zip(received, (b, block, in) -> round.pass(block, in, Lanes.empty())));
  }

  private void cutBehind() {
    if (edgesUncut) {
      SparkShards<Lanes> anchored = SparkShards.cast(edges.lanes).anchor();
      edges.advance(anchored, anchored);
      edgesUncut = false;
    }
    nodes.release(1);
    edges.release(1);
    age = 0;
  }
}
