package dev.percolate.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * A random weighted network, written in each format by code that shares nothing with the readers.
 */
final class Writers {
  /**
   * A way to write the network: its file name, and whether it keeps names, weights and lone nodes.
   */
  enum Style {
    CSV("n.csv", true, true, false),
    SPARK_CSV("n.csv", true, true, false),
    TSV("n.tsv", true, true, false),
    SEMICOLONS("n.csv", true, true, false),
    R_TABLE("n.txt", true, true, false),
    SNAP("n.txt", false, true, false),
    NETWORKX("n.edgelist", false, true, false),
    NUMPY("n.txt", false, true, false),
    KONECT("out.n", false, true, true),
    ADJACENCY_LIST("n.adjlist", true, false, true),
    MATRIX("n.txt", false, true, true),
    LABELLED_MATRIX("n.csv", true, true, true),
    MARKET("n.txt", false, true, true),
    MARKET_GENERAL("n.txt", false, true, true),
    MARKET_ARRAY("n.txt", false, true, true),
    PAJEK("n.txt", false, true, true),
    PAJEK_MATRIX("n.txt", false, true, true),
    METIS("n.txt", false, true, true),
    DIMACS("n.txt", false, true, true),
    GML("n.txt", true, true, true),
    GRAPHML("n.txt", true, true, true),
    GEXF("n.txt", true, true, true);

    final String file;
    final boolean names;
    final boolean weights;
    final boolean loneNodes;

    Style(String file, boolean names, boolean weights, boolean loneNodes) {
      this.file = file;
      this.names = names;
      this.weights = weights;
      this.loneNodes = loneNodes;
    }
  }

  private static final List<String> AWKWARD =
      List.of(
          "7",
          "007",
          "1.5",
          "1.50",
          "-5",
          "99999999999999999999",
          "a b",
          " padded ",
          "a,b",
          "a;b",
          "a\tb",
          "two\nlines",
          "say \"hi\"",
          "\"",
          "#tag",
          "%d",
          "x#y",
          "Zürich",
          "東京",
          "😀",
          "<&>",
          "it's",
          "=1+1",
          "NA",
          "[x]",
          "{y}",
          "Aa",
          "BB",
          "a|b",
          "c",
          "p");

  private final Style style;
  private final int size;
  private final List<String> names = new ArrayList<>();
  private final double[][] weight;
  private final StringBuilder out = new StringBuilder();

  Writers(Style style, long seed) {
    Random random = new Random(seed);
    this.style = style;
    size = 6 + random.nextInt(12);
    List<String> shuffled = new ArrayList<>(AWKWARD);
    Collections.shuffle(shuffled, random);
    weight = new double[size][size];
    for (int i = 0; i < size; i++) {
      names.add(style.names ? shuffled.get(i) : Integer.toString(i + 1));
      // The last node has no edge, and the first four are a clique.
      for (int j = 0; j < i && i < size - 1; j++) {
        weight[i][j] = i < 4 || random.nextInt(3) == 0 ? (1 + random.nextInt(16)) / 8.0 : 0;
        weight[j][i] = weight[i][j];
      }
    }
  }

  /** What reading must give. */
  Network expected(boolean weighted) {
    Network network = new Network();
    for (int[] edge : edges()) {
      network.edge(names.get(edge[0]), names.get(edge[1]), weighted ? weight[edge[0]][edge[1]] : 1);
    }
    if (style.loneNodes) {
      network.nodes.addAll(names);
    }
    return network;
  }

  String weightOption() {
    return List.of(Style.SNAP, Style.NUMPY, Style.KONECT).contains(style) ? "3" : "weight";
  }

