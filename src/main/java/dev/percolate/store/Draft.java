package dev.percolate.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A file or folder that is written under a hidden name of its own, beside its place, and gets its
 * real name when it is whole. So no reader sees half of it, and two attempts at one task cannot
 * harm each other. Closing a draft that was not put in place deletes it.
 *
 * <pre>
 * try (Draft draft = new Draft(storage, path)) {
 *   draft.stream().write(bytes);
 *   draft.commit();   // or replace(), if an earlier file is to give way
 * }
 * </pre>
 */
public final class Draft implements Closeable {
  private static final String ENDING = ".pending";

  private final Storage storage;
  private final String target;
  private final String hidden;
  private @Nullable OutputStream out;
  private boolean placed;

  /** Starts a draft of what is to appear at this path. */
  public Draft(Storage storage, String target) {
    int name = target.lastIndexOf('/') + 1;
    this.storage = storage;
    this.target = target;
    this.hidden = target.substring(0, name) + "." + target.substring(name) + "." + token() + ENDING;
  }

  /** Letters and digits that no other thread or process comes up with. */
  public static String token() {
    return Long.toUnsignedString(ThreadLocalRandom.current().nextLong(), Character.MAX_RADIX);
  }

  /** Deletes the drafts that dead attempts have left in a folder and those below it. */
  public static void sweep(Storage storage, String folder) throws IOException {
    for (Storage.Entry entry : storage.list(folder)) {
      if (entry.name().startsWith(".") && entry.name().endsWith(ENDING)) {
        storage.delete(entry.path());
      } else if (entry.folder()) {
        sweep(storage, entry.path());
      }
    }
  }

  /** The hidden path, for a caller that makes a folder there. */
  public String path() {
    return hidden;
  }

  /** The unbuffered stream into the file. */
  public OutputStream stream() throws IOException {
    if (out == null) {
      out = storage.create(hidden);
    }
    return out;
  }

  /**
   * Gives a file its name, unless another attempt at the same task was first. Then that one's file
   * stays, since replacing it would leave a moment with no file at all.
   */
  public void commit() throws IOException {
    closeStream();
    try {
      storage.rename(hidden, target);
      placed = true;
    } catch (IOException failure) {
      if (storage.find(target).filter(found -> !found.folder()).isEmpty()) {
        throw failure;
      }
    }
  }

  /** Takes the place of whatever is there. */
  public void replace() throws IOException {
    replace(List.of(this));
  }

  /**
   * Puts drafts that belong together in place of what is there. The first one's predecessor leaves
   * first and it arrives last, so it never stands beside the wrong companions. What is replaced is
   * moved aside, put back after a failure, and deleted only when all drafts are in place.
   */
  public static void replace(List<Draft> drafts) throws IOException {
    for (Draft draft : drafts) {
      draft.closeStream();
    }
    Storage storage = drafts.get(0).storage;
    Deque<Move> done = new ArrayDeque<>();
    try {
      for (Draft draft : drafts) {
        if (storage.find(draft.target).isPresent()) {
          done.push(Move.make(storage, draft.target, draft.aside()));
        }
      }
      for (int i = drafts.size() - 1; i >= 0; i--) {
        done.push(Move.make(storage, drafts.get(i).hidden, drafts.get(i).target));
      }
    } catch (IOException failure) {
      undo(storage, done, failure);
      throw failure;
    }
    for (Draft draft : drafts) {
      draft.placed = true;
      storage.delete(draft.aside());
    }
  }

  private record Move(String from, String to) {
    static Move make(Storage storage, String from, String to) throws IOException {
      storage.rename(from, to);
      return new Move(from, to);
    }
  }

  private static void undo(Storage storage, Deque<Move> done, IOException why) throws IOException {
    try {
      for (Move move : done) {
        storage.rename(move.to(), move.from());
      }
    } catch (IOException alsoFailed) {
      throw new IOException(
          "what was there is now " + done.getLast().to() + ", after " + why.getMessage(), why);
    }
  }

  private String aside() {
    return hidden + ".old";
  }

  private void closeStream() throws IOException {
    OutputStream open = out;
    out = null;
    if (open != null) {
      open.close();
    }
  }

  @Override
  public void close() throws IOException {
    try {
      closeStream();
    } finally {
      if (!placed) {
        storage.delete(hidden);
      }
    }
  }
}
