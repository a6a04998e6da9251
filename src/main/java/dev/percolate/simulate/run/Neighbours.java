package dev.percolate.simulate.run;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * For each node, the nodes one step away, in compressed rows. An undirected edge leads both ways.
 *
 * @param backward whether the steps go against the arcs
 * @param start where each node's steps begin, and where the last node's end
 * @param end the node at which each step ends
 */
public record Neighbours(boolean backward, int[] start, int[] end, double @Nullable [] weights)
    implements Serializable {

  /** The steps along some links, or against them. */
  public static Neighbours of(Links links, boolean backward) {
    int[] tails = backward ? links.to() : links.from();
    int[] heads = backward ? links.from() : links.to();
    int[] start = new int[links.nodes() + 1];
    count(tails, start);
    if (!links.directed()) {
      count(heads, start);
    }
    for (int node = 1; node < start.length; node++) {
      start[node] += start[node - 1];
    }
    int steps = start[links.nodes()];
    Neighbours rows =
        new Neighbours(
            backward, start, new int[steps], links.weights() == null ? null : new double[steps]);
    rows.fill(tails, heads, links.weights());
    if (!links.directed()) {
      rows.fill(heads, tails, links.weights());
    }
    return rows;
  }

  /** The level from which a step out of a present node can be taken. */
  int level(Onsets draw, int node, int step) {
    int other = end[step];
    double weight = weight(step);
    int open = backward ? draw.link(other, node, weight) : draw.link(node, other, weight);
    return Math.max(open, draw.node(other));
  }

  public double weight(int step) {
    return weights == null ? 1 : weights[step];
  }

  private static void count(int[] tails, int[] counts) {
    for (int tail : tails) {
      counts[tail]++;
    }
  }

  /** Fills the rows from their ends, which leaves {@link #start} at their starts. */
  private void fill(int[] tails, int[] heads, double @Nullable [] linkWeights) {
    for (int e = tails.length - 1; e >= 0; e--) {
      int step = --start[tails[e]];
      end[step] = heads[e];
      if (weights != null && linkWeights != null) {
        weights[step] = linkWeights[e];
      }
    }
  }
}
