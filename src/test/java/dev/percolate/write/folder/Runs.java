package dev.percolate.write.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.percolate.store.LocalStorage;
import dev.percolate.store.Storage;
import dev.percolate.store.StorageFault;
import dev.percolate.write.Json;
import dev.percolate.write.table.ResultTable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Pretend runs, whose files carry a tag so that a mix of two results would show. */
final class Runs {
  static final Storage LOCAL = new LocalStorage();

  private Runs() {}

  /** Claims a folder and holds it until standard input ends. */
  public static void main(String[] arguments) throws IOException {
    ResultFolder folder = ResultFolder.claim(LOCAL, arguments[0], true);
    fill(LOCAL, folder, "other process");
    System.out.println("claimed");
    System.in.readAllBytes();
  }

  /** The old result has a file that the others lack, and the other way round. */
  static Map<String, String> files(String tag) {
    Map<String, String> files = new TreeMap<>();
    files.put("summary.json", Json.write(Map.of("format_version", 1)) + tag);
    files.put("curve.csv", ResultTable.CURVE.header() + "\n" + tag);
    files.put("nodes/part-0.csv", ResultTable.NODES.header() + "\n" + tag);
    files.put("nodes/part-" + tag + ".parquet", "PAR1" + tag);
    files.put(tag.equals("old") ? "sizes.csv" : "simulation.csv", tag);
    return files;
  }

  static Map<String, String> complete(String tag) {
    Map<String, String> files = files(tag);
    files.put("_SUCCESS", "");
    return files;
  }

  static Ledger fill(Storage storage, ResultFolder folder, String tag) throws IOException {
    folder.check();
    Ledger ledger = new Ledger();
    for (Map.Entry<String, String> file : files(tag).entrySet()) {
      try (OutputStream out = storage.create(folder.staging() + "/" + file.getKey())) {
        out.write(file.getValue().getBytes(UTF_8));
      }
      ledger.enter(0, List.of(new Staging.Receipt(file.getKey(), 0, file.getValue().length())));
    }
    return ledger;
  }

  static String run(Storage storage, Path out, String tag, boolean overwrite, boolean converged) {
    try (ResultFolder folder = ResultFolder.claim(storage, out.toString(), overwrite)) {
      try {
        return folder.publish(fill(storage, folder, tag), converged);
      } catch (IOException failure) {
        folder.check();
        throw StorageFault.cannotWrite(out.toString(), failure);
      }
    }
  }

  /** Makes a live run look like one on another machine. */
  static void moveAway(String pathInWorkspace) {
    String name = pathInWorkspace.split(RunFolder.PREFIX)[1];
    Owner.end(name.split("/")[0]);
  }

  /** Every file below a folder with its text, and every empty folder. */
  static Map<String, String> snapshot(Path folder) throws IOException {
    Map<String, String> found = new TreeMap<>();
    try (Stream<Path> tree = Files.walk(folder)) {
      for (Path path : tree.skip(1).toList()) {
        if (!Files.isDirectory(path)) {
          found.put(folder.relativize(path).toString(), Files.readString(path));
        } else if (LOCAL.list(path.toString()).isEmpty()) {
          found.put(folder.relativize(path) + "/", "");
        }
      }
    }
    return found;
  }

  /** What a reader that skips hidden files sees. */
  static Map<String, String> visible(Path folder) throws IOException {
    Map<String, String> found = snapshot(folder);
    found.keySet().removeIf(name -> name.startsWith("."));
    return found;
  }
}
