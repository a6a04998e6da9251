package dev.percolate.read.text;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * Where the edges stand in one file of delimited text.
 *
 * @param header the cells of the header row, or none
 * @param strict whether a row with more fields than the header is a fault
 * @param numeric whether the first rows have numbers for ids
 * @param scientific whether ids are written as NumPy writes floats
 */
public record TableLayout(
    Dialect dialect,
    TextFormat.Start start,
    List<String> header,
    Columns columns,
    boolean strict,
    boolean numeric,
    boolean scientific)
    implements Serializable {
  public TableLayout with(
      TextFormat.Start otherStart, List<String> otherHeader, Columns otherColumns) {
    return new TableLayout(
        dialect,
        otherStart,
        new ArrayList<>(otherHeader),
        otherColumns,
        strict,
        numeric,
        scientific);
  }
}
