package dev.percolate.job.request;

/**
 * The least heap in which the memory engine does a job well, with a node for every three edges.
 * Solvers and simulations use more where there is more.
 */
public final class MemoryNeed {
  private MemoryNeed() {}

  /** In bytes, for an input of about this many edges. */
  public static long of(Request request, long edges) {
    boolean perArc =
        request.get(Options.DIRECTED)
            || request.has(Options.NODE_PROBABILITY)
            || request.has(Options.NODE_PROBABILITIES);
    double perEdge =
        switch (request.command()) {
          case THRESHOLD -> 55;
          case ANALYZE, SPREAD -> 64;
          case SIMULATE -> request.ordered() ? 115 : 80;
          case PROTECT -> 170;
        };
    perEdge += (request.model().weighted() ? 25 : 0) + (perArc ? 60 : 0);
    int sizes = request.get(Options.SIZES);
    double perPoint =
        (request.get(Options.NODES) ? 8 + 3.0 * sizes : 0)
            + (request.get(Options.MESSAGES) ? 40 : 0);
    return (long) ((perEdge + (sizes > 0 ? 50 : 0) + request.points() * perPoint) * (double) edges);
  }
}
