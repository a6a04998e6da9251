package dev.percolate.simulate.place;

import dev.percolate.engine.Shards;
import dev.percolate.simulate.run.NodeCounts;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Each node's counts over all runs so far, at some values of p. They stay with the blocks. */
public final class NodeTotals {
  private final NodeCounts.Kind kind;
  private final List<@Nullable Shards<NodeCounts>> slots = new ArrayList<>();

  /** No runs yet, at this many values of p. */
  public NodeTotals(NodeCounts.Kind kind, int count) {
    this.kind = kind;
    for (int slot = 0; slot < count; slot++) {
      slots.add(null);
    }
  }

  NodeCounts.Kind kind() {
    return kind;
  }

  /** The counts at one p, once a run has been made. Good until more runs are made. */
  public Shards<NodeCounts> at(int slot) {
    return Objects.requireNonNull(slots.get(slot));
  }

  /** Adds the counts of more runs, which are computed now. */
  void add(int slot, Shards<NodeCounts> more) {
    Shards<NodeCounts> last = slots.get(slot);
    slots.set(
        slot,
        last == null
            ? more.anchor()
            : Experiment.replace(
                last, last.zip(more, (block, a, b) -> NodeCounts.sum(List.of(a, b)))));
  }

  /** Frees the counts. */
  public void release() {
    for (Shards<NodeCounts> counts : slots) {
      if (counts != null) {
        counts.release();
      }
    }
  }
}
