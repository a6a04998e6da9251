package dev.percolate.checkpoint;

import static dev.percolate.store.Storage.child;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.engine.StateLostException;
import dev.percolate.engine.Step;
import dev.percolate.engine.Workspace;
import dev.percolate.store.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A workspace that saves itself at intervals and at its end. Each save is a folder with a rising
 * number, valid once its journal has been renamed into it; the one before is deleted only then.
 */
final class SavedWorkspace implements Workspace {
  private static final String JOURNAL = "journal";

  private final Checkpoints checkpoints;
  private final Storage storage;
  private final Network network;
  private final String name;
  private final String folder;
  private final Workspace inner;
  private final List<Journal.Entry> entries = new ArrayList<>();
  private int steps;
  private int resumedSteps;
  private long serial;
  private long savedAt = System.nanoTime();

  SavedWorkspace(Checkpoints checkpoints, Network network, String name) {
    this.checkpoints = checkpoints;
    this.storage = checkpoints.storage();
    this.network = network;
    this.name = name;
    this.folder = checkpoints.folderOf(name);
    this.inner = network.engine().open(network);
  }

  /** Takes up the latest save that is whole. */
  Workspace resume() {
    try {
      List<Storage.Entry> saves = new ArrayList<>();
      if (storage.find(folder).isPresent()) {
        saves.addAll(storage.list(folder));
      }
      saves.removeIf(save -> !save.name().matches("[0-9]{12}"));
      saves.sort(Comparator.comparing(Storage.Entry::name).reversed());
      serial = saves.isEmpty() ? 0 : Long.parseLong(saves.get(0).name());
      for (Storage.Entry save : saves) {
        if (restore(save.path())) {
          break;
        }
      }
      return this;
    } catch (IOException failure) {
      throw Checkpoints.cannotWrite(folder, failure);
    }
  }

  private boolean restore(String save) {
    try {
      if (storage.find(child(save, JOURNAL)).isEmpty()) {
        throw new IOException("it was cut short");
      }
      Journal journal = Journal.of(checkpoints.read(child(save, JOURNAL)));
      if (!journal.owner().equals(checkpoints.ownerOf(name))) {
        throw new IOException("it is stale");
      }
      if (journal.checksums().length > 0) {
        loadBlocks(storage, save, journal.checksums());
      }
      entries.addAll(journal.entries());
      resumedSteps = entries.size();
      return true;
    } catch (IOException fault) {
      checkpoints.warn("has a save of '" + name + "' that is no good: " + fault.getMessage());
      return false;
    }
  }

  private void loadBlocks(Storage files, String save, long[] checksums) throws IOException {
    Shards<String> paths = network.nodes().map((block, nodes) -> child(save, "block-" + block));
    if (paths
        .map((b, path) -> StateFile.intact(files, path, checksums[b]))
        .collect()
        .contains(false)) {
      throw new IOException("a block is cut short or damaged");
    }
    Shards<State> state =
        paths
            .map(
                (b, path) -> {
                  try {
                    return StateFile.read(files, path, checksums[b]);
                  } catch (IOException failure) {
                    throw Checkpoints.cannotWrite(path, failure);
                  }
                })
            .anchor();
    inner.load(state);
    state.release();
  }

  @Override
  public double[] run(Step step) {
    String kind = step.getClass().getSimpleName();
    if (steps < resumedSteps) {
      Journal.Entry saved = entries.get(steps++);
      if (!saved.step().equals(kind)) {
        throw diverged();
      }
      if (step.receives().length > 0) {
        checkpoints.countResumed();
      }
      return saved.results().clone();
    }
    double[] results = inner.run(step);
    entries.add(new Journal.Entry(kind, results.clone()));
    steps++;
    if (System.nanoTime() - savedAt >= checkpoints.interval().toNanos()) {
      save(inner.state());
    }
    return results;
  }

  private StateLostException diverged() {
    checkpoints.remove();
    return new StateLostException("The checkpoint does not fit this run's steps, and is not used.");
  }

  @Override
  public void load(Shards<State> state) {
    if (resumedSteps == 0) {
      inner.load(state);
    }
  }

  @Override
  public Shards<State> state() {
    return inner.state();
  }

  @Override
  public Shards<State> finish(int[] nodeSlots, int[] edgeSlots) {
    Shards<State> kept = inner.finish(nodeSlots, edgeSlots);
    saveEnd(kept);
    return kept;
  }

  @Override
  public void finish() {
    saveEnd(null);
  }

  private void saveEnd(@Nullable Shards<State> kept) {
    if (steps < resumedSteps) {
      throw diverged();
    }
    if (steps > resumedSteps) {
      save(kept);
    }
  }

  private void save(@Nullable Shards<State> state) {
    String save = child(folder, Long.toString(1_000_000_000_000L + ++serial).substring(1));
    long[] checksums = state == null ? new long[0] : writeBlocks(storage, save, state);
    try {
      Journal journal = new Journal(checkpoints.ownerOf(name), entries, checksums);
      checkpoints.write(child(save, JOURNAL + ".new"), journal.toBytes());
      storage.rename(child(save, JOURNAL + ".new"), child(save, JOURNAL));
      for (Storage.Entry other : storage.list(folder)) {
        if (!save.endsWith("/" + other.name())) {
          storage.delete(other.path());
        }
      }
    } catch (IOException failure) {
      throw Checkpoints.cannotWrite(save, failure);
    }
    savedAt = System.nanoTime();
  }

  private static long[] writeBlocks(Storage files, String save, Shards<State> state) {
    return state
        .map(
            (block, vectors) -> {
              try {
                return StateFile.write(files, child(save, "block-" + block), vectors);
              } catch (IOException failure) {
                throw Checkpoints.cannotWrite(save, failure);
              }
            })
        .collect()
        .stream()
        .mapToLong(Long::longValue)
        .toArray();
  }

  @Override
  public void close() {
    inner.close();
  }
}
