package dev.percolate.sets;

/** Disjoint sets of the numbers from 0, each named by its least member. */
public final class UnionFind {
  private final int[] parent;

  public UnionFind(int size) {
    parent = new int[size];
    for (int i = 0; i < size; i++) {
      parent[i] = i;
    }
  }

  /** Rem's method: the two paths are spliced while they are climbed. */
  public void union(int first, int second) {
    int a = first;
    int b = second;
    while (parent[a] != parent[b]) {
      if (parent[a] < parent[b]) {
        int other = a;
        a = b;
        b = other;
      }
      int above = parent[a];
      parent[a] = parent[b];
      if (above == a) {
        return;
      }
      a = above;
    }
  }

  /** Each number's set. Ends the use of this object. */
  public int[] roots() {
    for (int i = 0; i < parent.length; i++) {
      parent[i] = parent[parent[i]];
    }
    return parent;
  }
}
