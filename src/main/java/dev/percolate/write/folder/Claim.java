package dev.percolate.write.folder;

import dev.percolate.PercolateException;
import dev.percolate.PercolateException.Kind;
import dev.percolate.store.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;

/** Decides whether a run may have an output folder, and makes it the only run that has it. */
final class Claim {
  private static final int TRIES = 8;
  private static final long LONGEST_PAUSE_NANOS = 50_000_000;

  private final Storage storage;
  private final String out;
  private final RunFolder mine;
  private final boolean overwrite;

  Claim(Storage storage, String out, RunFolder mine, boolean overwrite) {
    this.storage = storage;
    this.out = out;
    this.mine = mine;
    this.overwrite = overwrite;
  }

  void take() throws IOException {
    Optional<Storage.Entry> there = storage.find(out);
    if (there.isPresent() && !there.get().folder()) {
      throw refusal("is a file. Give --out a new or empty folder.");
    }
    // Lock, then look: of two runs that start together, at least one sees the other and steps back.
    for (int tries = 1; ; tries++) {
      refuseIfTaken();
      mine.create();
      List<RunFolder> others = others(Contents.of(storage, out));
      Optional<RunFolder> rival = liveRun(others);
      if (rival.isEmpty()) {
        for (RunFolder other : others) {
          other.takeOver();
        }
        if (!others.isEmpty() || storage.find(Storage.child(out, Contents.SUCCESS)).isPresent()) {
          refuseContents(Contents.of(storage, out));
        }
        return;
      }
      mine.delete();
      if (tries == TRIES) {
        throw inUse(rival.get());
      }
      LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(LONGEST_PAUSE_NANOS));
    }
  }

  /** Comes before any takeover, so that a call that is refused stops no other run. */
  private void refuseIfTaken() throws IOException {
    Contents contents = Contents.of(storage, out);
    List<RunFolder> others = others(contents);
    Optional<RunFolder> rival = liveRun(others);
    if (rival.isPresent()) {
      throw inUse(rival.get());
    }
    for (RunFolder other : others) {
      // These can stop nobody: a run that has published, or one that has lost its lock.
      if (contents.complete() && (other.isPlacing() || !other.isLocked())) {
        other.delete();
      } else if (!contents.complete() && other.isPublishing()) {
        // Half of a result may not look like ours. It is judged once it has been put back.
        return;
      }
    }
    refuseContents(contents);
  }

  private void refuseContents(Contents contents) {
    if (!contents.foreign().isEmpty()) {
      throw refusal(
          "holds files that are not part of a Percolate result, such as "
              + contents.foreign().get(0)
              + ", and is never replaced, even with --overwrite."
              + " Give --out a new or empty folder, or move those files away.");
    }
    if (contents.complete() && !overwrite) {
      throw refusal(
          "already holds a complete result. Add --overwrite to replace it, or choose another --out.");
    }
  }

  private List<RunFolder> others(Contents contents) {
    List<RunFolder> others = new ArrayList<>();
    for (String path : contents.runFolders()) {
      RunFolder runFolder = new RunFolder(storage, out, path);
      if (!runFolder.owner().equals(mine.owner())) {
        others.add(runFolder);
      }
    }
    return others;
  }

  private static Optional<RunFolder> liveRun(List<RunFolder> runFolders) {
    for (RunFolder runFolder : runFolders) {
      if (Owner.isKnownAlive(runFolder.owner())) {
        return Optional.of(runFolder);
      }
    }
    return Optional.empty();
  }

  private PercolateException inUse(RunFolder rival) {
    return refusal(
        "is in use by another run (process "
            + Owner.pid(rival.owner())
            + "). Wait for it to end, or choose another --out.");
  }

  private PercolateException refusal(String why) {
    return new PercolateException(Kind.USAGE, out + " " + why);
  }
}
