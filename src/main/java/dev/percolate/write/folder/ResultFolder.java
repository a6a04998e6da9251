package dev.percolate.write.folder;

import static dev.percolate.store.Storage.child;

import dev.percolate.PercolateException;
import dev.percolate.PercolateException.Kind;
import dev.percolate.store.Storage;
import dev.percolate.store.StorageFault;
import dev.percolate.write.table.TableStyle;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An output folder, held by one run from before its work until its result is in place. The run
 * writes into {@link #freshStaging}, which lies hidden inside the folder, and then calls {@link
 * #publish}. The folder itself is never renamed, so it may be a link or a mount point.
 */
public final class ResultFolder implements AutoCloseable {
  /** Goes up when a file, column or key changes its meaning or goes away. */
  public static final int FORMAT_VERSION = 1;

  private final Storage storage;
  private final String out;
  private final RunFolder runFolder;
  private final List<String> createdFolders = new ArrayList<>();
  private @Nullable Runnable cancelExitAction;
  private boolean ended;

  private ResultFolder(Storage storage, String out) {
    this.storage = storage;
    this.out = out;
    this.runFolder = new RunFolder(storage, out, child(out, RunFolder.PREFIX + Owner.begin()));
  }

  /**
   * Takes a folder for this run, and clears away what dead runs have left in it.
   *
   * @throws PercolateException if the folder is taken or cannot be written
   */
  public static ResultFolder claim(Storage storage, String out, boolean overwrite) {
    if (out.isBlank()) {
      throw new PercolateException(Kind.USAGE, "--out is empty. Give it a folder.");
    }
    try {
      ResultFolder folder = new ResultFolder(storage, storage.absolute(out));
      folder.take(overwrite);
      return folder;
    } catch (IOException | IllegalArgumentException failure) {
      throw StorageFault.cannotClaim(out, failure);
    }
  }

  private synchronized void take(boolean overwrite) throws IOException {
    boolean taken = false;
    try {
      for (String path = out;
          path.lastIndexOf('/') > path.indexOf("://") + 2 && storage.find(path).isEmpty();
          path = path.substring(0, path.lastIndexOf('/'))) {
        createdFolders.add(path);
      }
      cancelExitAction = storage.atExit(this::close);
      new Claim(storage, out, runFolder, overwrite).take();
      taken = true;
    } finally {
      if (!taken) {
        close();
      }
    }
  }

  /** Begins an attempt at writing. Nothing of an earlier attempt can get into its result. */
  public synchronized Staging freshStaging(TableStyle style) {
    check();
    try {
      runFolder.restage();
      return new Staging(storage, staging(), out, style);
    } catch (IOException failure) {
      check();
      throw StorageFault.cannotWrite(out, failure);
    }
  }

  /** The absolute path of the current staging folder. */
  public String staging() {
    return runFolder.staging();
  }

  /** Throws if this run may no longer write, because a newer one has taken the folder over. */
  public synchronized void check() {
    if (ended) {
      throw new PercolateException(Kind.FAILURE, "The run that was writing " + out + " has ended.");
    }
    try {
      if (!runFolder.isLocked()) {
        throw new PercolateException(
            Kind.USAGE,
            out
                + " was taken over by a newer run, or deleted, so this run has stopped."
                + " Give runs that overlap different --out folders.");
      }
    } catch (IOException failure) {
      throw StorageFault.cannotWrite(out, failure);
    }
  }

  /**
   * Proves the result by its ledger and moves it into place, with {@code _SUCCESS} last and only if
   * it has converged. An unconverged result never replaces a complete one, and is left beside it.
   *
   * @return the folder that now holds the result
   */
  public synchronized String publish(Ledger ledger, boolean converged) {
    check();
    try {
      ledger.prove(storage, staging());
      if (!converged && storage.find(child(out, Contents.SUCCESS)).isPresent()) {
        return publishBeside(ledger);
      }
      runFolder.prepare(converged);
      check();
      runFolder.publish();
      tidy();
      return out;
    } catch (IOException failure) {
      check();
      throw StorageFault.cannotWrite(out, failure);
    } finally {
      close();
    }
  }

  private String publishBeside(Ledger ledger) throws IOException {
    ResultFolder beside;
    try {
      beside = claim(storage, out + "-unconverged", false);
    } catch (PercolateException takenOrUnwritable) {
      return publishInside();
    }
    try (beside) {
      storage.delete(beside.staging());
      try {
        storage.rename(staging(), beside.staging());
      } catch (IOException otherFileSystem) {
        return publishInside();
      }
      return beside.publish(ledger, false);
    }
  }

  private String publishInside() throws IOException {
    String inside = child(out, Contents.UNCONVERGED);
    if (!Contents.of(storage, inside).foreign().isEmpty()) {
      throw new FileAlreadyExistsException(inside);
    }
    storage.delete(inside);
    storage.rename(staging(), inside);
    return inside;
  }

  /** Also deletes what the tasks of a run that was taken over have written since. */
  private void tidy() {
    try {
      runFolder.delete();
      for (String path : Contents.of(storage, out).runFolders()) {
        RunFolder other = new RunFolder(storage, out, path);
        if (!other.isLocked() && !Owner.isKnownAlive(other.owner())) {
          other.leave();
        }
      }
    } catch (IOException leftForTheNextRun) {
      // The result is in place, so this run has not failed.
    }
  }

  /** Gives the folder up. Unless the result was published, the folder is left as it was found. */
  @Override
  public synchronized void close() {
    if (ended) {
      return;
    }
    ended = true;
    try {
      if (runFolder.isLocked()) {
        runFolder.abandon();
      } else {
        runFolder.leave();
      }
      for (String folder : createdFolders) {
        storage.deleteIfEmpty(folder);
      }
    } catch (IOException leftForTheNextRun) {
      // The next claim clears up, as after a kill. Throwing would hide why the run failed.
    } finally {
      Owner.end(runFolder.owner());
      if (cancelExitAction != null) {
        cancelExitAction.run();
      }
    }
  }
}
