package dev.percolate.engine.memory;

import dev.percolate.engine.Slots;
import java.util.ArrayDeque;

/** Hands the vectors of one solve on to the next, so that no fresh page is touched for them. */
final class VectorPool implements Slots.Pool {
  private final ArrayDeque<double[]> idle = new ArrayDeque<>();

  @Override
  public double[] take(int length) {
    synchronized (idle) {
      // The shortest that will do, and of those the latest, which may still be in the cache.
      double[] best = null;
      for (double[] vector : idle) {
        if (vector.length >= length
            && vector.length <= (best == null ? 2L * length : best.length)) {
          best = vector;
        }
      }
      if (best != null) {
        idle.remove(best);
        return best;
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
