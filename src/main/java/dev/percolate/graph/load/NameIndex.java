package dev.percolate.graph.load;

import dev.percolate.graph.Names;
import java.util.Arrays;

/** Numbers distinct names in the order they arrive, and adds up a count for each. */
final class NameIndex {
  private final Names names = new Names(16);
  private int[] counts = new int[16];

  /** Open addressing. A slot holds a name's key above its index plus one. */
  private long[] slots = new long[64];

  /** A number itself, or a negative hash of a text. Equal keys of texts prove nothing. */
  static int key(Names names, int i) {
    int code = names.codes()[i];
    return code >= 0 ? code : (int) names.hash(i) | Integer.MIN_VALUE;
  }

  /** The index of a list's name, which is added if it is new. */
  int add(Names source, int i, int count) {
    int key = key(source, i);
    int mask = slots.length - 1;
    int at = home(key) & mask;
    while (slots[at] != 0) {
      int index = (int) slots[at] - 1;
      if ((int) (slots[at] >> 32) == key && (key >= 0 || names.compare(index, source, i) == 0)) {
        counts[index] = (int) Math.min(Integer.MAX_VALUE, (long) counts[index] + count);
        names.label(index, source.label(i));
        return index;
      }
      at = (at + 1) & mask;
    }
    int index = names.size();
    names.add(source, i);
    if (index == counts.length) {
      counts = Arrays.copyOf(counts, 2 * index);
    }
    counts[index] = count;
    slots[at] = ((long) key << 32) | (index + 1);
    if (index > mask / 2) {
      grow();
    }
    return index;
  }

  Names names() {
    return names;
  }

  int[] counts() {
    return counts;
  }

  private static int home(int key) {
    return (int) ((key * 0x9E3779B97F4A7C15L) >>> 32);
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    int mask = slots.length - 1;
    for (long slot : old) {
      if (slot != 0) {
        int at = home((int) (slot >> 32)) & mask;
        while (slots[at] != 0) {
          at = (at + 1) & mask;
        }
        slots[at] = slot;
      }
    }
  }
}
