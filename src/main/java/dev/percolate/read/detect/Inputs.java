package dev.percolate.read.detect;

import dev.percolate.read.IdSpelling;
import dev.percolate.read.Input;
import dev.percolate.read.NodeNames;
import dev.percolate.read.ReadOptions;
import dev.percolate.read.io.Fault;
import dev.percolate.read.io.InputFile;
import dev.percolate.read.io.Listing;
import dev.percolate.read.io.Overrides;
import dev.percolate.read.io.Selection;
import dev.percolate.store.Storage;
import java.util.ArrayList;
import java.util.List;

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
    return FileInput.of(files, overrides);
  }

  /**
   * Reads a list of nodes: a name a line, or a protect.csv.
   *
   * @throws PercolateException of kind INPUT
   */
  public static List<String> names(Storage storage, String path) {
    List<String> names = new ArrayList<>();
    for (InputFile source : Listing.files(storage, path)) {
      try {
        names.addAll(NameList.read(source));
      } catch (Fault fault) {
        throw fault.in(source.name());
      }
    }
    return names;
  }

  /**
   * Reads a list of nodes in order: a name a line, a table with a column of ids, or a protect.csv.
   *
   * @throws PercolateException of kind INPUT
   */
  public static NodeNames nodeNames(Storage storage, String path) {
    return NodeNames.of(names(storage, path));
  }

  /**
   * Opens a table of names and probabilities. Its splits send each row as the loop {@code
   * edge(name, name, probability)}.
   *
   * @param spelling that of the network whose nodes it names
   * @throws PercolateException of kind INPUT; its review does for a value outside 0 to 1
   */
  public static Input nodeValues(Storage storage, String path, IdSpelling spelling) {
    return FileInput.ofValues(Listing.select(storage, path));
  }
}
