package dev.percolate.graph;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stable sort of several lists of keys into one. The first pass goes by the top digit, straight
 * from the lists into the result. Each bucket is then sorted by itself from the lowest digit up. So
 * most passes stay in the cache, and the spare room is one bucket's and not a second copy of all.
 */
final class RadixSort {
  private static final int DIGIT_BITS = 10;
  private static final int DIGITS = 1 << DIGIT_BITS;

  /** Long lists go in pieces, whose method the JIT compiles long before the first list ends. */
  private static final int PIECE = 1024;

  /** Keys and their values, from some place on. */
  private record Row(long[] keys, double @Nullable [] values, int start) {}

  private RadixSort() {}

  /** Fills the arrays, which have just the room, with keys below 2 to the power of {@code bits}. */
  static void sort(List<Keys> lists, int bits, long[] keys, double @Nullable [] values) {
    int top = Math.max(0, bits - DIGIT_BITS);
    int[] next = new int[DIGITS];
    for (Keys list : lists) {
      for (int at = 0; at < list.size(); at += PIECE) {
        count(list.keys(), at, Math.min(PIECE, list.size() - at), top, next);
      }
    }
    int largest = toStarts(next, 0);
    Row all = new Row(keys, values, 0);
    for (Keys list : lists) {
      for (int at = 0; at < list.size(); at += PIECE) {
        scatter(
            new Row(list.keys(), list.values(), at),
            Math.min(PIECE, list.size() - at),
            top,
            next,
            all);
      }
    }
    Row spare = new Row(new long[largest], values == null ? null : new double[largest], 0);
    int[] counts = new int[DIGITS];
    for (int digit = 0, start = 0; digit < DIGITS; start = next[digit++]) {
      if (next[digit] - start > 1) {
        sortBucket(new Row(keys, values, start), next[digit] - start, top, spare, counts);
      }
    }
  }

  private static void sortBucket(Row bucket, int size, int bits, Row spare, int[] next) {
    Row from = bucket;
    Row into = spare;
    boolean inSpare = false;
    for (int shift = 0; shift < bits; shift += DIGIT_BITS) {
      Arrays.fill(next, 0);
      count(from.keys, from.start, size, shift, next);
      toStarts(next, into.start);
      scatter(from, size, shift, next, into);
      inSpare = !inSpare;
      from = into;
      into = inSpare ? bucket : spare;
    }
    if (inSpare) {
      System.arraycopy(spare.keys, 0, bucket.keys, bucket.start, size);
      if (spare.values != null && bucket.values != null) {
        System.arraycopy(spare.values, 0, bucket.values, bucket.start, size);
      }
    }
  }

  private static void count(long[] keys, int start, int size, int shift, int[] counts) {
    for (int i = start; i < start + size; i++) {
      counts[(int) (keys[i] >>> shift) & (DIGITS - 1)]++;
    }
  }

  /** Turns counts into the places where their digits start, and returns the largest count. */
  private static int toStarts(int[] counts, int first) {
    int largest = 0;
    int start = first;
    for (int digit = 0; digit < DIGITS; digit++) {
      int count = counts[digit];
      counts[digit] = start;
      start += count;
      largest = Math.max(largest, count);
    }
    return largest;
  }

  private static void scatter(Row from, int size, int shift, int[] next, Row into) {
    long[] keys = from.keys;
    long[] sorted = into.keys;
    double[] values = from.values;
    double[] sortedValues = into.values;
    int end = from.start + size;
    if (values == null || sortedValues == null) {
      for (int i = from.start; i < end; i++) {
        sorted[next[(int) (keys[i] >>> shift) & (DIGITS - 1)]++] = keys[i];
      }
      return;
    }
    for (int i = from.start; i < end; i++) {
      int place = next[(int) (keys[i] >>> shift) & (DIGITS - 1)]++;
      sorted[place] = keys[i];
      sortedValues[place] = values[i];
    }
  }
}
