package dev.percolate.engine;

import java.util.Arrays;

/**
 * Numbered vectors of one block. Vectors that came from the caller are copied before their first
 * change, so cached state stays as it was for a retried task.
 */
public final class Slots {
  /** No slots. */
  public static final int[] NONE = {};

  private static final double[] EMPTY = {};

  /** Where new vectors come from, and where dropped ones go. */
  public interface Pool {
    /** A vector of at least this length, with any content. */
    double[] take(int length);

    default void give(double[] vector) {}
  }

  private final Pool pool;
  private final int count;
  private double[][] vectors;
  private boolean[] mine;

  /**
   * Starts from these vectors, without changing them.
   *
   * @param count the number of nodes or edges
   */
  public Slots(double[][] initial, int count, Pool pool) {
    this.vectors = initial.clone();
    this.mine = new boolean[initial.length];
    this.count = count;
    this.pool = pool;
  }

  /** Whether a slot holds a vector with any entry. */
  public boolean has(int slot) {
    return slot < vectors.length && vectors[slot].length > 0;
  }

  /** A vector to read; empty if the slot is unused. */
  public double[] read(int slot) {
    return slot < vectors.length ? vectors[slot] : EMPTY;
  }

  /** A vector to change, with one value per node or edge. A new one holds zeros. */
  public double[] write(int slot) {
    return write(slot, count);
  }

  /** A vector to change, of at least this length. What is new in it holds zeros. */
  public double[] write(int slot, int length) {
    double[] old = read(slot);
    if (old.length >= length && slot < mine.length && mine[slot]) {
      return old;
    }
    double[] vector = pool.take(Math.max(length, old.length));
    System.arraycopy(old, 0, vector, 0, old.length);
    Arrays.fill(vector, old.length, vector.length, 0);
    put(slot, vector);
    return vector;
  }

  /** A vector that the caller fills whole, with one value per node or edge. */
  public double[] replace(int slot) {
    return replace(slot, count);
  }

  /** A vector of at least this length that the caller fills whole. */
  public double[] replace(int slot, int length) {
    if (read(slot).length < length || slot >= mine.length || !mine[slot]) {
      put(slot, pool.take(length));
    }
    return vectors[slot];
  }

  /** Puts a vector in a slot, and takes it over. */
  public void put(int slot, double[] vector) {
    drop(slot);
    vectors[slot] = vector;
    mine[slot] = true;
  }

  public void swap(int first, int second) {
    reach(Math.max(first, second));
    double[] vector = vectors[first];
    vectors[first] = vectors[second];
    vectors[second] = vector;
    boolean owned = mine[first];
    mine[first] = mine[second];
    mine[second] = owned;
  }

  /** Empties slots. */
  public void drop(int... slots) {
    for (int slot : slots) {
      reach(slot);
      if (mine[slot]) {
        pool.give(vectors[slot]);
      }
      vectors[slot] = EMPTY;
      mine[slot] = false;
    }
  }

  /** Empties all slots. Those named live on with whoever holds them; the rest are reused. */
  public void dropAllBut(int... kept) {
    for (int slot : kept) {
      reach(slot);
      mine[slot] = false;
    }
    for (int slot = 0; slot < vectors.length; slot++) {
      drop(slot);
    }
  }

  /** All vectors, by slot. */
  public double[][] vectors() {
    return vectors.clone();
  }

  private void reach(int slot) {
    int old = vectors.length;
    if (slot >= old) {
      vectors = Arrays.copyOf(vectors, slot + 1);
      Arrays.fill(vectors, old, slot + 1, EMPTY);
      mine = Arrays.copyOf(mine, slot + 1);
    }
  }

  static double[][] only(double[][] vectors, int[] slots) {
    double[][] kept = new double[Arrays.stream(slots).max().orElse(-1) + 1][];
    Arrays.fill(kept, EMPTY);
    for (int slot : slots) {
      kept[slot] = slot < vectors.length ? vectors[slot] : EMPTY;
    }
    return kept;
  }
}
