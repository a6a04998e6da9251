package dev.percolate.graph;

import dev.percolate.PercolateException;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A list of node names, packed. A name that is a non-negative int in its shortest decimal form is
 * held as that number, any other as UTF-8. Filled by one thread, and never changed once shared.
 */
public final class Names implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MOST_BYTES = Integer.MAX_VALUE - 16;

  /** The number itself, or the complement of the text's index. */
  private int[] codes;

  private int size;
  private int mostNumber;
  private byte[] text = {};
  private int[] textEnd = {0};
  private int texts;
  private @Nullable String @Nullable [] labels;

  public Names(int capacity) {
    codes = new int[capacity];
  }

  /** The list of these numbers, which it takes over. */
  public static Names ofNumbers(int[] numbers) {
    Names names = new Names(0);
    names.codes = numbers;
    names.size = numbers.length;
    return names;
  }

  public int size() {
    return size;
  }

  /** The bytes of all names that are not numbers. */
  public int textBytes() {
    return textEnd[texts];
  }

  public boolean allNumbers() {
    return texts == 0;
  }

  /** The largest of the numbers that were added, or 0. */
  public int mostNumber() {
    return mostNumber;
  }

  /** Each name's number, negative for a text. Only the first {@link #size} count. */
  public int[] codes() {
    return codes;
  }

  public String get(int i) {
    int code = codes[i];
    return code >= 0
        ? Integer.toString(code)
        : new String(text, start(code), end(code) - start(code), StandardCharsets.UTF_8);
  }

  public boolean labelled() {
    return labels != null;
  }

  public @Nullable String label(int i) {
    return labels == null || i >= labels.length ? null : labels[i];
  }

  /** Gives a name a label, unless it has one. */
  public void label(int i, @Nullable String label) {
    if (label != null && label(i) == null) {
      if (labels == null) {
        labels = new String[codes.length];
      } else if (i >= labels.length) {
        labels = Arrays.copyOf(labels, codes.length);
      }
      labels[i] = label;
    }
  }

  public void add(int code) {
    if (size == codes.length) {
      codes = Arrays.copyOf(codes, size + size / 2 + 8);
    }
    codes[size++] = code;
    mostNumber = Math.max(mostNumber, code);
  }

  public void add(String name) {
    byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
    add(bytes, 0, bytes.length);
  }

  public void add(byte[] bytes, int from, int to) {
    int number = number(bytes, from, to);
    if (number >= 0) {
      add(number);
    } else {
      addText(bytes, from, to);
    }
  }

  /** Appends another list's name, with its label. */
  public void add(Names other, int i) {
    int code = other.codes[i];
    if (code >= 0) {
      add(code);
    } else {
      addText(other.text, other.start(code), other.end(code));
    }
    label(size - 1, other.label(i));
  }

  public void addAll(Names other) {
    for (int i = 0; i < other.size; i++) {
      add(other, i);
    }
  }

  /** The names at these places. */
  public Names select(int[] places) {
    Names chosen = new Names(places.length);
    for (int place : places) {
      chosen.add(this, place);
    }
    return chosen.trim();
  }

  /** Gives back unused room. */
  public Names trim() {
    if (size < codes.length) {
      codes = Arrays.copyOf(codes, size);
    }
    text = Arrays.copyOf(text, textBytes());
    textEnd = Arrays.copyOf(textEnd, texts + 1);
    return this;
  }

  /** A hash of the name alone: it places and samples nodes, and never stands for one. */
  public long hash(int i) {
    int code = codes[i];
    if (code >= 0) {
      return Hashes.mix(code);
    }
    long hash = -1;
    for (int k = start(code); k < end(code); k++) {
      hash = (hash ^ text[k]) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 29;
    }
    return Hashes.mix(hash);
  }

  /** Numbers in rising order, then texts by their bytes. */
  public int compare(int i, Names other, int j) {
    int a = codes[i];
    int b = other.codes[j];
    if (a >= 0 || b >= 0) {
      return Integer.compareUnsigned(a, b);
    }
    return Arrays.compareUnsigned(text, start(a), end(a), other.text, other.start(b), other.end(b));
  }

  private int start(int code) {
    return textEnd[~code];
  }

  private int end(int code) {
    return textEnd[~code + 1];
  }

  private void addText(byte[] bytes, int from, int to) {
    int used = textBytes();
    long needed = (long) used + to - from;
    if (needed > MOST_BYTES) {
      throw new PercolateException(
          PercolateException.Kind.FAILURE,
          "One block's node names pass 2 GB. Give a larger --partitions.");
    }
    if (needed > text.length) {
      text = Arrays.copyOf(text, (int) Math.min(MOST_BYTES, needed + needed / 2));
    }
    if (texts + 1 == textEnd.length) {
      textEnd = Arrays.copyOf(textEnd, texts + texts / 2 + 8);
    }
    System.arraycopy(bytes, from, text, used, to - from);
    add(~texts);
    textEnd[++texts] = (int) needed;
  }

  private static int number(byte[] bytes, int from, int to) {
    int length = to - from;
    if (length == 0 || length > 10 || (length > 1 && bytes[from] == '0')) {
      return -1;
    }
    long value = 0;
    for (int k = from; k < to; k++) {
      int digit = bytes[k] - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      value = 10 * value + digit;
    }
    return value <= Integer.MAX_VALUE ? (int) value : -1;
  }
}
