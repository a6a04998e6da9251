package dev.percolate.simulate.run;

import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * Some links of a network between local nodes, and the numbers that those have in the whole.
 *
 * @param own how many of the local nodes, from the first on, belong to these links and no others;
 *     their numbers in the whole are consecutive
 */
public record NumberedLinks(Links links, int[] number, int own) implements Serializable {
  /** All links of a network. */
  public static NumberedLinks whole(Links links) {
    return new NumberedLinks(links, IntStream.range(0, links.nodes()).toArray(), links.nodes());
  }
}
