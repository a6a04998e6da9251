package dev.percolate.graph.load;

import dev.percolate.engine.Engine;
import dev.percolate.engine.Shards;
import dev.percolate.graph.EdgeChunk;
import dev.percolate.graph.Names;
import dev.percolate.graph.load.Numbering.Placed;
import dev.percolate.graph.load.Numbering.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Numbers nodes with plain arrays, where all names are numbers and few numbers are skipped. */
final class DenseNumbering {
  private static final int MOST_DEGREE = 1 << 16;
  private static final int MOST_COUNTERS = 4;

  private DenseNumbering() {}

  /** The numbering, or nothing if the names do not suit. */
  static Optional<Numbering> of(Engine engine, Shards<List<EdgeChunk>> shards) {
    List<EdgeChunk> chunks = new ArrayList<>();
    shards.collect().forEach(chunks::addAll);
    long entries = 0;
    int largest = 0;
    for (EdgeChunk chunk : chunks) {
      if (!chunk.allNumbers()) {
        return Optional.empty();
      }
      entries += chunk.entries();
      largest = Math.max(largest, chunk.mostNumber());
    }
    int most = largest;
    if (most > Math.min(4 * entries + 1000, 1 << 30) || entries > 1 << 29) {
      return Optional.empty();
    }
    int counters = Math.min(MOST_COUNTERS, engine.parallelism());
    int[] count =
        engine
            .shards(counters, k -> count(chunks, k, counters, most + 1))
            .reduce(DenseNumbering::add);

    int blocks = shards.count();
    long[] places = new long[count.length];
    int[][] owned = place(count, blocks, places);
    Shards<Placed> edges = shards.map((index, some) -> new Placed(runs(some), places));
    shards.release();
    return Optional.of(
        new Numbering(
            engine.shards(blocks, b -> Names.ofNumbers(owned[b])), edges, List.of(edges)));
  }

  private static List<Run> runs(List<EdgeChunk> chunks) {
    List<Run> runs = new ArrayList<>();
    for (EdgeChunk chunk : chunks) {
      runs.add(new Run(chunk.ends().codes(), chunk.ends().size() / 2, chunk.weights()));
    }
    return runs;
  }

  /** Twice the edge ends of each number, plus one if it was declared. */
  private static int[] count(List<EdgeChunk> chunks, int first, int step, int numbers) {
    int[] count = new int[numbers];
    for (int c = first; c < chunks.size(); c += step) {
      countEnds(chunks.get(c).ends().codes(), chunks.get(c).ends().size(), count);
      Names declared = chunks.get(c).declared();
      for (int i = 0; i < declared.size(); i++) {
        count[declared.codes()[i]] |= 1;
      }
    }
    return count;
  }

  private static void countEnds(int[] ends, int size, int[] count) {
    for (int i = 0; i < size; i++) {
      count[ends[i]] += 2;
    }
  }

  private static int[] add(int[] total, int[] more) {
    for (int i = 0; i < total.length; i++) {
      total[i] = (total[i] + (more[i] & ~1)) | (more[i] & 1);
    }
    return total;
  }

  private static int bucket(int count) {
    return MOST_DEGREE - Math.min(MOST_DEGREE, count >>> 1);
  }

  /** Deals the nodes out by falling degree. Fills their places, and returns each block's names. */
  private static int[][] place(int[] count, int blocks, long[] places) {
    int[] next = starts(count);
    int nodes = next[MOST_DEGREE + 1];
    int[][] owned = new int[blocks][];
    for (int b = 0; b < blocks; b++) {
      owned[b] = new int[(nodes + blocks - 1 - b) / blocks];
    }
    for (int number = 0; number < count.length; number++) {
      if (count[number] != 0) {
        int rank = next[bucket(count[number])]++;
        owned[rank % blocks][rank / blocks] = number;
        places[number] = Numbering.place(rank / blocks, rank % blocks);
      }
    }
    return owned;
  }

  private static int[] starts(int[] count) {
    int[] next = new int[MOST_DEGREE + 2];
    for (int ends : count) {
      next[bucket(ends) + 1] += ends == 0 ? 0 : 1;
    }
    for (int bucket = 0; bucket <= MOST_DEGREE; bucket++) {
      next[bucket + 1] += next[bucket];
    }
    return next;
  }
}
