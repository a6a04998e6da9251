package dev.percolate.write.folder;

import static dev.percolate.store.Storage.child;
import static dev.percolate.write.folder.Contents.SUCCESS;

import dev.percolate.store.Draft;
import dev.percolate.store.Storage;
import dev.percolate.store.Storage.Entry;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;

/**
 * One run's hidden folder inside the output folder: its lock, its staging area, and the record from
 * which any later run can undo a publication that was cut off.
 *
 * <pre>
 * .percolate-OWNER/
 *   lock      there while the run may write; a newer run takes over by deleting it
 *   new-N/    the result being written, by attempt N
 *   old/      the earlier result, moved out of the way during publication
 *   ready     renamed to "placing" once all of the earlier result is in old/
 * </pre>
 *
 * <p>{@code _SUCCESS} is the first to leave the output folder and the last to enter it, in both
 * directions. So wherever it is seen the folder is whole, and nothing needs undoing.
 */
final class RunFolder {
  static final String PREFIX = ".percolate-";

  private final Storage storage;
  private final String out;
  private final String path;
  private int attempt;

  RunFolder(Storage storage, String out, String path) {
    this.storage = storage;
    this.out = out;
    this.path = path;
  }

  String owner() {
    return path.substring(path.lastIndexOf('/') + 1 + PREFIX.length());
  }

  String staging() {
    return child(path, "new-" + attempt);
  }

  /** Moves on to an empty staging folder, under a name that no task of an earlier attempt has. */
  void restage() throws IOException {
    try {
      storage.delete(staging());
    } catch (IOException stillBeingWritten) {
      // It goes with the rest of this run folder.
    }
    attempt++;
    storage.makeFolder(staging());
  }

  void create() throws IOException {
    storage.makeFolder(staging());
    storage.create(child(path, "lock")).close();
  }

  boolean isLocked() throws IOException {
    return has("lock");
  }

  boolean isPublishing() throws IOException {
    return has("old");
  }

  boolean isPlacing() throws IOException {
    return has("placing");
  }

  /** Creates all that {@link #publish} needs, so that a full disk stops it before any move. */
  void prepare(boolean complete) throws IOException {
    if (complete) {
      storage.create(child(staging(), SUCCESS)).close();
    }
    storage.create(child(path, "ready")).close();
    storage.makeFolder(child(path, "old"));
  }

  /** Swaps the results. Each step is a rename into or out of this run folder. */
  void publish() throws IOException {
    String old = child(path, "old");
    Contents earlier = Contents.of(storage, out);
    for (String name : earlier.foreign()) {
      if (storage.find(child(staging(), name)).isPresent()) {
        throw new FileAlreadyExistsException(child(out, name));
      }
    }
    if (earlier.complete()) {
      storage.rename(child(out, SUCCESS), child(old, SUCCESS));
    }
    for (Entry entry : earlier.result()) {
      if (!entry.name().equals(SUCCESS)) {
        storage.rename(entry.path(), child(old, entry.name()));
      }
    }
    storage.rename(child(path, "ready"), child(path, "placing"));
    moveIn(staging(), false);
  }

  /** Stops the run that owns this run folder, if it still runs, and clears up after it. */
  void takeOver() throws IOException {
    storage.delete(child(path, "lock"));
    // The owner makes old/ and then looks for its lock, so one of us sees what the other did.
    if (!isPublishing()) {
      try {
        storage.delete(path);
      } catch (IOException stillBeingWritten) {
        // Without its lock it is harmless, and it is deleted again after publication.
      }
      return;
    }
    // It may be publishing right now. With its run folder gone, its next rename fails.
    String moved = child(out, PREFIX + Draft.token());
    storage.rename(path, moved);
    new RunFolder(storage, out, moved).abandon();
  }

  /** Puts the earlier result back if it was being replaced, and deletes this run folder. */
  void abandon() throws IOException {
    if (isPublishing() && storage.find(child(out, SUCCESS)).isEmpty()) {
      if (isPlacing()) {
        takeBack();
        storage.delete(child(path, "placing"));
      }
      moveIn(child(path, "old"), true);
    }
    delete();
  }

  /** Deletes what a run that lost its lock has written since. Undoing is the newer run's job. */
  void leave() throws IOException {
    if (!isPublishing() || (!isPlacing() && storage.list(child(path, "old")).isEmpty())) {
      storage.delete(path);
    }
  }

  /** In an order that, if cut off, leaves nothing that looks like a result to put back. */
  void delete() throws IOException {
    storage.delete(child(path, "lock"));
    storage.delete(child(path, "old/" + SUCCESS));
    storage.delete(child(path, "old"));
    storage.delete(path);
  }

  /** Deletes the part of the new result that is in place; the summary, which vouches, last. */
  private void takeBack() throws IOException {
    for (Entry entry : Contents.of(storage, out).result()) {
      if (!entry.name().equals(Contents.SUMMARY)) {
        storage.delete(entry.path());
      }
    }
    storage.delete(child(out, Contents.SUMMARY));
  }

  private void moveIn(String from, boolean merge) throws IOException {
    if (storage.find(child(from, Contents.SUMMARY)).isPresent()) {
      move(child(from, Contents.SUMMARY), child(out, Contents.SUMMARY), merge);
    }
    boolean complete = false;
    for (Entry entry : storage.list(from)) {
      if (entry.name().equals(SUCCESS)) {
        complete = true;
      } else {
        move(entry.path(), child(out, entry.name()), merge);
      }
    }
    if (complete) {
      storage.rename(child(from, SUCCESS), child(out, SUCCESS));
    }
  }

  /** Merging mends a rename that was cut off on a store that copies and then deletes. */
  private void move(String from, String to, boolean merge) throws IOException {
    if (!merge || storage.find(to).isEmpty()) {
      storage.rename(from, to);
      return;
    }
    if (storage.find(from).filter(Entry::folder).isPresent()) {
      for (Entry entry : storage.list(from)) {
        move(entry.path(), child(to, entry.name()), true);
      }
    }
    storage.delete(from);
  }

  private boolean has(String name) throws IOException {
    return storage.find(child(path, name)).isPresent();
  }
}
