package dev.percolate.graph.components;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.graph.Component;
import dev.percolate.graph.LongIndex;
import dev.percolate.graph.Membership;
import dev.percolate.graph.load.Subnetwork;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * A network's connected components.
 *
 * @param network the network with its membership, which the caller releases
 * @param cyclic how many components have a cycle
 * @param majors the largest component and the few others that are too large for one task
 */
public record Components(Network network, long count, long cyclic, List<Component> majors) {

  private static final int LEAST_MAJOR_EDGES = 100_000;
  private static final Component NONE = new Component(-1, 0, 0);

  /** The counts of one shard of the components. */
  private record Subtotal(long count, long cyclic, Component largest, List<Component> large)
      implements Serializable {}

  /** Finds the components. */
  public static Components of(Network network) {
    network.engine().describe("connected components");
    Shards<long[]> labels = labels(network);
    Shards<Membership> local =
        labels.zip(network.nodes(), (index, label, nodes) -> local(label, nodes.degree())).anchor();
    Shards<long[]> totals =
        KeyedRows.group(local.map((index, part) -> rows(part)), 3, labels.count())
            .map((index, rows) -> add(rows))
            .anchor();
    Shards<Membership> membership =
        local
            .zip(
                KeyedRows.lookup(local.map((index, part) -> part.label()), totals, 3),
                (index, part, found) -> whole(part, found))
            .anchor();
    long limit = Math.max(LEAST_MAJOR_EDGES, network.counts().mostBlockEdges() / 4);
    List<Subtotal> subtotals = totals.map((index, rows) -> subtotal(rows, limit)).collect();
    totals.release();
    local.release();
    labels.release();

    long count = 0;
    long cyclic = 0;

    Component largest = NONE;
    List<Component> majors = new ArrayList<>();
    for (Subtotal subtotal : subtotals) {
      count += subtotal.count();
      cyclic += subtotal.cyclic();

      largest = subtotal.largest().exceeds(largest) ? subtotal.largest() : largest;
      majors.addAll(subtotal.large());
    }
    long first = largest.label();
    majors.removeIf(component -> component.label() == first);
    majors.add(0, largest);
    return new Components(network.with(membership), count, cyclic, majors);
  }

  /** For each node, a number that it shares with exactly the nodes of its component. Anchored. */
  public static Shards<long[]> labels(Network network) {
    return SharedUnionFind.suits(network)
        ? SharedUnionFind.labels(network)
        : Contraction.labels(network, Contraction.PAIRS_FOR_ONE_TASK);
  }

  /** The component with the most nodes, or among those the most edges. */
  public Component largest() {
    return majors.get(0);
  }

  /** The largest component alone. A tie goes to the one with the first name, for any blocks. */
  public Network keepLargest() {
    Component largest = largest();
    record First(String name, long label) implements Serializable {}
    long label =
        network
            .names()
            .zip(
                network.membership(),
                (index, names, part) -> {
                  List<First> first = new ArrayList<>();
                  for (int i = 0; i < names.size(); i++) {
                    Component own = part.component(part.of()[i]);
                    if (own.nodes() == largest.nodes()
                        && own.edges() == largest.edges()
                        && (first.isEmpty() || names.get(i).compareTo(first.get(0).name()) < 0)) {
                      first.clear();
                      first.add(new First(names.get(i), own.label()));
                    }
                  }
                  return first;
                })
            .collect()
            .stream()
            .flatMap(List::stream)
            .min(Comparator.comparing(First::name))
            .orElseThrow()
            .label();
    return Subnetwork.keeping(network, (node, names, part) -> part.contains(label, node));
  }

  /** A membership whose counts are this block's share, with edge ends in place of edges. */
  private static Membership local(long[] labels, int[] degree) {
    LongIndex index = new LongIndex();
    int[] of = index.addAll(labels);
    long[] nodes = new long[index.size()];
    long[] ends = new long[index.size()];
    for (int i = 0; i < of.length; i++) {
      nodes[of[i]]++;
      ends[of[i]] += degree[i];
    }
    return new Membership(of, index.keys(), nodes, ends, new double[nodes.length]);
  }

  private static long[] rows(Membership part) {
    long[] rows = new long[3 * part.label().length];
    for (int row = 0; row < part.label().length; row++) {
      rows[3 * row] = part.label()[row];
      rows[3 * row + 1] = part.nodes()[row];
      rows[3 * row + 2] = part.edges()[row];
    }
    return rows;
  }

  private static long[] add(long[] rows) {
    LongIndex index = new LongIndex();
    long[] totals = new long[rows.length];
    for (int at = 0; at < rows.length; at += 3) {
      int row = 3 * index.add(rows[at]);
      totals[row] = rows[at];
      totals[row + 1] += rows[at + 1];
      totals[row + 2] += rows[at + 2];
    }
    return Arrays.copyOf(totals, 3 * index.size());
  }

  private static Membership whole(Membership part, long[] totals) {
    long[] nodes = new long[part.label().length];
    long[] edges = new long[nodes.length];
    for (int row = 0; row < nodes.length; row++) {
      nodes[row] = totals[2 * row];
      edges[row] = totals[2 * row + 1] / 2;
    }
    return new Membership(part.of(), part.label(), nodes, edges, part.strength());
  }

  private static Subtotal subtotal(long[] rows, long limit) {
    Component largest = NONE;

    List<Component> large = new ArrayList<>();
    long cyclic = 0;
    for (int at = 0; at < rows.length; at += 3) {
      Component component = new Component(rows[at], rows[at + 1], rows[at + 2] / 2);
      cyclic += component.edges() >= component.nodes() ? 1 : 0;

      largest = component.exceeds(largest) ? component : largest;
      if (component.edges() > limit) {
        large.add(component);
      }
    }
    return new Subtotal(rows.length / 3, cyclic, largest, large);
  }
}
