package dev.percolate.store;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.ObjectInputStream;
import java.io.OutputStream;
import java.security.PrivilegedExceptionAction;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.io.output.ProxyOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.hadoop.util.ShutdownHookManager;
import org.jspecify.annotations.Nullable;

/**
 * Any Hadoop file system, chosen by each path's scheme. Local paths go to {@link LocalStorage},
 * since Hadoop's local file system leaves checksum files and starts a process to set permissions.
 */
public final class HadoopStorage implements Storage {
  private static final long serialVersionUID = 1L;
  private static final Storage LOCAL = new LocalStorage();

  private final Map<String, String> settings = new HashMap<>();
  private transient @Nullable Configuration configuration;

  /**
   * Whoever made this storage or received it in a task. From JDK 24 on a new thread does not
   * inherit its Hadoop user, so the threads that read and solve would act as the login user.
   */
  private transient UserGroupInformation user = currentUser();

  /** Uses these settings, here and in every task that this storage is sent to. */
  public HadoopStorage(Configuration configuration) {
    configuration.forEach(setting -> settings.put(setting.getKey(), setting.getValue()));
    this.configuration = configuration;
  }

  /** Hadoop's settings as the class path gives them, with these on top. */
  public static Storage with(Map<String, String> overrides) {
    Configuration configuration = new Configuration();
    overrides.forEach(configuration::set);
    return new HadoopStorage(configuration);
  }

  private synchronized Configuration configuration() {
    if (configuration == null) {
      configuration = new Configuration(false);
      settings.forEach(configuration::set);
    }
    return configuration;
  }

  private FileSystem system(String path) throws IOException {
    PrivilegedExceptionAction<FileSystem> open =
        () -> new Path(path).getFileSystem(configuration());
    try {
      return user.doAs(open);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }

  private static UserGroupInformation currentUser() {
    try {
      return UserGroupInformation.getCurrentUser();
    } catch (IOException failure) {
      throw StorageFault.cannotRead("Hadoop's login", failure);
    }
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    user = currentUser();
  }

  /** The path on this machine, or null if the path is on another file system. */
  private @Nullable String local(String path) {
    if (path.startsWith("file:")) {
      return new Path(path).toUri().getPath();
    }
    boolean localByDefault = "file".equals(FileSystem.getDefaultUri(configuration()).getScheme());
    return localByDefault && !Storage.hasScheme(path) ? path : null;
  }

  private static Entry entry(FileStatus status) {
    return new Entry(
        status.getPath().toString(),
        status.isDirectory(),
        status.getLen(),
        status.getModificationTime());
  }

  private static List<Entry> entries(FileStatus @Nullable [] statuses) {
    return statuses == null
        ? List.of()
        : Arrays.stream(statuses)
            .map(HadoopStorage::entry)
            .sorted(Comparator.comparing(Entry::path))
            .toList();
  }

  /** Keeps the scheme that the caller gave, since the default file system may be another one. */
  private static String like(String given, String localPath) throws IOException {
    return (given.startsWith("file:") ? "file:" : "") + LOCAL.absolute(localPath);
  }

  private static List<Entry> like(String given, List<Entry> found) {
    return given.startsWith("file:")
        ? found.stream()
            .map(e -> new Entry("file:" + e.path(), e.folder(), e.length(), e.modifiedMillis()))
            .toList()
        : found;
  }

  @Override
  public String absolute(String path) throws IOException {
    String local = local(path);
    return local != null
        ? like(path, local)
        : system(path).makeQualified(new Path(path)).toString();
  }

  @Override
  public Optional<Entry> find(String path) throws IOException {
    String local = local(path);
    if (local != null) {
      return like(path, LOCAL.find(local).stream().toList()).stream().findFirst();
    }
    try {
      return Optional.of(entry(system(path).getFileStatus(new Path(path))));
    } catch (FileNotFoundException absent) {
      return Optional.empty();
    }
  }

  @Override
  public List<Entry> list(String folder) throws IOException {
    String local = local(folder);
    return local != null
        ? like(folder, LOCAL.list(local))
        : entries(system(folder).listStatus(new Path(folder)));
  }

  @Override
  public List<Entry> glob(String pattern) throws IOException {
    String local = local(pattern);
    return local != null
        ? like(pattern, LOCAL.glob(local))
        : entries(system(pattern).globStatus(new Path(pattern)));
  }

  @Override
  public InputStream open(String path, long offset) throws IOException {
    String local = local(path);
    if (local != null) {
      return LOCAL.open(local, offset);
    }
    FSDataInputStream in = system(path).open(new Path(path));
    in.seek(offset);
    return in;
  }

  @Override
  public OutputStream create(String path) throws IOException {
    String local = local(path);
    if (local != null) {
      return LOCAL.create(local);
    }
    // HDFS throws one and the same exception from write and close, which try-with-resources would
    // turn into an IllegalArgumentException.
    return new ProxyOutputStream(system(path).create(new Path(path), true)) {
      @Override
      protected void handleIOException(IOException failure) throws IOException {
        throw new IOException(failure.getMessage(), failure);
      }
    };
  }

  @Override
  public void makeFolder(String path) throws IOException {
    String local = local(path);
    if (local != null) {
      LOCAL.makeFolder(local);
    } else if (!system(path).mkdirs(new Path(path))) {
      throw new IOException("cannot create " + path);
    }
  }

  @Override
  public void rename(String from, String to) throws IOException {
    String localFrom = local(from);
    String localTo = local(to);
    if (localFrom != null && localTo != null) {
      LOCAL.rename(localFrom, localTo);
    } else if (find(to).isPresent() || !system(from).rename(new Path(from), new Path(to))) {
      throw new IOException("cannot rename " + from + " to " + to);
    }
  }

  @Override
  public void delete(String path) throws IOException {
    String local = local(path);
    if (local != null) {
      LOCAL.delete(local);
    } else if (!system(path).delete(new Path(path), true) && find(path).isPresent()) {
      throw new IOException("cannot delete " + path);
    }
  }

  @Override
  public void deleteIfEmpty(String folder) throws IOException {
    String local = local(folder);
    if (local != null) {
      LOCAL.deleteIfEmpty(local);
    } else if (find(folder).isPresent() && list(folder).isEmpty()) {
      system(folder).delete(new Path(folder), false);
    }
  }

  /** The action runs after Spark has stopped its tasks and before Hadoop closes its clients. */
  @Override
  public Runnable atExit(Runnable action) {
    ShutdownHookManager hooks = ShutdownHookManager.get();
    hooks.addShutdownHook(action, FileSystem.SHUTDOWN_HOOK_PRIORITY + 1);
    return () -> {
      if (!hooks.isShutdownInProgress()) {
        hooks.removeShutdownHook(action);
      }
    };
  }
}
