package dev.percolate.engine.spark;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which executor works on each block, and which holds its copy. Left to itself, Spark would keep a
 * block on whichever executor first computed it, and copy it to one at random.
 *
 * <p>Blocks are dealt round the executors in turn. All copies of one executor go to one partner,
 * half way round the ring. With E executors, two losses at once then take both copies of a block
 * with a chance of at most 2/(E − 1), where random copies make that almost certain. And since the
 * executors of a host stand side by side, the partner is on another host, unless one host has more
 * than half of them.
 */
record Homes(List<Executor> ring) {
  /** A process that runs tasks. */
  record Executor(String host, String id) {
    /** As a preferred location. */
    String location() {
      return "executor_" + host + "_" + id;
    }
  }

  static Homes on(Collection<Executor> executors) {
    Comparator<Executor> byHost = Comparator.comparing(Executor::host).thenComparing(Executor::id);
    return new Homes(executors.stream().sorted(byHost).toList());
  }

  /** Whether there is a second executor to hold a copy. */
  boolean allowCopies() {
    return ring.size() > 1;
  }

  @Nullable String ofBlock(int block) {
    return ring.isEmpty() ? null : ring.get(block % ring.size()).location();
  }

  @Nullable String ofCopy(int block) {
    return ofBlock(block + ring.size() / 2);
  }
}
