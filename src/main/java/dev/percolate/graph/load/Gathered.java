package dev.percolate.graph.load;

import dev.percolate.graph.Names;
import dev.percolate.graph.PlainNetwork;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A network in one task, and where in the blocks each of its nodes came from.
 *
 * @param names those of the gathered nodes
 * @param blockStart where each block's nodes start when all are laid end to end, and where they end
 * @param origin each gathered node's position in that row
 */
public record Gathered(PlainNetwork network, Names names, int[] blockStart, int[] origin)
    implements Serializable {

  /** The block that owns a gathered node. */
  public int block(int node) {
    int low = 0;
    int high = blockStart.length - 1;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (blockStart[middle] <= origin[node]) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** A gathered node's index in its block. */
  public int index(int node) {
    return origin[node] - blockStart[block(node)];
  }

  /** A vector over the gathered nodes as one vector per block: the packets of an exchange. */
  public List<double[]> split(double[] values) {
    double[] row = new double[origin.length];
    for (int node = 0; node < row.length; node++) {
      row[origin[node]] = values[node];
    }
    List<double[]> parts = new ArrayList<>();
    for (int block = 0; block + 1 < blockStart.length; block++) {
      parts.add(Arrays.copyOfRange(row, blockStart[block], blockStart[block + 1]));
    }
    return parts;
  }

  /** The inverse of {@link #split}. */
  public double[] join(List<double[]> parts) {
    double[] row = parts.stream().flatMapToDouble(Arrays::stream).toArray();
    return Arrays.stream(origin).mapToDouble(position -> row[position]).toArray();
  }
}
