package dev.percolate.cli;

import dev.percolate.Listener;
import dev.percolate.write.Digits;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;

/** Progress on standard error: one live line on a terminal, and plain lines in a log. */
final class Progress implements Listener, AutoCloseable {
  private static final long LIVE_NANOS = 100_000_000;
  private static final long FIRST_LOG_NANOS = 1_000_000_000;
  private static final long LAST_LOG_NANOS = 30 * FIRST_LOG_NANOS;
  private static final int BAR = 20;
  private static final int WIDTH = 79;

  private final PrintWriter err;
  private final double tolerance;
  private final boolean live;
  private final long start = System.nanoTime();
  private long shownAt = start;
  private String phase = "";
  private boolean phaseHasRound;
  private boolean drawn;

  Progress(PrintWriter err, double tolerance) {
    this(err, tolerance, onTerminal());
  }

  Progress(PrintWriter err, double tolerance, boolean live) {
    this.err = err;
    this.tolerance = tolerance;
    this.live = live;
  }

  /** The JDK tells only whether input and output are a terminal; Linux tells it for this stream. */
  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal is not in Java 17.
  private static boolean onTerminal() {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      String target = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return target.startsWith("/dev/pts/") || target.startsWith("/dev/tty");
    } catch (IOException notLinux) {
      return System.console() != null && System.getenv("TERM") != null;
    }
  }

  @Override
  public void note(String line) {
    close();
    err.println(line);
  }

  @Override
  public void warning(String warning) {
    note("Warning: " + warning);
  }

  @Override
  public void phase(String name) {
    phase = name;
    phaseHasRound = false;
    show(name);
  }

  @Override
  public void round(String solve, long round, double error) {
    long now = System.nanoTime();
    // A log gets a line a second at first and fewer as the run grows long, but one for each phase.
    long wait = live ? LIVE_NANOS : Math.min(LAST_LOG_NANOS, FIRST_LOG_NANOS + (now - start) / 20);
    boolean known = Double.isFinite(error);
    if (now - shownAt >= wait || (known && !phaseHasRound)) {
      phaseHasRound = true;
      String what = solve.startsWith(phase) ? solve : phase + ", " + solve;
      String line = what + ": round " + round + (known ? ", error " + Digits.of(error, 2) : "");
      show(live ? bar(known ? Math.log(error) / Math.log(tolerance) : 0) + line : line);
    }
  }

  /** The share of the wanted digits that are there. */
  private static String bar(double share) {
    int filled = (int) Math.max(0, Math.min(BAR, BAR * share));
    return "[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] ";
  }

  private void show(String text) {
    shownAt = System.nanoTime();
    long tenths = (shownAt - start) / 100_000_000;
    String line = "[" + tenths / 10 + "." + tenths % 10 + " s] " + text;
    if (live) {
      err.print("\r\033[K" + line.substring(0, Math.min(WIDTH, line.length())));
      err.flush();
      drawn = true;
    } else {
      err.println(line);
    }
  }

  /** Clears the live line. */
  @Override
  public void close() {
    if (drawn) {
      err.print("\r\033[K");
      err.flush();
      drawn = false;
    }
  }
}
