package dev.percolate.simulate.run;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * Union-find by size with path halving, which also knows how many clusters have each size.
 *
 * <p>The second-largest is exact: the clusters other than one largest are counted by size. The
 * search for the next size down happens only when the largest swallows the second-largest, and
 * costs no more than the swallowed cluster has nodes.
 */
public final class Clusters implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A node's parent, or minus the cluster's size at a root. An absent node is never joined. */
  private final int[] parent;

  private int[] othersOfSize = new int[16];
  private int present;
  private int largestRoot;
  private int largest;
  private int second;
  private long squares;

  /** Keeps the loads of {@link #prefetch} from being optimised away. */
  @SuppressWarnings("UnusedVariable")
  private int touched;

  /** Room for this many nodes, of which none is present yet. */
  public Clusters(int nodes) {
    parent = new int[nodes];
    clear();
  }

  /** A copy. */
  public Clusters(Clusters other) {
    parent = other.parent.clone();
    othersOfSize = other.othersOfSize.clone();
    present = other.present;
    largestRoot = other.largestRoot;
    largest = other.largest;
    second = other.second;
    squares = other.squares;
  }

  /** Starts again with no node present. */
  void clear() {
    Arrays.fill(parent, -1);
    Arrays.fill(othersOfSize, 0, second + 1, 0);
    present = 0;
    largestRoot = 0;
    largest = 0;
    second = 0;
    squares = 0;
  }

  /** Makes this many more nodes present, each alone. */
  public void add(int nodes) {
    if (nodes > 0) {
      othersOfSize[1] += present == 0 ? nodes - 1 : nodes;
      present += nodes;
      squares += nodes;
      largest = Math.max(largest, 1);
      second = Math.max(second, Math.min(1, othersOfSize[1]));
    }
  }

  /** Loads the ends of some packed links with no branch between, so that cache misses overlap. */
  void prefetch(long[] links, int count) {
    int sum = 0;
    for (int i = 0; i < count; i++) {
      sum += parent[(int) links[i]] + parent[(int) (links[i] >>> 32)];
    }
    touched = sum;
  }

  int root(int node) {
    int at = node;
    for (int up = parent[at]; up >= 0; up = parent[at]) {
      int above = parent[up];
      if (above < 0) {
        return up;
      }
      parent[at] = above;
      at = above;
    }
    return at;
  }

  /** Joins two different roots, and returns the one that stays a root. */
  int join(int a, int b) {
    int root = parent[a] <= parent[b] ? a : b;
    int more = -parent[root];
    int fewer = -parent[a ^ b ^ root];
    int size = more + fewer;
    parent[a ^ b ^ root] = root;
    parent[root] = -size;
    squares += 2L * more * fewer;
    othersOfSize[fewer]--;
    if (more < largest) {
      othersOfSize[more]--;
      int other = Math.min(size, largest);
      if (other >= othersOfSize.length) {
        othersOfSize = Arrays.copyOf(othersOfSize, other + other / 2);
      }
      othersOfSize[other]++;
      second = Math.max(second, other);
    }
    if (size > largest) {
      largest = size;
      largestRoot = root;
    }
    while (second > 0 && othersOfSize[second] == 0) {
      second--;
    }
    return root;
  }

  /** The root of a largest cluster, once that has two nodes. */
  int largestRoot() {
    return largestRoot;
  }

  /** The nodes in the largest cluster. */
  int largest() {
    return largest;
  }

  int nodes() {
    return parent.length;
  }

  /** The nodes in the second-largest cluster. */
  public int second() {
    return second;
  }

  /** The clusters as they are now, with those up to a size counted one by one. */
  public Census census(int sizes) {
    long[] ofSize = new long[sizes + 1];
    for (int size = 1; size <= Math.min(sizes, second); size++) {
      ofSize[size] = othersOfSize[size];
    }
    return new Census(
        present, largest, second, (double) (squares - (long) largest * largest), ofSize);
  }

  /** A bit for each node, set if it is in the cluster of {@link #largestRoot}. */
  public long[] largestAsBits() {
    long[] bits = new long[parent.length / 64 + 1];
    for (int node = 0; node < parent.length; node++) {
      bits[node >>> 6] |= (top(node) == largestRoot ? 1L : 0) << node;
    }
    return bits;
  }

  /** The root of the giant: of the largest clusters, the one with the lowest ticket. -1 if none. */
  int giantRoot(IntUnaryOperator ticket) {
    if (largest > Math.max(1, second)) {
      return largestRoot;
    }
    int giant = -1;
    int lowest = Draw.ABSENT;
    for (int node = 0; node < parent.length; node++) {
      int root = top(node);
      if (-parent[root] == largest && ticket.applyAsInt(node) < lowest) {
        lowest = ticket.applyAsInt(node);
        giant = root;
      }
    }
    return giant;
  }

  /**
   * Fills in the size of each node's cluster: 0 if it is absent, {@link NodeCounts#GIANT} if it is
   * in the giant.
   *
   * @param ticket each node's {@link Draw#ticket}
   */
  public void sizes(IntUnaryOperator ticket, int[] sizes) {
    int giant = giantRoot(ticket);
    for (int node = 0; node < parent.length; node++) {
      int root = top(node);
      sizes[node] = root == giant ? NodeCounts.GIANT : -parent[root];
    }
    for (int node = 0; present < parent.length && node < parent.length; node++) {
      if (sizes[node] == 1 && ticket.applyAsInt(node) == Draw.ABSENT) {
        sizes[node] = 0;
      }
    }
  }

  /** The root, found without changing anything, so that cached clusters may be read. */
  private int top(int node) {
    int at = node;
    while (parent[at] >= 0) {
      at = parent[at];
    }
    return at;
  }
}
