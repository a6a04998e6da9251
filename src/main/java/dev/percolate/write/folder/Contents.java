package dev.percolate.write.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.percolate.store.Storage;
import dev.percolate.store.Storage.Entry;
import dev.percolate.write.table.ResultTable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What an output folder holds, sorted by whose it is. Hidden files of other programs, such as
 * {@code .gitkeep}, are in no list: they are neither in the way nor ever touched.
 *
 * @param result the files and folders of a result, whole or not
 * @param runFolders the paths of runs' run folders
 * @param foreign the names of everything else
 * @param complete whether {@code _SUCCESS} is there
 */
record Contents(
    List<Entry> result, List<String> runFolders, List<String> foreign, boolean complete) {
  static final String SUCCESS = "_SUCCESS";

  /** Where an unconverged result goes if it can go neither in the folder nor beside it. */
  static final String UNCONVERGED = "_unconverged";

  static final String SUMMARY = "summary.json";
  private static final int HEAD_BYTES = 4096;

  /** How the files that are not tables start. A table starts with its header. */
  private static final Map<String, String> OTHER_FILES =
      Map.of(
          SUMMARY,
          "{\n  \"format_version\"",
          "report.html",
          "<!DOCTYPE html>\n<!-- Percolate report -->",
          SUCCESS,
          "");

  static Contents of(Storage storage, String folder) throws IOException {
    List<Entry> entries = storage.find(folder).isPresent() ? storage.list(folder) : List.of();
    boolean vouched = false;
    boolean complete = false;
    for (Entry entry : entries) {
      complete |= entry.name().equals(SUCCESS);
      if (entry.name().equals(SUMMARY) && !entry.folder()) {
        vouched = head(storage, entry).contains("\"format_version\"");
      }
    }
    Contents found =
        new Contents(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), complete);
    for (Entry entry : entries) {
      if (entry.folder() && entry.name().startsWith(RunFolder.PREFIX)) {
        found.runFolders.add(entry.path());
      } else if (entry.folder()
          ? isOurFolder(storage, entry, vouched)
          : isOurFile(storage, entry, vouched)) {
        found.result.add(entry);
      } else if (!entry.name().startsWith(".")) {
        found.foreign.add(entry.name());
      }
    }
    return found;
  }

  private static boolean isOurFile(Storage storage, Entry file, boolean vouched)
      throws IOException {
    String name = file.name();
    if (name.startsWith(".") && name.endsWith(".crc") && name.length() > ".crc".length()) {
      // Left by a copy through Hadoop. Beside a new file it would make Hadoop refuse to read that.
      return startOf(name.substring(1, name.length() - ".crc".length())) != null;
    }
    String start = startOf(name);
    return start != null && (vouched || startsAs(start, storage, file));
  }

  /** How the file of this name starts in a result; null if a result has no such file. */
  private static @Nullable String startOf(String name) {
    return ResultTable.at(name)
        .filter(table -> !table.inParts())
        .map(ResultTable::header)
        .orElse(OTHER_FILES.get(name));
  }

  /** Tells our file, even a cut-off one, from a user's where no summary vouches for it. */
  private static boolean startsAs(String start, Storage storage, Entry file) throws IOException {
    String head = head(storage, file);
    return head.startsWith(start) || start.startsWith(head);
  }

  private static boolean isOurFolder(Storage storage, Entry folder, boolean vouched)
      throws IOException {
    if (folder.name().equals(UNCONVERGED)) {
      return of(storage, folder.path()).foreign.isEmpty();
    }
    Optional<ResultTable> table = ResultTable.at(folder.name()).filter(ResultTable::inParts);
    if (table.isEmpty()) {
      return false;
    }
    for (Entry part : storage.list(folder.path())) {
      boolean ours =
          !part.folder()
              && (part.name().startsWith(".")
                  || (part.name().startsWith("part-")
                      && (vouched || startsAs(table.get().header(), storage, part))));
      if (!ours) {
        return false;
      }
    }
    return true;
  }

  private static String head(Storage storage, Entry file) throws IOException {
    try (InputStream in = storage.open(file.path(), 0)) {
      return new String(in.readNBytes(HEAD_BYTES), UTF_8);
    }
  }
}
