package dev.percolate.write.folder;

import dev.percolate.store.Draft;
import dev.percolate.store.Storage;
import dev.percolate.store.StorageFault;
import dev.percolate.write.table.ResultTable;
import dev.percolate.write.table.TableStyle;
import dev.percolate.write.table.TableWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import org.apache.commons.io.output.CountingOutputStream;

/**
 * The hidden folder that one attempt at a result is written into, from the driver or from a task.
 * Each write returns a receipt, which the driver hands to the {@link Ledger}.
 *
 * @param out the output folder, which messages name
 */
public record Staging(Storage storage, String path, String out, TableStyle style)
    implements Serializable {
  /**
   * A file that was written whole.
   *
   * @param file its path within the result
   */
  public record Receipt(String file, long rows, long bytes) implements Serializable {}

  /** Writes a file's bytes and returns the number of its rows. */
  private interface Filler {
    long writeTo(OutputStream stream) throws IOException;
  }

  /** Writes a table that is one file. */
  public Receipt file(ResultTable table, TableWriter.Rows rows) {
    TableStyle csv = new TableStyle(false, style.rawIds(), style.extras());
    return write(table.path(), stream -> TableWriter.write(stream, table.columns(), csv, rows));
  }

  /** Writes one part of a table. Safe to retry or run twice. */
  public Receipt part(ResultTable table, long part, TableWriter.Rows rows) {
    String digits = Long.toString(part);
    String name = "/part-" + "0".repeat(Math.max(0, 5 - digits.length())) + digits;
    return write(
        table.path() + name + (style.parquet() ? ".parquet" : ".csv"),
        stream -> TableWriter.write(stream, table.columns(), style, rows));
  }

  /** Writes a file that is not a table. */
  public Receipt text(String name, String text) {
    return write(
        name,
        stream -> {
          stream.write(text.getBytes(StandardCharsets.UTF_8));
          return 0;
        });
  }

  private Receipt write(String file, Filler content) {
    try (Draft draft = new Draft(storage, Storage.child(path, file))) {
      CountingOutputStream stream = new CountingOutputStream(draft.stream());
      long rows = content.writeTo(stream);
      draft.commit();
      return new Receipt(file, rows, stream.getByteCount());
    } catch (IOException failure) {
      throw StorageFault.cannotWrite(out, failure);
    }
  }
}
