package dev.percolate.read;

/** A name and a probability in each row, sent as a loop. */
record NodeValues(Dialect dialect, Start start, Weights weights) implements TextFormat {
  @Override
  public String describe() {
    return "table of nodes separated by " + dialect.describe();
  }

  @Override
  public long edgesIn(long bytes) {
    return bytes / 10;
  }

  @Override
  public void read(Lines lines, boolean first, EdgeSink sink, Tally tally) {
    Fields row = new Fields();
    while (lines.next()) {
      if (dialect.split(lines, row)) {
        String name = tally.name(row, 0);
        sink.edge(name, name, weights.of(row, 1, tally));
        tally.edges++;
      }
    }
  }
}
