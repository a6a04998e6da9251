package dev.percolate.checkpoint;

import static dev.percolate.store.Storage.child;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.percolate.PercolateException;
import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.graph.Model;
import dev.percolate.store.Draft;
import dev.percolate.store.Storage;
import dev.percolate.store.StorageFault;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * The checkpoint of a run: a {@link SaveFolder} for each of its solves.
 *
 * <pre>
 * percolate-checkpoint/run-FINGERPRINT/manifest      format version, input entries, blocks
 * percolate-checkpoint/run-FINGERPRINT/SOLVE/NUMBER/ a save
 * </pre>
 *
 * <p>The fingerprint is of the network and the model alone. A solve is known by its question, such
 * as its p, so the grid, the tolerance and the cap on rounds may change between runs. A run on
 * other input gets a folder beside the first, and nothing that does not fit is deleted until a run
 * has succeeded.
 */
public final class Checkpoints {
  /** Goes up with any change to the files, to the layout of blocks, or to the meaning of a name. */
  public static final int FORMAT_VERSION = 2;

  static final String MANIFEST = "manifest";

  private final Storage storage;
  private final String folder;
  private final Duration interval;
  private final Consumer<String> warnings;
  private final AtomicLong resumedRounds = new AtomicLong();

  /** The lines of each manifest that is there, newest first. That of format 1 lies at the top. */
  private final List<List<String>> manifests = new ArrayList<>();

  private final Map<Shards<?>, String> fingerprints = new WeakHashMap<>();
  private String run = "";
  private @Nullable FormatOne older;

  /** Looks at what earlier runs left in a directory, and makes sure that it can be written. */
  public Checkpoints(
      Storage storage, String directory, Duration interval, Consumer<String> warnings) {
    this.storage = storage;
    this.interval = interval;
    this.warnings = warnings;
    List<Storage.Entry> runs;
    try {
      folder = child(storage.absolute(directory), "percolate-checkpoint");
      storage.makeFolder(folder);
      runs = new ArrayList<>(storage.list(folder));
    } catch (IOException | IllegalArgumentException failure) {
      throw StorageFault.cannotClaim("--checkpoint-dir " + directory, failure);
    }
    runs.sort(Comparator.comparing(Storage.Entry::modifiedMillis).reversed());
    for (Storage.Entry entry : runs) {
      if (entry.name().startsWith("run-") || entry.name().equals(MANIFEST)) {
        read(entry.folder() ? child(entry.path(), MANIFEST) : entry.path())
            .ifPresent(bytes -> manifests.add(new String(bytes, UTF_8).lines().toList()));
      }
    }
  }

  /**
   * An earlier run's number of blocks if it had this many input entries, or 0. A cluster that has
   * changed would otherwise choose another, and could not resume.
   */
  public int blocksFor(long entries) {
    for (List<String> lines : manifests) {
      if (lines.size() == 4
          && lines.get(1).equals("entries " + entries)
          && lines.get(2).matches("blocks [0-9]{1,7}")) {
        return Integer.parseInt(lines.get(2).substring("blocks ".length()));
      }
    }
    return 0;
  }

  /**
   * Finds the earlier saves that are of this network and model, and says so if others are there.
   */
  public void begin(Network network, long entries, Model model, FormatOne.Settings settings) {
    String fingerprint =
        Fingerprint.digest(fingerprint(network) + model.site() + model.weighting().name());
    run = child(folder, "run-" + fingerprint);
    List<String> manifest =
        List.of(
            "format_version " + FORMAT_VERSION,
            "entries " + entries,
            "blocks " + network.counts().blocks(),
            "fingerprint " + fingerprint);
    older = FormatOne.find(this, network, model, settings);
    if (older == null
        && !manifests.isEmpty()
        && !manifests.contains(manifest)
        && list(run).isEmpty()) {
      warnings.accept(
          "The checkpoint in "
              + folder
              + " is stale: it is of other input, another model, other blocks or a later format."
              + " It is not used, and stays until this run has succeeded.");
    }
    if (!manifests.contains(manifest)) {
      write(child(run, MANIFEST), String.join("\n", manifest) + "\n");
    }
  }

