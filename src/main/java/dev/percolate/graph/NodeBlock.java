package dev.percolate.graph;

import java.io.Serializable;

/**
 * The nodes that one block owns. See {@link EdgeBlock} for the layout.
 *
 * @param degree each node's number of neighbours, direction ignored
 * @param routes for each other block, the own nodes that are ghosts there, in rising order
 */
public record NodeBlock(int index, int[] degree, int[][] routes, NodeInputs inputs)
    implements Serializable {
  public int count() {
    return degree.length;
  }

  /** See {@link NodeInputs#presence}. */
  public double presence(int node) {
    return inputs.presence(node);
  }

  public boolean isSource(int node) {
    return inputs.isSource(node);
  }

  /** The same nodes with other inputs. */
  public NodeBlock with(NodeInputs others) {
    return new NodeBlock(index, degree, routes, others);
  }

  /** A node's number in the whole network. */
  public long id(int node) {
    return (long) node * routes.length + index;
  }

  /** The values of the own nodes that are ghosts in another block. */
  public double[] pick(int target, double[] values, int stride) {

    double[] packet = new double[stride * routes[target].length];
    pick(target, values, stride, packet, 0);
    return packet;
  }

  /** Copies the values of another block's ghosts to where that block wants them. */
  public void pick(int target, double[] values, int stride, double[] into, int offset) {
    int[] route = routes[target];
    if (stride == 1) {
      for (int k = 0; k < route.length; k++) {
        into[offset + k] = values[route[k]];
      }
    } else {
      for (int k = 0; k < route.length; k++) {
        into[offset + 2 * k] = values[2 * route[k]];
        into[offset + 2 * k + 1] = values[2 * route[k] + 1];
      }
    }
  }
}
