package dev.percolate.graph.load;

import dev.percolate.graph.EdgeChunk;
import dev.percolate.graph.Names;
import dev.percolate.graph.load.Numbering.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The distinct names in one shard's chunks.
 *
 * @param counts how many edge ends each name has
 * @param runs the edges, with each end as an index into the names
 */
record DistinctNames(Names names, int[] counts, List<Run> runs) {
  static DistinctNames of(List<EdgeChunk> chunks) {
    long entries = 0;
    long limit = 0;
    for (EdgeChunk chunk : chunks) {
      if (!chunk.allNumbers()) {
        return byHashing(chunks);
      }
      entries += chunk.ends().size() + chunk.declared().size();
      limit = Math.max(limit, chunk.mostNumber() + 1L);
    }
    return limit <= entries ? byCounting(chunks, (int) limit) : byHashing(chunks);
  }

  private static DistinctNames byHashing(List<EdgeChunk> chunks) {
    NameIndex index = new NameIndex();
    List<Run> runs = new ArrayList<>();
    for (EdgeChunk chunk : chunks) {
      int[] ends = addAll(index, chunk.ends(), 1);
      runs.add(new Run(ends, ends.length / 2, chunk.weights()));
      addAll(index, chunk.declared(), 0);
    }
    return new DistinctNames(index.names(), index.counts(), runs);
  }

  private static int[] addAll(NameIndex index, Names names, int count) {
    int[] codes = new int[names.size()];
    for (int i = 0; i < codes.length; i++) {
      codes[i] = index.add(names, i, count);
    }
    return codes;
  }

  /**
   * For numbers below a limit that is no more than their count. In a plain table no look-up waits
   * for another, so their cache misses overlap, where a hash table has two in a row for each.
   */
  private static DistinctNames byCounting(List<EdgeChunk> chunks, int limit) {
    // First one more than each number's count, or 0 if it is absent; then its index.
    int[] table = new int[limit];
    for (EdgeChunk chunk : chunks) {
      count(chunk.ends(), 1, table);
      count(chunk.declared(), 0, table);
    }
    int[] numbers = new int[(int) Arrays.stream(table).filter(seen -> seen > 0).count()];
    int[] counts = new int[numbers.length];
    for (int number = 0, index = 0; number < limit; number++) {
      if (table[number] > 0) {
        numbers[index] = number;
        counts[index] = table[number] - 1;
        table[number] = index++;
      }
    }
    List<Run> runs = new ArrayList<>();
    for (EdgeChunk chunk : chunks) {
      int[] ends = Arrays.copyOf(chunk.ends().codes(), chunk.ends().size());
      HashNumbering.recode(ends, table);
      runs.add(new Run(ends, ends.length / 2, chunk.weights()));
    }
    return new DistinctNames(Names.ofNumbers(numbers), counts, runs);
  }

  private static void count(Names names, int each, int[] table) {
    int[] numbers = names.codes();
    for (int i = 0; i < names.size(); i++) {
      table[numbers[i]] = Math.max(1, table[numbers[i]]) + each;
    }
  }
}
