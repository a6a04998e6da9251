package dev.percolate.simulate.place;

import dev.percolate.engine.Engine;
import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.graph.Counts;
import dev.percolate.graph.Model;
import dev.percolate.simulate.run.Draw;
import dev.percolate.simulate.run.Levels;
import dev.percolate.simulate.run.Links;
import dev.percolate.simulate.spread.SpreadDraw;
import java.io.Serializable;
import java.util.List;

/**
 * What all runs of a simulation share.
 *
 * @param taskMemory the bytes of heap that one task can count on, or all tasks in memory
 */
record Experiment(Network network, Dice dice, long taskMemory) {
  /** All that a task needs to repeat any run's throws. */
  record Dice(Model model, long seed) implements Serializable {
    Draw draw(Levels levels, int run, Links links) {
      return new Draw(model, levels, seed, run, links);
    }

    SpreadDraw pack(Levels levels, int pack, Links links) {
      return new SpreadDraw(model, levels, seed, pack, links);
    }
  }

  Engine engine() {
    return network.engine();
  }

  Counts counts() {
    return network.counts();
  }

  /** The bytes that one task can count on while all others work too. */
  long memoryEach() {
    return engine().inMemory() ? taskMemory / engine().parallelism() : taskMemory;
  }

  /** Where each block's nodes start when all are laid end to end, and where the last end. */
  int[] offsets() {
    List<Integer> counts = network.nodes().map((block, nodes) -> nodes.count()).collect();
    int[] offsets = new int[counts.size() + 1];
    for (int block = 0; block < counts.size(); block++) {
      offsets[block + 1] = Math.addExact(offsets[block], counts.get(block));
    }
    return offsets;
  }

  /** Holds the next state of some work, and frees the last. */
  static <T> Shards<T> replace(Shards<T> last, Shards<T> next) {
    Shards<T> held = next.anchor();
    last.release();
    return held;
  }
}
