package dev.percolate.read.columnar;

import dev.percolate.read.io.Fault;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A range of a Parquet or ORC file. The library's types stay behind this interface. */
interface ColumnFile extends Closeable {
  /** The names of the top-level columns. */
  List<String> names();

  long rows();

  /** Chooses the columns to read, before the first row. */
  void select(int[] columns) throws IOException;

  /**
   * Reads the next row's chosen cells into their columns' places, each a Long, Double, BigDecimal,
   * byte[] of text, or null.
   *
   * @return false after the last row
   */
  boolean next(@Nullable Object[] cells) throws IOException;

  static Fault unfit(String column, String type) {
    return new Fault(
        0,
        "the column " + Fault.quote(column) + " has the type " + Fault.quote(type),
        "Choose columns of numbers or text with --src and --dst");
  }
}
