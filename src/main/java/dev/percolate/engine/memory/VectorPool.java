package dev.percolate.engine.memory;

import dev.percolate.engine.Slots;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;

/**
 * Hands the vectors of one solve on to the next, so that no fresh page is touched for them. The
 * collector takes idle ones back before the heap runs out.
 */
final class VectorPool implements Slots.Pool {
  private final List<SoftReference<double[]>> idle = new ArrayList<>();

  @Override
  public double[] take(int length) {
    synchronized (idle) {
      // The shortest that will do, and of those the latest, which may still be in the cache.
      idle.removeIf(held -> held.refersTo(null));
      double[] best = null;
      int place = -1;
      for (int k = 0; k < idle.size(); k++) {
        double[] vector = idle.get(k).get();
        if (vector != null
            && vector.length >= length
            && vector.length <= (best == null ? 2L * length : best.length)) {
          best = vector;
          place = k;
        }
      }
      if (best != null) {
        idle.remove(place);
        return best;
      }
    }
    return new double[length];
  }

  @Override
  public void give(double[] vector) {
    synchronized (idle) {
      idle.add(new SoftReference<>(vector));
    }
  }
}
