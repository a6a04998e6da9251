package dev.percolate.write.table;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes one file of a table: a call for each declared column from left to right, then {@link
 * #endRow}. The cell of an optional column that this run lacks is dropped, and at the end of a row
 * it may be left out. A cell of the wrong type or a row of the wrong length is an {@link
 * IllegalStateException}, so no value lands in the wrong column.
 */
public final class TableWriter {
  /** Writes the rows of one file. */
  public interface Rows {
    /** Gives each row to the writer. */
    void writeTo(TableWriter out) throws IOException;
  }

  private static final int DROPPED = -1;

  private final Column[] declared;
  private final int[] placeInFile;
  private final Encoder encoder;
  private int next;
  private long rows;

  private TableWriter(OutputStream out, List<Column> columns, TableStyle style) throws IOException {
    declared = columns.toArray(new Column[0]);
    placeInFile = new int[declared.length];
    List<Column> written = new ArrayList<>();
    for (int i = 0; i < declared.length; i++) {
      placeInFile[i] = DROPPED;
      if (!declared[i].optional() || style.extras().contains(declared[i])) {
        placeInFile[i] = written.size();
        written.add(declared[i]);
      }
    }
    encoder =
        style.parquet()
            ? ParquetTable.open(out, written)
            : new CsvTable(out, written, style.rawIds());
  }

  /** Writes a whole file to a stream, which stays open, and returns the number of its rows. */
  public static long write(OutputStream out, List<Column> columns, TableStyle style, Rows rows)
      throws IOException {
    TableWriter writer = new TableWriter(out, columns, style);
    rows.writeTo(writer);
    if (writer.next != 0) {
      throw new IllegalStateException("the last row was not ended");
    }
    writer.encoder.finish();
    return writer.rows;
  }

  /** Adds text. Null is an empty cell. */
  public TableWriter text(@Nullable String value) {
    int column = take(Column.Type.TEXT);
    if (column != DROPPED) {
      encoder.text(column, value);
    }
    return this;
  }

  /** Adds a number at full precision. NaN is an empty cell. */
  public TableWriter number(double value) {
    int column = take(Column.Type.NUMBER);
    if (column != DROPPED) {
      encoder.number(column, value);
    }
    return this;
  }

  /** Adds a whole number. */
  public TableWriter integer(long value) {
    int column = take(Column.Type.INTEGER);
    if (column != DROPPED) {
      encoder.integer(column, value);
    }
    return this;
  }

  /** Adds true or false. */
  public TableWriter flag(boolean value) {
    int column = take(Column.Type.FLAG);
    if (column != DROPPED) {
      encoder.flag(column, value);
    }
    return this;
  }

  /** Ends a row. */
  public void endRow() throws IOException {
    for (; next < declared.length; next++) {
      if (placeInFile[next] != DROPPED) {
        throw new IllegalStateException("the row has no value for " + declared[next].name());
      }
    }
    next = 0;
    rows++;
    encoder.endRow();
  }

  private int take(Column.Type type) {
    if (next == declared.length || declared[next].type() != type) {
      throw new IllegalStateException("cell " + (next + 1) + " of this table is not " + type);
    }
    return placeInFile[next++];
  }
}
