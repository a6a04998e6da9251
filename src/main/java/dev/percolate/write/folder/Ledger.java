package dev.percolate.write.folder;

import dev.percolate.PercolateException;
import dev.percolate.store.Draft;
import dev.percolate.store.Storage;
import dev.percolate.write.folder.Staging.Receipt;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The proof that a result is whole, in two steps. The rows that were written are counted against
 * the number that the run knows a table must have. And before publication the staging folder must
 * hold exactly the files that were counted, each with the length that its writer gave it.
 */
public final class Ledger {
  private final Map<String, Long> bytesOfFile = new HashMap<>();

  /** Enters files that must hold this many rows between them. */
  public void enter(long expectedRows, List<Receipt> receipts) {
    long rows = 0;
    for (Receipt receipt : receipts) {
      rows += receipt.rows();
      if (bytesOfFile.put(receipt.file(), receipt.bytes()) != null) {
        throw notWhole(receipt.file() + " was written twice");
      }
    }
    if (rows != expectedRows) {
      String table = receipts.isEmpty() ? "a table" : receipts.get(0).file().split("/", -1)[0];
      throw notWhole(table + " got " + rows + " rows in place of " + expectedRows);
    }
  }

  /** Checks a folder against all that was entered, and deletes the drafts of dead tasks in it. */
  void prove(Storage storage, String staging) throws IOException {
    Draft.sweep(storage, staging);
    Map<String, Long> unseen = new HashMap<>(bytesOfFile);
    tickOff(storage, staging, "", unseen);
    if (!unseen.isEmpty()) {
      throw notWhole(unseen.keySet().iterator().next() + " is missing");
    }
  }

  private static void tickOff(
      Storage storage, String folder, String prefix, Map<String, Long> unseen) throws IOException {
    for (Storage.Entry entry : storage.list(folder)) {
      String file = prefix + entry.name();
      if (entry.folder()) {
        tickOff(storage, entry.path(), file + "/", unseen);
      } else if (!entry.name().startsWith(".")) {
        Long bytes = unseen.remove(file);
        if (bytes == null) {
          throw notWhole(file + " is not one of its files");
        }
        if (bytes != entry.length()) {
          throw notWhole(file + " has " + entry.length() + " bytes in place of " + bytes);
        }
      }
    }
  }

  private static PercolateException notWhole(String why) {
    return new PercolateException(
        PercolateException.Kind.FAILURE,
        "The result was not published, because "
            + why
            + ". Earlier results are untouched. Run again.");
  }
}
