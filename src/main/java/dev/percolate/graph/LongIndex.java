package dev.percolate.graph;

import java.util.Arrays;

/** Numbers distinct longs in the order they arrive. */
public final class LongIndex {
  private long[] keys = new long[8];
  private int[] slots = new int[32];
  private int size;

  /** A key's index; it is added if it is new. */
  public int add(long key) {
    int at = slot(key);
    if (slots[at] != 0) {
      return slots[at] - 1;
    }
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
    }
    keys[size++] = key;
    slots[at] = size;
    if (2 * size > slots.length) {
      slots = new int[2 * slots.length];
      for (int i = 0; i < size; i++) {
        slots[slot(keys[i])] = i + 1;
      }
    }
    return size - 1;
  }

  /** The index of each key, adding those that are new. */
  public int[] addAll(long[] values) {
    int[] indexes = new int[values.length];
    for (int i = 0; i < values.length; i++) {
      indexes[i] = i > 0 && values[i] == values[i - 1] ? indexes[i - 1] : add(values[i]);
    }
    return indexes;
  }

  /** A key's index, or -1. */
  public int find(long key) {
    return slots[slot(key)] - 1;
  }

  public long key(int index) {
    return keys[index];
  }

  public long[] keys() {
    return Arrays.copyOf(keys, size);
  }

  public int size() {
    return size;
  }

  private int slot(long key) {
    int mask = slots.length - 1;
    int at = (int) Hashes.mix(key) & mask;
    while (slots[at] != 0 && keys[slots[at] - 1] != key) {
      at = (at + 1) & mask;
    }
    return at;
  }
}
