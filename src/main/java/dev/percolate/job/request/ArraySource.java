package dev.percolate.job.request;

import dev.percolate.engine.Engine;
import dev.percolate.read.EdgeSink;
import dev.percolate.read.ReadOptions;
import dev.percolate.read.Split;
import dev.percolate.store.Storage;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Edges that the caller holds in arrays. */
public record ArraySource(long[] sources, long[] targets, double @Nullable [] weights)
    implements NetworkSource {
  private static final int SPLIT_EDGES = 1 << 19;

  @Override
  public String name() {
    return "arrays";
  }

  @Override
  public Opened open(Storage storage, ReadOptions options) {
    Request.require(
        sources.length == targets.length && (weights == null || weights.length == sources.length),
        "The arrays differ in length. Give one entry per edge.");
    boolean weighted = options.weight() != null;
    for (int e = 0; weighted && e < sources.length; e++) {
      Records.weight(
          weights == null ? null : weights[e], options.maxWeight(), sources[e], targets[e]);
    }
    return new Opened(sources.length, engine -> read(engine, weighted));
  }

  private Read read(Engine engine, boolean weighted) {
    List<Split> splits = new ArrayList<>();
    for (int from = 0; from < sources.length || splits.isEmpty(); ) {
      int to = from + Math.min(SPLIT_EDGES, sources.length - from);
      splits.add(
          new Slice(
              Arrays.copyOfRange(sources, from, to),
              Arrays.copyOfRange(targets, from, to),
              weights == null ? null : Arrays.copyOfRange(weights, from, to)));
      from = to;
    }
    return new Read(engine.read(splits, weighted).edges(), "arrays of edges", List.of());
  }

  private record Slice(long[] sources, long[] targets, double @Nullable [] weights)
      implements Split {
    @Override
    public Serializable read(EdgeSink sink) {
      for (int e = 0; e < sources.length; e++) {
        Records.edge(sink, sources[e], targets[e], weights == null ? 1 : weights[e]);
      }
      return "";
    }
  }
}
