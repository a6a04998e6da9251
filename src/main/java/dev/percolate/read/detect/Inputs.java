package dev.percolate.read.detect;

import dev.percolate.read.IdSpelling;
import dev.percolate.read.Input;
import dev.percolate.read.NodeNames;
import dev.percolate.read.ReadOptions;
import dev.percolate.read.detect.FileInput.Role;
import dev.percolate.read.io.Encoding;
import dev.percolate.read.io.Listing;
import dev.percolate.read.io.Overrides;
import dev.percolate.read.io.Selection;
import dev.percolate.store.Storage;
import org.jspecify.annotations.Nullable;

/** Opens the files that a user names. */
public final class Inputs {
  private Inputs() {}

  /**
   * Finds a network's files and detects their format.
   *
   * @param path a file, a folder, a pattern, a pipe, or {@code -} for standard input. A pipe is
   *     copied to a temporary file, which only this machine can read
   * @throws PercolateException of kind USAGE for a wrong option, and INPUT for anything else
   */
  public static Input open(Storage storage, String path, ReadOptions options) {
    Overrides overrides = new Overrides(options);
    Selection files = Listing.select(storage, path);
    if (options.vertices() != null) {
      files = files.withNodes(Listing.files(storage, options.vertices()));
    }
    return FileInput.of(files, overrides, Role.EDGES, IdSpelling.WHOLE);
  }

  /**
   * Reads a list of nodes in order: a name a line, a table with a column of ids, or a protect.csv.
   *
   * @param encoding the user's, which holds if the list is not UTF-8; or null
   * @throws PercolateException of kind INPUT
   */
  public static NodeNames nodeNames(Storage storage, String path, @Nullable String encoding) {
    // Ids are left as they are written, and matched in every spelling.
    return NodeFiles.names(list(storage, path, encoding, Role.NAMES, IdSpelling.DECIMAL));
  }

  /**
   * Opens a table of names and probabilities. Its splits send each row as the loop {@code
   * edge(name, name, probability)}.
   *
   * @param spelling that of the network whose nodes it names
   * @throws PercolateException of kind INPUT; its review does for a value outside 0 to 1
   */
  public static Input nodeValues(
      Storage storage, String path, @Nullable String encoding, IdSpelling spelling) {
    return list(storage, path, encoding, Role.VALUES, spelling);
  }

  private static FileInput list(
      Storage storage, String path, @Nullable String encoding, Role role, IdSpelling spelling) {
    Selection files = Listing.select(storage, path);
    FileInput input = FileInput.of(files, new Overrides(ReadOptions.DETECT), role, spelling);
    ReadOptions stated =
        new ReadOptions(null, null, null, null, null, encoding, null, 1, null, false, null);
    boolean guessed = input.first().encoding().origin() == Encoding.Origin.GUESSED;
    return guessed ? FileInput.of(input.files(), new Overrides(stated), role, spelling) : input;
  }
}
