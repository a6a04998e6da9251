package dev.percolate.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Local files, with a hook before every single change. Deleting a folder is many changes. */
public final class FaultyStorage implements Storage {
  private static final long serialVersionUID = 1L;
  private static final Storage LOCAL = new LocalStorage();

  /** Called with the number of the change, from 0, its kind and its path. */
  public interface Fault {
    void before(int step, String kind, String path) throws IOException;
  }

  private final transient Fault fault;
  private final boolean renameByCopy;
  private int steps;

  /** With renameByCopy, a rename copies file after file and then deletes, as on S3. */
  public FaultyStorage(boolean renameByCopy, Fault fault) {
    this.renameByCopy = renameByCopy;
    this.fault = fault;
  }

  /** Makes no change from this one on, like a process that was killed. */
  public static FaultyStorage killedAt(int last, boolean renameByCopy) {
    return new FaultyStorage(
        renameByCopy,
        (step, kind, path) -> {
          if (step >= last) {
            throw new IOException("killed");
          }
        });
  }

  public int steps() {
    return steps;
  }

  @Override
  public String absolute(String path) throws IOException {
    return LOCAL.absolute(path);
  }

  @Override
  public Optional<Entry> find(String path) throws IOException {
    return LOCAL.find(path);
  }

  @Override
  public List<Entry> list(String folder) throws IOException {
    return LOCAL.list(folder);
  }

  @Override
  public List<Entry> glob(String pattern) throws IOException {
    return LOCAL.glob(pattern);
  }

  @Override
  public InputStream open(String path, long offset) throws IOException {
    return LOCAL.open(path, offset);
  }

  @Override
  public OutputStream create(String path) throws IOException {
    fault.before(steps++, "create", path);
    return LOCAL.create(path);
  }

  @Override
  public void makeFolder(String path) throws IOException {
    fault.before(steps++, "create", path);
    LOCAL.makeFolder(path);
  }

  @Override
  public void rename(String from, String to) throws IOException {
    if (!renameByCopy) {
      fault.before(steps++, "rename", to);
      LOCAL.rename(from, to);
      return;
    }
    try (Stream<Path> tree = Files.walk(Path.of(from))) {
      for (Path source : tree.toList()) {
        fault.before(steps++, "rename", to);
        Files.copy(source, Path.of(to).resolve(Path.of(from).relativize(source)));
      }
    }
    delete(from);
  }

  @Override
  public void delete(String path) throws IOException {
    if (Files.isDirectory(Path.of(path))) {
      for (Entry child : list(path)) {
        delete(child.path());
      }
    }
    fault.before(steps++, "delete", path);
    LOCAL.delete(path);
  }
}
