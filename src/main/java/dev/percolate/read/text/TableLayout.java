package dev.percolate.read.text;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the edges stand in one file of delimited text.
 *
 * @param header the cells of the header row, or none
 * @param strict whether a row with more fields than the header is a fault
 * @param numericEnds in how many of the two columns the first rows have numbers for ids
 */
public record TableLayout(
    Dialect dialect,
    TextFormat.Start start,
    List<String> header,
    Columns columns,
    boolean strict,
    int numericEnds,
    @Nullable FirstRow doubtful)
    implements Serializable {
  /** A first edge that may be a header, and what to say if its nodes occur nowhere else. */
  public record FirstRow(List<String> ends, String warning) implements Serializable {}

  /** Whether both ends are numbers in the first rows. */
  public boolean numeric() {
    return numericEnds == 2;
  }

  public String describe() {
    String top = start.lines() == 0 ? "header among the rows" : "header on line " + start.lines();
    return String.join(
        ", ", dialect.describe(), columns.describe(), header.isEmpty() ? "no header" : top);
  }

  public TableLayout with(
      TextFormat.Start otherStart, List<String> otherHeader, Columns otherColumns) {
    List<String> cells = new ArrayList<>(otherHeader);
    return new TableLayout(dialect, otherStart, cells, otherColumns, strict, numericEnds, doubtful);
  }
}
