package dev.percolate.engine.spark;

import dev.percolate.engine.Engine;
import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.engine.Step;
import dev.percolate.engine.Workspace;
import dev.percolate.engine.memory.MemoryEngine;

/**
 * A solve on a network that is one small block, run on the driver. One task would do all the work
 * anyway, and a Spark job costs a thousand times as much as a pass over a town's roads. What the
 * solve hands over goes back to Spark.
 *
 * @param spark the engine of the network
 * @param inner the workspace on the driver's copy of it
 */
record DriverWorkspace(Engine spark, Workspace inner) implements Workspace {
  /** The driver's copy of a network of one block. The names stay where they are. */
  static Network fetch(Network network) {
    Engine memory = new MemoryEngine(1);
    var parts = network.nodes().with(network.edges()).with(network.membership()).collect().get(0);
    return new Network(
        memory,
        network.counts(),
        memory.shards(1, block -> parts.left().left()),
        memory.shards(1, block -> parts.left().right()),
        network.names(),
        memory.shards(1, block -> parts.right()));
  }

  private static Shards<State> move(Shards<State> state, Engine to) {
    State only = state.collect().get(0);
    return to.shards(1, block -> only);
  }

  @Override
  public <R> R run(Step<R> step) {
    return inner.run(step);
  }

  @Override
  public void load(Shards<State> state) {
    inner.load(move(state, new MemoryEngine(1)));
  }

  @Override
  public Shards<State> state() {
    return move(inner.state(), spark);
  }

  @Override
  public Shards<State> finish(int[] nodeSlots, int[] edgeSlots) {
    return move(inner.finish(nodeSlots, edgeSlots), spark).anchor();
  }

  @Override
  public void close() {
    inner.close();
  }
}