  private List<int[]> edges() {
    List<int[]> edges = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        if (weight[i][j] > 0) {
          edges.add(new int[] {i, j});
        }
      }
    }
    return edges;
  }

  private static String csv(String name) {
    return name.matches("[\\p{L}\\d.'=<&>-]+") ? name : '"' + name.replace("\"", "\"\"") + '"';
  }

  private static String backslashed(String name) {
    return '"' + name.replace("\"", "\\\"") + '"';
  }

  private static String references(String name) {
    return name.codePoints()
        .mapToObj(c -> c < ' ' || "<&\"".indexOf(c) >= 0 ? "&#" + c + ";" : Character.toString(c))
        .collect(Collectors.joining());
  }

  private Writers add(String format, Object... values) {
    out.append(String.format(Locale.ROOT, format, values));
    return this;
  }

  private Writers eachNode(String format, UnaryOperator<String> escape) {
    names.forEach(name -> add(format, escape.apply(name)));
    return this;
  }

  /** The format takes the two names, the weight and the row's number. */
  private Writers eachEdge(String format, UnaryOperator<String> escape) {
    int row = 0;
    for (int[] e : edges()) {
      add(
          format,
          escape.apply(names.get(e[0])),
          escape.apply(names.get(e[1])),
          weight[e[0]][e[1]],
          ++row);
    }
    return this;
  }

  /** The cell's format takes the column's name and the weight. */
  private Writers eachRow(String start, String cell, boolean zeros) {
    for (int i = 0; i < size; i++) {
      add(start, csv(names.get(i)));
      for (int j = 0; j < size; j++) {
        if (zeros || (weight[i][j] > 0 && (style != Style.ADJACENCY_LIST || j > i))) {
          add(cell, csv(names.get(j)), weight[i][j]);
        }
      }
      add("\n");
    }
    return this;
  }

  String text() {
    out.setLength(0);
    return write(edges().size(), name -> name).out.toString();
  }

  private Writers write(int count, UnaryOperator<String> plain) {
    UnaryOperator<String> xml = Writers::references;
    return switch (style) {
      case CSV -> add(",source,target,weight\n").eachEdge("%4$d,%1$s,%2$s,%3$s\n", Writers::csv);
      case SPARK_CSV -> add("src,dst,weight\n").eachEdge("%s,%s,%s\n", Writers::backslashed);
      case TSV -> add("Weight\tFrom\tTo\r\n").eachEdge("%3$s\t%1$s\t%2$s\r\n", Writers::csv);
      case SEMICOLONS -> add("Netz;;\nQuelle;Ziel;weight\n").eachEdge("%s;%s;%s\n", Writers::csv);
      case R_TABLE ->
          add("\"from\" \"to\" \"weight\"\n")
              .eachEdge("\"%4$d\" %1$s %2$s %3$s\n", Writers::backslashed);
      case SNAP -> add("# Nodes: %d Edges: %d\n", size, count).eachEdge("%s\t%s\t%s\n", plain);
      case NETWORKX -> eachEdge("%s %s {'kind': 'a, b', 'weight': %s}\n", plain);
      case NUMPY ->
          eachEdge(
              "%s %s %.18e\n", name -> String.format(Locale.ROOT, "%.18e", Double.valueOf(name)));
      case KONECT ->
          add("%% sym positive\n%% %d %d %2$d\n", count, size).eachEdge("%s %s %s\n", plain);
      case ADJACENCY_LIST -> eachRow("%s", " %s", false);
      case MATRIX -> eachRow("", "%2$s ", true);
      case LABELLED_MATRIX -> eachNode(",%s", Writers::csv).add("\n").eachRow("%s", ",%2$s", true);
      case MARKET ->
          market("coordinate real symmetric").add(" %d\n", count).eachEdge("%s %s %s\n", plain);
      case MARKET_GENERAL ->
          market("coordinate real general")
              .add(" %d\n", 2 * count)
              .eachEdge("%s %s %s\n%2$s %1$s %3$s\n", plain);
      case MARKET_ARRAY -> market("array real general").add("\n").eachRow("", "%2$s\n", true);
      case PAJEK ->
          add("*Vertices %d\n", size)
              .eachNode("%s \"v %1$s\" 0.1 0.2\n", plain)
              .add("*Edges\n")
              .eachEdge(" %s %s %s\n", plain);
      case PAJEK_MATRIX -> add("*vertices %d\n*matrix\n", size).eachRow("", " %2$s", true);
      case METIS -> add("%% made here\n%d %d 011\n", size, count).eachRow("5", " %s %s", false);
      case DIMACS -> add("c made here\np sp %d %d\n", size, count).eachEdge("a %s %s %s\n", plain);
      case GML ->
          add("Creator \"x\"\ngraph\n[\n")
              .eachNode("node [ id \"%s\" graphics [ id 0 ] ]\n", xml)
              .eachEdge("edge [\nsource \"%s\"\ntarget \"%s\"\nweight %s]\n", xml)
              .add("]\n");
      case GRAPHML ->
          add("<?xml version=\"1.0\"?>\n<graphml><key id=\"d\" for=\"edge\" attr.name=\"weight\"/><graph>\n")
              .eachNode("<node id=\"%s\"/>\n", xml)
              .eachEdge("<edge source=\"%s\" target=\"%s\"><data key=\"d\">%s</data></edge>\n", xml)
              .add("</graph></graphml>\n");
      case GEXF ->
          add("<gexf><graph><nodes>\n")
              .eachNode("<node id=\"%s\"/>\n", xml)
              .add("</nodes><edges count=\"%d\">\n", count)
              .eachEdge("<edge source=\"%s\" target=\"%s\" weight=\"%s\"/>\n", xml)
              .add("</edges></graph></gexf>\n");
    };
  }

  private Writers market(String kind) {
    return add("%%%%MatrixMarket matrix %s\n%% made here\n%d %2$d", kind, size);
  }
}
