package dev.percolate.read;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.percolate.PercolateException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;

/**
 * One network in random layouts comes back, or draws a message that names the flag which decides.
 * Ends in the first two columns are never given up. A message cannot always come with the right
 * network: {@code 1 0 5, 2 0 8, 3 2 8} is a tree with weights, or a network behind the ids of its
 * rows.
 */
class LayoutsTest {
  private static final List<String> BEFORE =
      List.of("id", "key", "time", "date", "layer", "class", "serial");
  private static final List<String> AFTER =
      List.of(
          "weight", "count", "year", "relation", "stamp", "id", "class", "layer", "serial", "hops");
  private static final List<String> ENDS =
      List.of(
          "source,target", "From Bus,To Bus", "node1,node2", "geneA,geneB", "u,v", "left,right");

  private enum Outcome {
    RIGHT,
    RIGHT_IN_DOUBT,
    WRONG_IN_DOUBT,
    WRONG,
    REFUSED
  }

  private static <T> T any(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static String cell(String column, int row, Random random) {
    return switch (column) {
      case "id" -> "" + (row + 1);
      case "key" -> "K" + row;
      case "time" -> "" + (20_000 + 20 * (row / 3));
      case "stamp" -> "" + (1_500_000_000 + 37 * row);
      case "date" -> "2031-03-" + (10 + row % 19);
      case "layer" -> "" + (1 + random.nextInt(2));
      case "class" -> any(List.of("A", "B", "C"), random);
      case "serial" -> "" + (1 + 37 * row % 211);
      case "hops" -> "" + random.nextInt(5);
      case "weight" -> "0." + (1 + random.nextInt(98));
      case "count" -> "" + (1 + random.nextInt(9));
      case "year" -> "" + (1990 + random.nextInt(30));
      default -> any(List.of("feeds", "hosts"), random);
    };
  }

  private static String name(int style, int node) {
    return switch (style) {
      case 0 -> "" + node;
      case 1 -> "" + (401 + node);
      case 2 -> "N" + node;
      case 3 -> "(" + node / 5 + ", " + node % 5 + ")";
      default -> "BDKLMPRSTV".charAt(node % 10) + "aeiou".substring(node / 10 % 5) + "nd";
    };
  }

  /** A tree, listed by child and parent or the other way round. */
  private static List<List<String>> tree(int nodes, Random random) {
    int style = random.nextInt(5);
    boolean upwards = random.nextBoolean();
    List<List<String>> edges = new ArrayList<>();
    for (int node = 1; node < nodes; node++) {
      String child = name(style, node);
      String parent = name(style, random.nextInt(node));
      edges.add(upwards ? List.of(child, parent) : List.of(parent, child));
    }
    return edges;
  }

  /** A bipartite network, whose two columns have no name in common. */
  private static List<List<String>> twoSides(int nodes, Random random) {
    int style = random.nextInt(5);
    int side = nodes / 2;
    List<List<String>> edges = new ArrayList<>();
    for (int node = 0; node < side; node++) {
      for (int step : List.of(0, 1 + random.nextInt(side - 1))) {
        edges.add(List.of(name(style, node), name(style, side + (node + step) % side)));
      }
    }
    return edges;
  }

  /** A ring with chords: every node has two edges or more. */
  private static List<List<String>> ring(int nodes, Random random) {
    int style = random.nextInt(5);
    Set<Integer> pairs = new TreeSet<>();
    for (int i = 0; i < 2 * nodes; i++) {
      int other = i < nodes ? (i + 1) % nodes : (i + 2 + random.nextInt(nodes - 3)) % nodes;
      pairs.add(Math.min(i % nodes, other) * nodes + Math.max(i % nodes, other));
    }
    List<List<String>> edges = new ArrayList<>();
    pairs.forEach(pair -> edges.add(List.of(name(style, pair / nodes), name(style, pair % nodes))));
    return edges;
  }

  /** A table, and whether the ends of its edges are its first two columns. */
  private record Layout(String text, boolean endsFirst) {}

  private static Layout layOut(List<List<String>> edges, Random random) {
    String separator = any(List.of(",", ";", "\t", " ", "|", " | "), random);
    List<String> columns = new ArrayList<>();
    if (random.nextBoolean()) {
      columns.add(any(BEFORE, random));
    }
    int source = columns.size();
    columns.addAll(random.nextInt(6) == 0 ? List.of("", "relation", "") : List.of("", ""));
    int target = columns.size() - 1;
    for (int i = random.nextInt(3); i > 0; i--) {
      columns.add(any(AFTER, random));
    }
    StringBuilder text = new StringBuilder();
    if (random.nextInt(3) > 0) {
      String[] ends =
          any(ENDS, random).replace(" ", separator.equals(" ") ? "_" : " ").split(",", -1);
      List<String> header = new ArrayList<>(columns);
      header.set(source, ends[0]);
      header.set(target, ends[1]);
      text.append(
          any(
              List.of(
                  "", "", "Links\n", "Report" + separator + "Links\nOwner" + separator + "Ops\n\n"),
              random));
      text.append(String.join(separator, header)).append('\n');
      text.append(any(List.of("", "", "------+------\n"), random));
    }
    for (int row = 0; row < edges.size(); row++) {
      List<String> cells = new ArrayList<>();
      for (int i = 0; i < columns.size(); i++) {
        cells.add(
            i == source || i == target
                ? edges.get(row).get(i == source ? 0 : 1)
                : cell(columns.get(i), row, random));
      }
      text.append(String.join(separator, cells)).append('\n');
    }
    text.append(
        any(
            List.of(
                "", "", "(" + edges.size() + " rows)\n", "Total" + separator + edges.size() + "\n"),
            random));
    return new Layout(text.toString(), target == 1);
  }

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  @Property(tries = 3000, seed = "15")
  void neverGivesAnotherNetworkInSilence(@ForAll("seeds") long seed) throws IOException {
    Random random = new Random(seed);
    int nodes = random.nextInt(3) == 0 ? 4 + random.nextInt(8) : 12 + random.nextInt(38);
    int shape = random.nextInt(6);
    List<List<String>> edges =
        switch (shape) {
          case 0, 1 -> tree(nodes, random);
          case 2 -> twoSides(nodes, random);
          default -> ring(nodes, random);
        };
    if (random.nextBoolean()) {
      Collections.shuffle(edges, random);
    }
    Network expected = new Network();
    edges.forEach(edge -> expected.edge(edge.get(0), edge.get(1), 1));
    Layout layout = layOut(edges, random);
    Path file = Files.writeString(Files.createTempFile("layout", ""), layout.text());
    Outcome outcome;
    String message;
    try {
      Network network = Network.read(file, 300);
      message = network.warnings.toString();
      outcome =
          !network.summary().equals(expected.summary())
              ? (namesFlag(message) ? Outcome.WRONG_IN_DOUBT : Outcome.WRONG)
              : message.contains("--src") ? Outcome.RIGHT_IN_DOUBT : Outcome.RIGHT;
      assertFalse(
          layout.endsFirst() && network.description.contains("by their values"), layout.text());
    } catch (PercolateException refused) {
      message = refused.getMessage();
      outcome = Outcome.REFUSED;
      assertTrue(!layout.endsFirst() && namesFlag(message), message + "\n" + layout.text());
    } finally {
      Files.delete(file);
    }

    assertTrue(outcome != Outcome.WRONG, message + "\n" + layout.text());
    Statistics.collect(outcome);
    Statistics.coverage(
        read -> {
          read.check(Outcome.RIGHT).percentage(share -> share > 99.5);
          read.check(Outcome.RIGHT_IN_DOUBT).percentage(share -> share < 0.1);
          read.check(Outcome.WRONG_IN_DOUBT).percentage(share -> share < 0.2);
        });
  }

  private static boolean namesFlag(String message) {
    return Stream.of("--src", "--header", "--format edgelist").anyMatch(message::contains);
  }
}
