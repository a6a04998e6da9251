package dev.percolate.engine.spark;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** One block's node vectors, or its edge vectors, for every open solve: by solve, then by slot. */
record Vectors(Map<Integer, double[][]> bySolve) implements Serializable {
  private static final double[][] NO_SLOTS = {};

  static Vectors none() {
    return new Vectors(new HashMap<>());
  }

  double[][] of(int solve) {
    return bySolve.getOrDefault(solve, NO_SLOTS);
  }

  Vectors with(int solve, double[][] slots) {
    Vectors more = new Vectors(new HashMap<>(bySolve));
    more.bySolve.put(solve, slots);
    return more;
  }

  Vectors only(Set<Integer> solves) {
    Vectors fewer = new Vectors(new HashMap<>(bySolve));
    fewer.bySolve.keySet().retainAll(solves);
    return fewer;
  }
}
