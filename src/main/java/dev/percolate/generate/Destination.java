package dev.percolate.generate;

import static dev.percolate.store.StorageFault.cannotWrite;

import dev.percolate.store.Draft;
import dev.percolate.store.Storage;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * Where a generated network goes. It is written as a {@link Draft}, so a reader never sees half of
 * one, and a failure leaves an earlier network as it was.
 */
public final class Destination {
  /** Writes all parts into a folder, on threads or executors, and returns the number of edges. */
  public interface PartRunner {
    /** Calls {@link NetworkWriter#writePart} for every part. */
    long writeAll(String folder) throws IOException;
  }

  /** What was written: the number of edges, and the path of the list of all nodes. */
  public record Written(long edges, String vertices) {}

  private final Storage storage;
  private final String path;
  private final boolean overwrite;

  /** A place for a file or a folder. */
  public Destination(Storage storage, String path, boolean overwrite) {
    this.storage = storage;
    try {
      this.path = storage.absolute(path);
    } catch (IOException e) {
      throw cannotWrite(path, e);
    }
    this.overwrite = overwrite;
  }

  /** Writes one file, gzipped if its name says so, and the nodes to PATH.vertices. */
  public Written writeFile(NetworkWriter writer) {
    String vertices = path + ".vertices";
    try (Draft edgeFile = new Draft(storage, path);
        Draft nodeFile = new Draft(storage, vertices)) {
      checkFree(path, vertices);
      long edges = writer.writeWhole(edgeFile.stream(), nodeFile.stream(), path.endsWith(".gz"));
      checkFree(path, vertices);
      Draft.replace(List.of(edgeFile, nodeFile));
      return new Written(edges, vertices);
    } catch (IOException e) {
      throw cannotWrite(path, e);
    }
  }

  /** Writes a folder of parts, with the nodes in a folder inside it. */
  public Written writeFolder(PartRunner runner) {
    try (Draft folder = new Draft(storage, path)) {
      checkFree(path);
      storage.makeFolder(folder.path());
      long edges = runner.writeAll(folder.path());
      Draft.sweep(storage, folder.path());
      storage.create(folder.path() + "/_SUCCESS").close();
      checkFree(path);
      folder.replace();
      return new Written(edges, path + "/" + NetworkWriter.VERTICES);
    } catch (IOException e) {
      throw cannotWrite(path, e);
    }
  }

  private void checkFree(String... paths) throws IOException {
    for (String taken : paths) {
      Optional<Storage.Entry> found = storage.find(taken);
      if (found.isEmpty()) {
        continue;
      }
      if (found.get().folder() && !holdsOnlyANetwork(taken)) {
        throw RandomNetwork.impossible(
            taken + " is a folder with other files in it. Give --out a new name.");
      }
      if (!overwrite) {
        throw RandomNetwork.impossible(
            taken + " exists. Give --out a new name, or replace it with --overwrite.");
      }
    }
  }

  private boolean holdsOnlyANetwork(String folder) throws IOException {
    List<String> names = storage.list(folder).stream().map(Storage.Entry::name).toList();
    return (names.isEmpty() || names.contains(NetworkWriter.VERTICES))
        && names.stream()
            .allMatch(n -> n.matches("part-\\d+\\.txt|_vertices|_SUCCESS|\\..*\\.crc"));
  }
}
