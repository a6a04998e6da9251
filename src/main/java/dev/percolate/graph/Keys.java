package dev.percolate.graph;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A growing list of non-negative longs, each with a double if the list was made to carry one. */
public final class Keys implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int DIGIT_BITS = 10;

  private long[] keys;
  private double @Nullable [] values;
  private int size;

  public Keys(int capacity, boolean carriesValues) {
    keys = new long[capacity];
    values = carriesValues ? new double[capacity] : null;
  }

  public static Keys concat(List<Keys> lists) {
    long total = 0;
    boolean carries = false;
    for (Keys list : lists) {
      total += list.size;
      carries |= list.values != null;
    }
    Keys all = new Keys(Math.toIntExact(total), carries);
    for (Keys list : lists) {
      System.arraycopy(list.keys, 0, all.keys, all.size, list.size);
      if (list.values != null && all.values != null) {
        System.arraycopy(list.values, 0, all.values, all.size, list.size);
      }
      all.size += list.size;
    }
    return all;
  }

  public int size() {
    return size;
  }

  /** The keys; only the first {@link #size} count. */
  public long[] keys() {
    return keys;
  }

  public double @Nullable [] values() {
    return values;
  }

  public long[] toArray() {
    return Arrays.copyOf(keys, size);
  }

  public void add(long key) {
    add(key, 0);
  }

  public void add(long key, double value) {
    if (size == keys.length) {
      grow();
    }
    if (values != null) {
      values[size] = value;
    }
    keys[size++] = key;
  }

  private void grow() {
    keys = Arrays.copyOf(keys, size + size / 4 + 8);
    values = values == null ? null : Arrays.copyOf(values, keys.length);
  }

  /** A stable radix sort, for keys below 2 to the power of {@code bits}. */
  public void sort(int bits) {
    int passes = (bits + DIGIT_BITS - 1) / DIGIT_BITS;
    long[] spareKeys = new long[size];
    double[] spareValues = values == null ? null : new double[size];
    for (int pass = 0; pass < passes; pass++) {
      int shift = pass * DIGIT_BITS;
      int[] next = starts(keys, size, shift);
      if (values != null && spareValues != null) {
        scatter(keys, size, shift, next.clone(), values, spareValues);
        double[] old = values;
        values = spareValues;
        spareValues = old;
      }
      scatter(keys, size, shift, next, spareKeys);
      long[] old = keys;
      keys = spareKeys;
      spareKeys = old;
    }
  }

  /** Keeps one of each run of equal keys, with the sum or the largest of its values. */
  public void dropRepeats(boolean sum) {
    int kept = 0;
    for (int first = 0; first < size; ) {
      int end = first + 1;
      while (end < size && keys[end] == keys[first]) {
        end++;
      }
      if (values != null) {
        values[kept] = merge(values, first, end, sum);
      }
      keys[kept++] = keys[first];
      first = end;
    }
    size = kept;
  }

  private static double merge(double[] values, int first, int end, boolean sum) {
    // Sorted, so that a sum does not depend on the order of the input.
    Arrays.sort(values, first, end);
    double total = values[end - 1];
    for (int i = first; sum && i < end - 1; i++) {
      total += values[i];
    }
    return total;
  }

  private static int digit(long key, int shift) {
    return (int) (key >>> shift) & ((1 << DIGIT_BITS) - 1);
  }

  private static int[] starts(long[] keys, int size, int shift) {
    int[] next = new int[1 << DIGIT_BITS];
    for (int i = 0; i < size; i++) {
      next[digit(keys[i], shift)]++;
    }
    int start = 0;
    for (int digit = 0; digit < next.length; digit++) {
      int count = next[digit];
      next[digit] = start;
      start += count;
    }
    return next;
  }

  private static void scatter(long[] keys, int size, int shift, int[] next, long[] into) {
    for (int i = 0; i < size; i++) {
      into[next[digit(keys[i], shift)]++] = keys[i];
    }
  }

  private static void scatter(
      long[] keys, int size, int shift, int[] next, double[] values, double[] into) {
    for (int i = 0; i < size; i++) {
      into[next[digit(keys[i], shift)]++] = values[i];
    }
  }
}
