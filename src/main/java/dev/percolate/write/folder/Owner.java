package dev.percolate.write.folder;

import dev.percolate.store.Draft;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Names a run by its process, as {@code pid-start-token}, so that another run on the same machine
 * can tell whether it is alive. The start time, in milliseconds, tells the process from a later one
 * with the same id and from one on another machine.
 */
final class Owner {
  private static final String THIS_PROCESS = identity(ProcessHandle.current());

  /** A process that uses the library outlives its runs. */
  private static final Set<String> RUNNING_HERE = ConcurrentHashMap.newKeySet();

  private Owner() {}

  /** The name of a new run, which counts as alive until {@link #end}. */
  static String begin() {
    String name = THIS_PROCESS + Draft.token();
    RUNNING_HERE.add(name);
    return name;
  }

  static void end(String name) {
    RUNNING_HERE.remove(name);
  }

  /** The process id in a name. */
  static String pid(String name) {
    return name.substring(0, Math.max(0, name.indexOf('-')));
  }

  /** False for a run that is dead, and for one on another machine. */
  static boolean isKnownAlive(String name) {
    if (name.startsWith(THIS_PROCESS)) {
      return RUNNING_HERE.contains(name);
    }
    try {
      return ProcessHandle.of(Long.parseLong(pid(name)))
          // A process that was killed but not yet collected by its parent has lost its command.
          .filter(process -> process.info().command().isPresent())
          .filter(process -> name.startsWith(identity(process)))
          .isPresent();
    } catch (NumberFormatException notOurName) {
      return false;
    }
  }

  static String identity(ProcessHandle process) {
    Optional<Instant> start = process.info().startInstant();
    return process.pid() + "-" + (start.isPresent() ? start.get().toEpochMilli() : 0) + "-";
  }
}
