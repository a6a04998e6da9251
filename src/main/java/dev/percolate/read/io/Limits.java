package dev.percolate.read.io;

/** Bounds that keep a damaged file from exhausting the memory. The manual lists them. */
public final class Limits {
  public static final int LINE_BYTES = 64 << 20;
  public static final int FIELDS = 10_000_000;
  public static final int NAME_BYTES = 64 << 10;
  public static final int QUOTED_BYTES = 1 << 20;
  public static final int NESTING = 100;

  /** A list of names lies on the driver, in each of its readings and spellings. */
  public static final int LISTED_NAMES =
      (int) Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 500);

  private static final long FREE_NODES = 5_000_000;

  private Limits() {}

  /** Checks a declared number of nodes, each of which costs memory even if no line names it. */
  public static int declaredNodes(long count, InputFile file, long line) {
    long most = Math.min(Integer.MAX_VALUE - 1, FREE_NODES + file.length());
    if (count > most) {
      throw new Fault(
          line,
          "it declares " + count + " nodes, and the limit for a file of this size is " + most,
          "Correct the count, or save the network as an edge list");
    }
    return (int) count;
  }
}
