package dev.percolate.checkpoint;

import static dev.percolate.store.Storage.child;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.store.Draft;
import dev.percolate.store.Storage;
import dev.percolate.store.StorageFault;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The saves of one solve. Each is a folder with a rising number, and counts once its index is
 * there. The one before it is deleted only then.
 *
 * <p>The index is text, with tabs between a kind, a name and a value on each line. The kinds are
 * {@code number}, {@code vector}, and {@code block} with the checksum of that block's file. The
 * first line has the format version, the solve's name, its state and its rounds, and the last the
 * checksum of all lines before.
 */
public final class SaveFolder {
  private static final String INDEX = "index";

  private final Checkpoints checkpoints;
  private final Storage storage;
  private final Network network;
  private final String name;
  private final String folder;
  private long serial;
  private long savedAt = System.nanoTime();

  SaveFolder(Checkpoints checkpoints, Network network, String name, String folder) {
    this.checkpoints = checkpoints;
    this.storage = checkpoints.storage();
    this.network = network;
    this.name = name;
    this.folder = folder;
  }

  /** The latest save that is whole, of this format or else of an older one. */
  public Save latest() {
    List<Storage.Entry> saves = checkpoints.numbered(folder);
    serial = saves.isEmpty() ? 0 : Long.parseLong(saves.get(0).name().substring(0, 12));
    for (Storage.Entry save : saves) {
      // A save without an index was cut short by the end of its run, which is no damage.
      Optional<byte[]> index = checkpoints.read(child(save.path(), INDEX));
      Save found = index.isEmpty() ? null : parse(save.path(), new String(index.get(), UTF_8));
      if (found != null) {
        return found;
      }
      if (index.isPresent() || saves.size() == 1) {
        checkpoints.warnOfDamage(name);
      }
    }
    return checkpoints.migrated(network, name);
  }

  /** Whether the time between saves has passed. */
  public boolean due() {
    return System.nanoTime() - savedAt >= checkpoints.interval().toNanos();
  }

  /** Notes that the solve goes on from this many rounds of an earlier run. */
  public void resumed(long rounds) {
    checkpoints.countResumed(rounds);
  }

  /** Writes a save, and then deletes those before it. */
  public void store(Save save) {
    // The token keeps the tasks of a run that was given up for dead out of this run's folder.
    String own = Long.toString(1_000_000_000_000L + ++serial).substring(1) + "-" + Draft.token();
    String path = child(folder, own);
    Storage files = storage;
    Shards<Map<String, double[]>> vectors = save.vectors();
    List<Long> checksums =
        vectors == null || save.vectorNames().isEmpty()
            ? List.of()
            : vectors
                .map((block, named) -> BlockFile.write(files, child(path, "block-" + block), named))
                .collect();
    StringBuilder text = new StringBuilder();
    line(
        text,
        "format_version " + Checkpoints.FORMAT_VERSION,
        name,
        save.finished() ? "finished" : "unfinished",
        save.rounds());
    new TreeMap<>(save.numbers()).forEach((key, value) -> line(text, "number", key, value));
    new TreeSet<>(save.vectorNames()).forEach(key -> line(text, "vector", key));
    for (int block = 0; block < checksums.size(); block++) {
      line(text, "block", block, checksums.get(block));
    }
    checkpoints.write(child(path, INDEX), signed(text.toString()));
    try {
      for (Storage.Entry other : storage.list(folder)) {
        if (!other.name().equals(own)) {
          storage.delete(other.path());
        }
      }
    } catch (IOException failure) {
      throw StorageFault.cannotWrite(folder, failure);
    }

    savedAt = System.nanoTime();
  }

  private static void line(StringBuilder text, Object... cells) {
    for (int k = 0; k < cells.length; k++) {
      text.append(cells[k]).append(k + 1 < cells.length ? '\t' : '\n');
    }
  }

  private static String signed(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return text + "crc32c\t" + Checkpoints.checksum(bytes, bytes.length) + "\n";
  }

  /** The save that an index describes, or null if it or a block is damaged. */
  private @Nullable Save parse(String path, String index) {
    String body = index.substring(0, Math.max(0, index.lastIndexOf("crc32c\t")));
    if (body.isEmpty() || !signed(body).equals(index)) {
      return null;
    }
    List<String[]> lines = body.lines().map(line -> line.split("\t", -1)).toList();
    Map<String, Double> numbers = new HashMap<>();
    Set<String> names = new HashSet<>();
    List<Long> checksums = new ArrayList<>();
    for (String[] cells : lines.subList(1, lines.size())) {
      switch (cells[0]) {
        case "number" -> numbers.put(cells[1], Double.valueOf(cells[2]));
        case "vector" -> names.add(cells[1]);
        default -> checksums.add(Long.valueOf(cells[2]));
      }
    }
    if (!checkpoints.intact(network, path, checksums)) {
      return null;
    }
    String[] head = lines.get(0);
    return new Save(
        head[2].equals("finished"),
        Long.parseLong(head[3]),
        numbers,
        names,
        checkpoints.blocks(network, path, checksums, BlockFile::named));
  }
}
