package dev.percolate.graph.components;

import dev.percolate.engine.Shards;
import dev.percolate.graph.Hashes;
import dev.percolate.graph.LongIndex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A table spread over shards by the hash of its keys. Rows lie end to end in a {@code long[]}, each
 * {@code width} long with its key first.
 */
public final class KeyedRows {
  /** Fills the answer for a key that has no row. */
  public static final long MISSING = Long.MIN_VALUE;

  private KeyedRows() {}

  /** Moves each row to the shard of its key. */
  public static Shards<long[]> group(Shards<long[]> rows, int width, int shards) {
    return rows.exchange(shards, (index, some) -> split(some, width, shards))
        .map((index, packets) -> concat(packets));
  }

  /**
   * For each key, the first row of a grouped table that has it, without the key. A shard asks for
   * each distinct key once, so a key that most nodes share costs no more than another.
   */
  public static Shards<long[]> lookup(Shards<long[]> keys, Shards<long[]> table, int width) {
    int shards = table.count();
    Shards<List<long[]>> answers =
        keys.exchange(shards, (index, some) -> split(distinct(some), 1, shards))
            .with(table)
            .exchange(keys.count(), (index, both) -> answer(both.left(), both.right(), width));
    return keys.zip(answers, (index, some, rows) -> find(some, new Rows(concat(rows), width), 1));
  }

  public static long[] concat(List<long[]> parts) {
    long[] all = new long[Math.toIntExact(parts.stream().mapToLong(part -> part.length).sum())];
    int at = 0;
    for (long[] part : parts) {
      System.arraycopy(part, 0, all, at, part.length);
      at += part.length;
    }
    return all;
  }

  /** Rows with an index of their keys. */
  private static final class Rows {
    private final long[] cells;
    private final int width;
    private final LongIndex index = new LongIndex();
    private final int[] first;

    Rows(long[] cells, int width) {
      this.cells = cells;
      this.width = width;
      this.first = new int[cells.length / width];
      for (int at = 0; at < cells.length; at += width) {
        int known = index.size();
        if (index.add(cells[at]) == known) {
          first[known] = at;
        }
      }
    }
  }

  private static long[] distinct(long[] keys) {
    LongIndex index = new LongIndex();
    index.addAll(keys);
    return index.keys();
  }

  private static List<long[]> answer(List<long[]> questions, long[] table, int width) {
    Rows rows = new Rows(table, width);
    List<long[]> answers = new ArrayList<>();
    for (long[] keys : questions) {
      answers.add(
          find(Arrays.stream(keys).filter(k -> rows.index.find(k) >= 0).toArray(), rows, 0));
    }
    return answers;
  }

  /** Each key's row, from column {@code skip} on. */
  private static long[] find(long[] keys, Rows rows, int skip) {
    int width = rows.width - skip;
    long[] found = new long[Math.multiplyExact(keys.length, width)];
    for (int i = 0; i < keys.length; i++) {
      int row = rows.index.find(keys[i]);
      for (int k = 0; k < width; k++) {
        found[i * width + k] = row < 0 ? MISSING : rows.cells[rows.first[row] + skip + k];
      }
    }
    return found;
  }

  private static List<long[]> split(long[] rows, int width, int shards) {
    int[] sizes = new int[shards];
    for (int at = 0; at < rows.length; at += width) {
      sizes[home(rows[at], shards)] += width;
    }
    List<long[]> packets = new ArrayList<>();
    for (int size : sizes) {
      packets.add(new long[size]);
    }
    Arrays.fill(sizes, 0);
    for (int at = 0; at < rows.length; at += width) {
      int shard = home(rows[at], shards);
      System.arraycopy(rows, at, packets.get(shard), sizes[shard], width);
      sizes[shard] += width;
    }
    return packets;
  }

  private static int home(long key, int shards) {
    return Hashes.shard(Hashes.mix(key), shards);
  }
}