  /** The saves of the solve with this name on this network, which may be a part of the run's. */
  public SaveFolder folderOf(Network network, String name) {
    return new SaveFolder(
        this, network, name, child(run, Fingerprint.digest(fingerprint(network) + name)));
  }

  /** The folder of all saves. */
  public String folder() {
    return folder;
  }

  /** The passes over the edges that were taken over from saves. */
  public long resumedRounds() {
    return resumedRounds.get();
  }

  /** Deletes all saves. */
  public void remove() {
    try {
      storage.delete(folder);
    } catch (IOException failure) {
      warnings.accept("Could not delete the checkpoint " + folder + ": " + failure.getMessage());
    }
  }

  private synchronized String fingerprint(Network network) {
    return fingerprints.computeIfAbsent(network.edges(), edges -> Fingerprint.of(network));
  }

  Storage storage() {
    return storage;
  }

  Duration interval() {
    return interval;
  }

  Save migrated(Network network, String name) {
    return older == null ? Save.NONE : older.save(network, name);
  }

  void countResumed(long rounds) {
    resumedRounds.addAndGet(rounds);
  }

  void warnOfDamage(String solve) {
    warnings.accept(
        "The checkpoint in "
            + folder
            + " has a save of '"
            + solve
            + "' that is cut short or damaged. It is not used.");
  }

  List<Storage.Entry> list(String path) {
    try {
      return storage.find(path).isPresent() ? storage.list(path) : List.of();
    } catch (IOException failure) {
      throw cannotRead(path, failure);
    }
  }

  /** A solve's saves, the latest first. */
  List<Storage.Entry> numbered(String path) {
    return list(path).stream()
        .filter(save -> save.name().matches("[0-9]{12}(-\\w+)?"))
        .sorted(Comparator.comparing(Storage.Entry::name).reversed())
        .toList();
  }

  /** A small file, if it is there. */
  Optional<byte[]> read(String path) {
    try {
      if (storage.find(path).isEmpty()) {
        return Optional.empty();
      }
      try (InputStream in = storage.open(path, 0)) {
        return Optional.of(in.readAllBytes());
      }
    } catch (IOException failure) {
      throw cannotRead(path, failure);
    }
  }

  void write(String path, String text) {
    try (Draft draft = new Draft(storage, path)) {
      draft.stream().write(text.getBytes(UTF_8));
      draft.replace();
    } catch (IOException failure) {
      throw StorageFault.cannotWrite(path, failure);
    }
  }

  /** Whether a save has a file for each block, with these checksums; true if it has none. */
  boolean intact(Network network, String save, List<Long> checksums) {
    Storage files = storage;
    return checksums.isEmpty()
        || (checksums.size() == network.counts().blocks()
            && !network
                .nodes()
                .map(
                    (b, nodes) ->
                        BlockFile.intact(files, child(save, "block-" + b), checksums.get(b)))
                .collect()
                .contains(false));
  }

  /** The vectors of a save that is {@link #intact}; null if it has none. */
  @Nullable Shards<Map<String, double[]>> blocks(
      Network network, String save, List<Long> checksums, BlockFile.Layout layout) {
    Storage files = storage;
    return checksums.isEmpty()
        ? null
        : network
            .nodes()
            .map(
                (b, nodes) ->
                    BlockFile.read(files, child(save, "block-" + b), checksums.get(b), layout));
  }

  static long checksum(byte[] bytes, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, length);
    return crc.getValue();
  }

  /** A save that cannot be read just now is not damaged. The run ends, and a retry finds it. */
  static PercolateException cannotRead(String path, IOException failure) {
    return new PercolateException(
        PercolateException.Kind.FAILURE,
        StorageFault.cannotRead(path, failure).getMessage() + " The checkpoint is kept.",
        failure);
  }
}
