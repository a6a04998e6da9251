package dev.percolate.graph;

/** Spreads numbers evenly, the same way in every JVM. */
public final class Hashes {
  private Hashes() {}

  /** A bijection whose output bits each depend on all input bits (SplitMix64's finalizer). */
  public static long mix(long value) {
    long x = value + 0x9E3779B97F4A7C15L;
    x = (x ^ (x >>> 30)) * 0xBF58476D1CE4E5B9L;
    x = (x ^ (x >>> 27)) * 0x94D049BB133111EBL;
    return x ^ (x >>> 31);
  }

  /** One of {@code count} shards, from a hash's upper half; tables use the lower. */
  public static int shard(long hash, int count) {
    return (int) (((hash >>> 32) * count) >>> 32);
  }
}
