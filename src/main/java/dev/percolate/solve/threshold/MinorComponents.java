package dev.percolate.solve.threshold;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.graph.Keys;
import dev.percolate.graph.LongIndex;
import dev.percolate.graph.Membership;
import dev.percolate.graph.NodeBlock;
import dev.percolate.graph.NodeInputs;
import dev.percolate.graph.PlainNetwork;
import dev.percolate.graph.components.KeyedRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;

/** Moves each small component that has a cycle into one task, as rows of its edges. */
final class MinorComponents {
  /**
   * A row: the label; and for each end its number, its presence and the weight of the arc into it.
   */
  private static final int WIDTH = 7;

  private MinorComponents() {}

  /** The rows of all components with a cycle but these, each component's in one shard. */
  static Shards<long[]> rows(Network network, Set<Long> majors) {
    Shards<long[]> rows =
        network
            .spread(
                network
                    .membership()
                    .zip(network.nodes(), (index, part, nodes) -> marks(part, nodes, majors)))
            .map((index, both) -> rows(both.left(), both.right()[0], both.right()[1]));
    return KeyedRows.group(rows, WIDTH, rows.count());
  }

  /** Hands each component in a shard of rows to an action, with its label. */
  static void forEach(long[] rows, boolean directed, BiConsumer<Long, PlainNetwork> action) {
    LongIndex labels = new LongIndex();
    List<Keys> starts = new ArrayList<>();
    for (int at = 0; at < rows.length; at += WIDTH) {
      int component = labels.add(rows[at]);
      if (component == starts.size()) {
        starts.add(new Keys(4, false));
      }
      starts.get(component).add(at);
    }
    for (int c = 0; c < starts.size(); c++) {
      action.accept(labels.key(c), network(rows, starts.get(c).toArray(), directed));
    }
  }

  /** Each node's label if its component is to be moved, else -1; and its number. */
  private static double[][] marks(Membership part, NodeBlock nodes, Set<Long> majors) {
    double[] byRow = new double[part.label().length];
    Arrays.setAll(
        byRow,
        row ->
            part.edges()[row] >= part.nodes()[row] && !majors.contains(part.label()[row])
                ? (double) part.label()[row]
                : -1);
    double[][] marks = new double[2][nodes.count()];
    for (int i = 0; i < nodes.count(); i++) {
      marks[0][i] = byRow[part.of()[i]];
      marks[1][i] = (double) nodes.id(i);
    }
    return marks;
  }

  private static long[] rows(EdgeBlock block, double[] labels, double[] numbers) {
    Keys rows = new Keys(0, false);
    for (int e = 0; e < block.size(); e++) {
      if (labels[block.from()[e]] >= 0) {
        rows.add((long) labels[block.from()[e]]);
        for (int arc = 2 * e; arc < 2 * e + 2; arc++) {
          rows.add((long) numbers[block.head(arc)]);
          rows.add(Double.doubleToLongBits(block.presence(block.head(arc))));
          rows.add(Double.doubleToLongBits(block.hasArc(arc) ? block.arcWeight(arc) : Double.NaN));
        }
      }
    }
    return rows.toArray();
  }

  private static PlainNetwork network(long[] rows, long[] starts, boolean directed) {
    LongIndex nodes = new LongIndex();
    int[][] ends = new int[2][starts.length];
    double[] weights = new double[directed ? 2 * starts.length : starts.length];
    byte[] arcBits = new byte[starts.length];
    double[] presence = new double[starts.length + 1];
    for (int arc = 0; arc < 2 * starts.length; arc++) {
      int at = (int) starts[arc / 2] + 1 + 3 * (arc % 2);
      int head = nodes.add(rows[at]);
      ends[arc % 2][arc / 2] = head;
      presence[head] = Double.longBitsToDouble(rows[at + 1]);
      double weight = Double.longBitsToDouble(rows[at + 2]);
      if (!Double.isNaN(weight)) {
        weights[directed ? arc : arc / 2] = weight;
        arcBits[arc / 2] |= (byte) (1 << (arc % 2));
      }
    }
    return new PlainNetwork(
        nodes.size(),
        ends[0],
        ends[1],
        weights,
        directed ? arcBits : null,
        new NodeInputs(Arrays.copyOf(presence, nodes.size()), null));
  }
}
