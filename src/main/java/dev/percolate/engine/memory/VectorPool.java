package dev.percolate.engine.memory;

import dev.percolate.engine.Slots;
import java.util.ArrayDeque;
import java.util.Iterator;

/** Hands the vectors of one solve on to the next, so that no fresh page is touched for them. */
final class VectorPool implements Slots.Pool {
  private final ArrayDeque<double[]> idle = new ArrayDeque<>();

  @Override
  public double[] take(int length) {
    synchronized (idle) {
      for (Iterator<double[]> vectors = idle.descendingIterator(); vectors.hasNext(); ) {
        double[] vector = vectors.next();
        if (vector.length == length) {
          vectors.remove();
          return vector;
        }
      }
    }
    return new double[length];
  }

  @Override
  public void give(double[] vector) {
    synchronized (idle) {
      idle.addLast(vector);
    }
  }
}
