package dev.percolate.read;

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
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

/**
 * One network in random layouts comes back, or draws a message that names the flag which decides.
 */
class LayoutsTest {
  private static final List<String> BEFORE = List.of("id", "key", "time", "date", "layer");
  private static final List<String> AFTER = List.of("weight", "count", "year", "relation", "stamp");
  private static final List<String> ENDS =
      List.of(
          "source,target", "From Bus,To Bus", "node1,node2", "geneA,geneB", "u,v", "left,right");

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

  /** A ring with chords: every node has two edges or more. */
  private static List<List<String>> network(Random random) {
    int nodes = 12 + random.nextInt(38);
    int style = random.nextInt(5);
    Set<Integer> pairs = new TreeSet<>();
    for (int i = 0; i < 2 * nodes; i++) {
      int other = i < nodes ? (i + 1) % nodes : (i + 2 + random.nextInt(nodes - 3)) % nodes;
      pairs.add(Math.min(i % nodes, other) * nodes + Math.max(i % nodes, other));
    }
    List<List<String>> edges = new ArrayList<>();
    pairs.forEach(pair -> edges.add(List.of(name(style, pair / nodes), name(style, pair % nodes))));
    if (random.nextBoolean()) {
      Collections.shuffle(edges, random);
    }
    return edges;
  }

  private static String layOut(List<List<String>> edges, Random random) {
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
    return text
        + any(
            List.of(
                "", "", "(" + edges.size() + " rows)\n", "Total" + separator + edges.size() + "\n"),
            random);
  }

  @Property(tries = 600, seed = "15")
  void neverGivesAnotherNetworkInSilence(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<List<String>> edges = network(random);
    Network expected = new Network();
    edges.forEach(edge -> expected.edge(edge.get(0), edge.get(1), 1));
    String text = layOut(edges, random);
    Path file = Files.writeString(Files.createTempFile("layout", ""), text);
    String message;
    try {
      Network network = Network.read(file, 300);
      message = network.summary().equals(expected.summary()) ? null : network.warnings.toString();
    } catch (PercolateException refused) {
      message = refused.getMessage();
    } finally {
      Files.delete(file);
    }
    Statistics.collect(message == null);
    Statistics.coverage(read -> read.check(true).percentage(share -> share > 97));
    assertTrue(
        message == null || message.contains("--src") || message.contains("--header"),
        message + "\n" + text);
  }
}
