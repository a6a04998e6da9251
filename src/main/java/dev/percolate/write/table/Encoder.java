package dev.percolate.write.table;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A file format. It gets each row's cells from left to right, with their place in the file. */
interface Encoder {
  void text(int column, @Nullable String value);

  void number(int column, double value);

  void integer(int column, long value);

  void flag(int column, boolean value);

  void endRow() throws IOException;

  /** Writes what is still buffered. The stream stays open. */
  void finish() throws IOException;
}
