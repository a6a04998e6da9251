package dev.percolate.cluster;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;

/**
 * Local files under the scheme {@code hindered:}, on which a test can delay the tasks that write.
 * Test and executors talk through files in a control folder, so a fault strikes at a chosen step
 * and not at a chosen time.
 */
public final class Hindered extends RawLocalFileSystem {
  /** Every task that writes waits for as many milliseconds as this file says. */
  static final String SLOW = "slow";

  /** The first block's task waits before a file whose path has this file's text. */
  static final String HOLD = "hold";

  /** Appears once a task is waiting. */
  static final String HELD = "held";

  /**
   * The first block's first attempt waits until a second has written, then opens its file and dies.
   */
  static final String DUPLICATE = "duplicate";

  /** Starts the names of files that hold the paths which such a late attempt has opened. */
  static final String LATE = "late-";

  private static final String CONTROL = "fs.hindered.control";
  private static final long PAUSE_NANOS = 20_000_000;

  static List<String> settings(java.nio.file.Path control) {
    return List.of(
        "spark.hadoop.fs.hindered.impl=" + Hindered.class.getName(),
        "spark.hadoop." + CONTROL + "=" + control,
        "spark.executor.extraClassPath=" + SparkHome.TEST_CLASSES);
  }

  @Override
  public URI getUri() {
    return URI.create("hindered:///");
  }

  /** Would start a process for each file. */
  @Override
  public void setPermission(Path path, FsPermission permission) {}

  private java.nio.file.Path control(String name) {
    return java.nio.file.Path.of(getConf().get(CONTROL), name);
  }

  @Override
  public FSDataOutputStream create(Path path, boolean overwrite) throws IOException {
    TaskContext task = TaskContext.get();
    if (task == null) {
      return super.create(path, overwrite);
    }
    long start = System.nanoTime();
    waitWhile(() -> (System.nanoTime() - start) / 1_000_000 < Long.parseLong(text(SLOW, "0")));
    if (task.partitionId() == 0 && path.toString().contains(text(HOLD, "no path has this"))) {
      Files.writeString(control(HELD), "");
      waitWhile(() -> Files.exists(control(HOLD)));
    }
    if (task.partitionId() == 0 && Files.exists(control(DUPLICATE))) {
      java.nio.file.Path done = control("done-" + task.stageId());
      if (task.attemptNumber() == 0) {
        waitWhile(() -> !Files.exists(done));
        super.create(path, overwrite).close();
        Files.writeString(control(LATE + task.stageId()), path.toString());
        throw new IOException("This attempt dies with its file just opened.");
      }
      task.addTaskCompletionListener((TaskCompletionListener) ended -> done.toFile().mkdir());
    }
    return super.create(path, overwrite);
  }

  private String text(String hindrance, String otherwise) {
    try {
      return Files.readString(control(hindrance));
    } catch (IOException notSet) {
      return otherwise;
    }
  }

  /** Deaf to interrupts, as a task is that hangs in a system call. */
  private static void waitWhile(BooleanSupplier condition) {
    while (condition.getAsBoolean()) {
      LockSupport.parkNanos(PAUSE_NANOS);
      Thread.interrupted();
    }
    Thread.interrupted();
  }
}
