package dev.percolate.job;

import dev.percolate.Listener;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a run has to tell: it passes each event to the listener, and keeps the summary's part. */
public final class Log {
  private final Listener listener;
  private final long start = System.nanoTime();
  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<String> inputWarnings = new ArrayList<>();
  private String phase = "start";
  private long phaseStart = start;
  private long rounds;

  Log(Listener listener) {
    this.listener = listener;
  }

  synchronized void note(String line) {
    listener.note(line);
  }

  synchronized void warn(String warning) {
    if (!warnings.contains(warning)) {
      warnings.add(warning);
      listener.warning(warning);
    }
  }

  /**
   * A warning on how the input was read. Every number depends on it, so it is shown beside them.
   */
  synchronized void warnOfInput(String warning) {
    if (!warnings.contains(warning)) {
      inputWarnings.add(warning);
    }
    warn(warning);
  }

  /** Those of the warnings that concern the input. */
  public synchronized List<String> inputWarnings() {
    return List.copyOf(inputWarnings);
  }

  /** Ends the current phase and begins another. */
  synchronized void phase(String next) {
    closePhase();
    phase = next;
    listener.phase(next);
  }

  synchronized void round(String solve, long round, double error) {
    rounds++;
    listener.round(solve, round, error);
  }

  /** The warnings so far. */
  public synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }

  synchronized long rounds() {
    return rounds;
  }

  /** The seconds by phase up to now, and their total. */
  synchronized Map<String, Double> seconds() {
    closePhase();
    Map<String, Double> all = new LinkedHashMap<>(seconds);
    all.put("total", (double) (phaseStart - start) / 1e9);
    all.replaceAll((name, value) -> Math.rint(value * 1000) / 1000);
    return all;
  }

  private void closePhase() {
    long now = System.nanoTime();
    seconds.put(phase, seconds.getOrDefault(phase, 0.0) + (double) (now - phaseStart) / 1e9);
    phaseStart = now;
  }
}
