package dev.percolate.job.request;

import dev.percolate.engine.Engine;
import dev.percolate.read.Input;
import dev.percolate.read.ReadOptions;
import dev.percolate.read.detect.Inputs;
import dev.percolate.store.Storage;

/** A file, a folder, a pattern, or {@code -} for standard input. */
public record PathSource(String name) implements NetworkSource {
  @Override
  public Opened open(Storage storage, ReadOptions options) {
    Input first = Inputs.open(storage, name, options);
    return new Opened(
        first.estimatedEdges(),
        engine -> {
          Request.require(
              !name.equals("-") || engine.oneProcess(),
              "A cluster cannot read standard input. Put the network on its file system.");
          return readAll(first, engine, options.weight() != null);
        });
  }

  /** Reads an input, and again if its review says so. */
  public static Read readAll(Input first, Engine engine, boolean weighted) {
    Input input = first;
    while (true) {
      Engine.Reading reading = engine.read(input.splits(engine.splitBytes()), weighted);
      Input.Review review = input.review(reading.notes());
      if (review instanceof Input.Accepted accepted) {
        return new Read(
            reading.edges(), accepted.description(), accepted.warnings(), accepted.spelling());
      }
      reading.edges().release();
      input = ((Input.ReadAgain) review).input();
    }
  }
}
