package dev.percolate.engine.memory;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.engine.Slots;
import dev.percolate.engine.Step;
import dev.percolate.engine.Workspace;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.graph.NodeBlock;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs steps in place. A vector that is sent or received has room for the block's ghosts behind its
 * own nodes, so blocks read from and write to each other's vectors with no packet in between.
 */
final class MemoryWorkspace implements Workspace {
  private final Workers workers;
  private final Slots.Pool pool;
  private final Network network;
  private final List<NodeBlock> nodeBlocks;
  private final List<EdgeBlock> edgeBlocks;
  private final Step.Nodes[] nodes;
  private final Slots[] edges;

  MemoryWorkspace(Workers workers, Slots.Pool pool, Network network) {
    this.workers = workers;
    this.pool = pool;
    this.network = network;
    nodeBlocks = network.nodes().collect();
    edgeBlocks = network.edges().collect();
    nodes = new Step.Nodes[nodeBlocks.size()];
    edges = new Slots[nodes.length];
    for (int b = 0; b < nodes.length; b++) {
      start(b, State.empty());
    }
  }

  private void start(int b, State state) {
    NodeBlock block = nodeBlocks.get(b);
    nodes[b] =
        new Step.Nodes(
            block,
            network.membership().collect().get(b),
            new Slots(state.nodes(), block.count(), pool));
    edges[b] = new Slots(state.edges(), edgeBlocks.get(b).size(), pool);
  }

  @Override
  public <R> R run(Step<R> step) {
    int[] sends = step.sends();
    int[] receives = step.receives();
    int stride = step.stride();
    Step.Edges[] passes = new Step.Edges[nodes.length];

    workers.each(nodes.length, b -> passes[b] = prepare(step, b, sends, receives, stride));
    if (receives.length > 0) {
      workers.each(nodes.length, b -> pass(step, b, passes, stride));
      workers.each(nodes.length, b -> fold(step, b, passes, stride));
    }
    return MemoryShards.make(workers, nodes.length, b -> step.after(nodes[b])).reduce(step::merge);
  }

  private Step.Edges prepare(Step<?> step, int b, int[] sends, int[] receives, int stride) {
    step.before(nodes[b]);
    int length = stride * edgeBlocks.get(b).width();
    double[][] in = new double[sends.length][];
    double[][] out = new double[receives.length][];
    for (int k = 0; k < in.length; k++) {
      in[k] = nodes[b].slots().write(sends[k], length);
    }
    for (int k = 0; k < out.length; k++) {
      out[k] = nodes[b].slots().replace(receives[k], length);
    }
    return new Step.Edges(edgeBlocks.get(b), in, out, edges[b]);
  }

  private void pass(Step<?> step, int b, Step.Edges[] passes, int stride) {
    Step.Edges mine = passes[b];
    for (int owner = 0; owner < passes.length; owner++) {
      int start = stride * mine.block().start(owner);
      for (int k = 0; k < mine.in().length; k++) {
        nodeBlocks.get(owner).pick(b, passes[owner].in()[k], stride, mine.in()[k], start);
      }
    }
    for (int k = 0; k < mine.out().length; k++) {
      step.combine(step.receives()[k]).reset(mine.out()[k]);
    }
    step.pass(mine);
  }

  private void fold(Step<?> step, int b, Step.Edges[] passes, int stride) {
    double[][] mine = passes[b].out();
    for (int sender = 0; sender < passes.length; sender++) {
      int start = stride * passes[sender].block().start(b);
      for (int k = 0; k < mine.length; k++) {
        step.combine(step.receives()[k])
            .fold(nodeBlocks.get(b).routes()[sender], passes[sender].out()[k], start, mine[k]);
      }
    }
  }

  @Override
  public void load(Shards<State> state) {
    for (int b = 0; b < nodes.length; b++) {
      start(b, state.collect().get(b));
    }
  }

  @Override
  public Shards<State> state() {
    List<State> states = new ArrayList<>();
    for (int b = 0; b < nodes.length; b++) {
      states.add(new State(nodes[b].slots().vectors(), edges[b].vectors()));
    }
    return new MemoryShards<>(workers, states);
  }

  @Override
  public Shards<State> finish(int[] nodeSlots, int[] edgeSlots) {
    Shards<State> kept = state().map((b, state) -> state.only(nodeSlots, edgeSlots));
    empty(nodeSlots, edgeSlots);
    return kept;
  }

  @Override
  public void close() {
    empty(Slots.NONE, Slots.NONE);
  }

  private void empty(int[] keptNodeSlots, int[] keptEdgeSlots) {
    for (int b = 0; b < nodes.length; b++) {
      nodes[b].slots().dropAllBut(keptNodeSlots);
      edges[b].dropAllBut(keptEdgeSlots);
    }
  }
}
