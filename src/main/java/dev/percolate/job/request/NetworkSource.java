package dev.percolate.job.request;

import dev.percolate.engine.Engine;
import dev.percolate.engine.Engine.RawEdges;
import dev.percolate.read.IdSpelling;
import dev.percolate.read.ReadOptions;
import dev.percolate.store.Storage;
import java.util.List;
import java.util.function.Function;

/** Where a network comes from. */
public interface NetworkSource {
  /**
   * A source that was found, and can be read any number of times.
   *
   * @param estimatedEdges a rough count of the edges, to choose an engine by
   */
  record Opened(long estimatedEdges, Function<Engine, Read> reader) {
    public Read read(Engine engine) {
      return reader.apply(engine);
    }
  }

  /**
   * Edges as they were read.
   *
   * @param description one line on what was read
   */
  record Read(RawEdges edges, String description, List<String> warnings, IdSpelling spelling) {
    public Read(RawEdges edges, String description, List<String> warnings) {
      this(edges, description, warnings, IdSpelling.WHOLE);
    }
  }

  /** The path, or a few words on what else this is. */
  String name();

  Opened open(Storage storage, ReadOptions options);
}
