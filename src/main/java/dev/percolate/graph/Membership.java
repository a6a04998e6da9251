package dev.percolate.graph;

import java.io.Serializable;

/**
 * The components of one block's own nodes. Node i's component is row {@code of[i]} of the other
 * arrays.
 *
 * @param strength one over the component's own threshold; 0 if it has none or is not rated yet
 */
public record Membership(int[] of, long[] label, long[] nodes, long[] edges, double[] strength)
    implements Serializable {
  /** For a network whose components have not been found. */
  public static final Membership UNKNOWN =
      new Membership(new int[0], new long[0], new long[0], new long[0], new double[0]);

  /** Whether node i is in the component with this label. */
  public boolean contains(long component, int i) {
    return label[of[i]] == component;
  }

  public Component component(int row) {
    return new Component(label[row], nodes[row], edges[row]);
  }

  public Membership rated(double[] strengths) {
    return new Membership(of, label, nodes, edges, strengths);
  }
}
