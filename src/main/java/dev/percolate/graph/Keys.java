package dev.percolate.graph;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A growing list of non-negative longs, each with a double if the list was made to carry one. */
public final class Keys implements Serializable {
  private static final long serialVersionUID = 1L;

  private long[] keys;
  private double @Nullable [] values;
  private int size;

  public Keys(int capacity, boolean carriesValues) {
    keys = new long[capacity];
    values = carriesValues ? new double[capacity] : null;
  }

  /** All keys of some lists, sorted stably. They are below 2 to the power of {@code bits}. */
  public static Keys sorted(List<Keys> lists, int bits) {
    long total = 0;
    boolean carries = false;
    for (Keys list : lists) {
      total += list.size;
      carries |= list.values != null;
    }
    Keys all = new Keys(Math.toIntExact(total), carries);
    RadixSort.sort(lists, bits, all.keys, all.values);
    all.size = all.keys.length;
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

  /** Keeps one of each run of equal keys, with the sum or the largest of its values. */
  public void dropRepeats(boolean sum) {
    if (values == null) {
      size = dropRepeats(keys, size);
      return;
    }
    int kept = 0;
    for (int first = 0; first < size; ) {
      int end = first + 1;
      while (end < size && keys[end] == keys[first]) {
        end++;
      }
      values[kept] = merge(values, first, end, sum);
      keys[kept++] = keys[first];
      first = end;
    }
    size = kept;
  }

  /** Without a branch, since a file that lists some edges twice would make it unpredictable. */
  private static int dropRepeats(long[] keys, int size) {
    int kept = 0;
    long last = -1;
    for (int i = 0; i < size; i++) {
      long key = keys[i];
      keys[kept] = key;
      kept += (int) (((last - key) | (key - last)) >>> 63);
      last = key;
    }
    return kept;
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
}
