package dev.percolate.checkpoint;

import static dev.percolate.store.Storage.child;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.percolate.PercolateException;
import dev.percolate.engine.Network;
import dev.percolate.engine.Workspace;
import dev.percolate.store.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/**
 * Saves every solve of a run under one folder, so that the same job can resume.
 *
 * <p>A solve is a deterministic function of what its steps return. A save is therefore those
 * results plus the vectors after the last step. On a rerun the solver starts from its first line,
 * is answered from the save at no cost until that runs out, and goes on bit for bit as if it had
 * never stopped. So any change to a solver's steps is a change of this format.
 */
public final class Checkpoints {
  /** Goes up with any change to the files, the layout of blocks, or the steps of a solver. */
  public static final int FORMAT_VERSION = 1;

  private static final String MANIFEST = "manifest";

  private final Storage storage;
  private final String folder;
  private final Duration interval;
  private final Consumer<String> warnings;
  private final AtomicLong resumedRounds = new AtomicLong();
  private final List<String> found;
  private String fingerprint = "";

  /** Looks at what an earlier run left in a directory, and makes sure that it can be written. */
  public Checkpoints(
      Storage storage, String directory, Duration interval, Consumer<String> warnings) {
    this.storage = storage;
    this.interval = interval;
    this.warnings = warnings;
    try {
      folder = child(storage.absolute(directory), "percolate-checkpoint");
      storage.makeFolder(folder);
      String manifest = child(folder, MANIFEST);
      found =
          storage.find(manifest).isEmpty()
              ? List.of()
              : new String(read(manifest), UTF_8).lines().toList();
    } catch (IOException | IllegalArgumentException failure) {
      throw new PercolateException(
          PercolateException.Kind.USAGE,
          "Cannot use --checkpoint-dir "
              + directory
              + ": "
              + failure.getMessage()
              + ". Name a folder that this user can write.",
          failure);
    }
  }

  /**
   * The earlier run's number of blocks if it had this many input entries, or 0. A cluster that has
   * changed would otherwise choose another, and could not resume.
   */
  public int blocksFor(long entries) {
    return found.size() == 4
            && found.get(1).equals("entries " + entries)
            && found.get(2).matches("blocks [0-9]{1,7}")
        ? Integer.parseInt(found.get(2).substring("blocks ".length()))
        : 0;
  }

  /** Keeps the earlier saves if they are of this network and these settings, else drops them. */
  public void begin(Network network, long entries, String settings) {
    fingerprint = Fingerprint.of(network, settings);
    List<String> manifest =
        List.of(
            "format_version " + FORMAT_VERSION,
            "entries " + entries,
            "blocks " + network.counts().blocks(),
            "fingerprint " + fingerprint);
    if (!manifest.equals(found)) {
      try {
        if (!storage.list(folder).isEmpty()) {
          boolean whole = found.size() == 4 && found.get(3).length() == manifest.get(3).length();
          warn(
              whole
                  ? "is stale: it is of other input, other settings or another format version"
                  : "is cut short or damaged");
        }
        storage.delete(folder);
        write(child(folder, MANIFEST), (String.join("\n", manifest) + "\n").getBytes(UTF_8));
      } catch (IOException failure) {
        throw cannotWrite(folder, failure);
      }
    }
  }

  /** A workspace that resumes from the save of this name, and saves under it. */
  public Workspace open(Network network, String name) {
    return new SavedWorkspace(this, network, name).resume();
  }

  /** The folder of all saves. */
  public String folder() {
    return folder;
  }

  /** The passes over the edges that were answered from saves. */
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

  Storage storage() {
    return storage;
  }

  Duration interval() {
    return interval;
  }

  String folderOf(String name) {
    return child(folder, Fingerprint.digest(name));
  }

  String ownerOf(String name) {
    return fingerprint + " " + name;
  }

  void countResumed() {
    resumedRounds.incrementAndGet();
  }

  void warn(String fault) {
    warnings.accept("The checkpoint in " + folder + " " + fault + ". It is not used.");
  }

  byte[] read(String path) throws IOException {
    try (InputStream in = storage.open(path, 0)) {
      return in.readAllBytes();
    }
  }

  void write(String path, byte[] bytes) throws IOException {
    try (OutputStream out = storage.create(path)) {
      out.write(bytes);
    }
  }

  static PercolateException cannotWrite(String path, IOException failure) {
    return new PercolateException(
        PercolateException.Kind.FAILURE,
        "Cannot use the checkpoint "
            + path
            + ": "
            + failure.getMessage()
            + ". Free some space or name another --checkpoint-dir.",
        failure);
  }
}
