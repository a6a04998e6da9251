package dev.percolate.job.request;

import java.util.Locale;

/** The jobs on a network. */
public enum Command {
  ANALYZE,
  THRESHOLD,
  SIMULATE,
  PROTECT,
  SPREAD;

  /** As it is typed. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
