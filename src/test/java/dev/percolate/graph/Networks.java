package dev.percolate.graph;

import dev.percolate.engine.Engine;
import dev.percolate.graph.load.Loader;
import dev.percolate.job.request.ArraySource;
import dev.percolate.read.ReadOptions;
import dev.percolate.store.LocalStorage;

/** Loads edges into an engine's blocks. */
public final class Networks {
  private Networks() {}

  public static Loader.Loaded load(Engine engine, long[] src, long[] dst, int blocks) {
    Engine.RawEdges raw =
        new ArraySource(src, dst, null)
            .open(new LocalStorage(), ReadOptions.DETECT)
            .read(engine)
            .edges();
    return Loader.load(engine, raw, blocks, false, false);
  }
}
