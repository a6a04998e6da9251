package dev.percolate.graph.load;

import dev.percolate.engine.Engine.RawEdges;
import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.graph.EdgeChunk;
import dev.percolate.graph.Hashes;
import dev.percolate.graph.Keys;
import dev.percolate.graph.Names;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table of names and values, joined to a network's nodes. The rows and the network's names meet
 * in the shard that a name's hash picks, so neither has to fit one machine.
 *
 * @param values for each block, the value of each own node. The caller releases them
 * @param matched the number of nodes that the table names
 * @param unknown the names that the network lacks
 * @param repeated the names that stand more than once, always with one value
 * @param conflicting the names that have different values. The first one counts
 */
public record NodeTable(
    Shards<double[]> values, long matched, Some unknown, Some repeated, Some conflicting) {

  /** A number of names, and the first few of them in the order of the alphabet. */
  public record Some(long count, List<String> first) implements Serializable {
    private static final int SHOWN = 10;

    private static Some of(Names names, IntStream chosen) {
      int[] places = chosen.toArray();
      return new Some(places.length, first(Arrays.stream(places).mapToObj(names::get)));
    }

    private static List<String> first(Stream<String> names) {
      return new ArrayList<>(names.sorted().limit(SHOWN).toList());
    }

    private Some and(Some other) {
      return new Some(
          count + other.count, first(Stream.concat(first.stream(), other.first.stream())));
    }

    @Override
    public String toString() {
      return String.join(", ", first) + (count > first.size() ? " and more" : "");
    }
  }

  private record Rows(Names names, Keys values) implements Serializable {}

  private record Matches(long matched, Some unknown, Some repeated, Some conflicting)
      implements Serializable {
    Matches and(Matches other) {
      return new Matches(
          matched + other.matched,
          unknown.and(other.unknown),
          repeated.and(other.repeated),
          conflicting.and(other.conflicting));
    }
  }

  /** The values of the names that each block asked for, in its order. */
  private record Answers(List<double[]> values, Matches report) implements Serializable {}

  /**
   * Joins rows to a network, and releases them.
   *
   * @param rows each row as a loop at its name, whose weight is the value
   * @param otherwise the value of a node that the table leaves out
   */
  public static NodeTable join(Network network, RawEdges rows, double otherwise) {
    int blocks = network.counts().blocks();
    Shards<List<EdgeChunk>> dealt = rows.deal(blocks);
    Shards<Answers> answers =
        dealt
            .exchange(blocks, (index, chunks) -> route(chunks, blocks))
            .zip(
                network.names().exchange(blocks, (index, names) -> route(names, blocks)),
                (index, table, asked) -> answer(table, asked, otherwise))
            .anchor();
    Shards<double[]> values =
        network
            .names()
            .zip(
                answers.exchange(blocks, (index, some) -> some.values()),
                (index, names, received) -> inOrder(names, received))
            .anchor();
    Matches report = answers.map((index, some) -> some.report()).reduce(Matches::and);
    answers.release();
    rows.release();
    return new NodeTable(
        values, report.matched(), report.unknown(), report.repeated(), report.conflicting());
  }

  private static List<Rows> route(List<EdgeChunk> chunks, int blocks) {
    List<Rows> packets =
        Stream.generate(() -> new Rows(new Names(0), new Keys(0, false))).limit(blocks).toList();
    for (EdgeChunk chunk : chunks) {
      double[] values = chunk.weights();
      for (int row = 0; row < chunk.ends().size() / 2; row++) {
        Rows packet = packets.get(Hashes.shard(chunk.ends().hash(2 * row), blocks));
        packet.names().add(chunk.ends(), 2 * row);
        packet.values().add(Double.doubleToLongBits(Objects.requireNonNull(values)[row] + 0.0));
      }
    }
    return packets;
  }

  private static List<Names> route(Names names, int blocks) {
    List<Names> packets = Stream.generate(() -> new Names(0)).limit(blocks).toList();
    for (int i = 0; i < names.size(); i++) {
      packets.get(Hashes.shard(names.hash(i), blocks)).add(names, i);
    }
    return packets;
  }

  private static Answers answer(List<Rows> table, List<Names> asked, double otherwise) {
    NameIndex index = new NameIndex();
    long[] bits = new long[table.stream().mapToInt(rows -> rows.names().size()).sum()];
    boolean[] conflicts = new boolean[bits.length];
    for (Rows rows : table) {
      for (int row = 0; row < rows.names().size(); row++) {
        int name = index.add(rows.names(), row, 1);
        if (index.counts()[name] == 1) {
          bits[name] = rows.values().keys()[row];
        }
        conflicts[name] |= bits[name] != rows.values().keys()[row];
      }
    }
    int listed = index.names().size();
    boolean[] known = new boolean[listed];
    List<double[]> answers = new ArrayList<>();
    for (Names names : asked) {
      double[] values = new double[names.size()];
      for (int i = 0; i < values.length; i++) {
        int name = index.add(names, i, 0);
        values[i] = name < listed ? Double.longBitsToDouble(bits[name]) : otherwise;
        if (name < listed) {
          known[name] = true;
        }
      }
      answers.add(values);
    }
    Names names = index.names();
    int[] counts = index.counts();
    Some unknown = Some.of(names, IntStream.range(0, listed).filter(k -> !known[k]));
    return new Answers(
        answers,
        new Matches(
            listed - unknown.count(),
            unknown,
            Some.of(names, IntStream.range(0, listed).filter(k -> counts[k] > 1 && !conflicts[k])),
            Some.of(names, IntStream.range(0, listed).filter(k -> conflicts[k]))));
  }

  /** Undoes the routing of a block's names. */
  private static double[] inOrder(Names names, List<double[]> received) {
    int[] next = new int[received.size()];
    double[] values = new double[names.size()];
    for (int i = 0; i < values.length; i++) {
      int shard = Hashes.shard(names.hash(i), next.length);
      values[i] = received.get(shard)[next[shard]++];
    }
    return values;
  }
}
