package dev.percolate.write.report;

import dev.percolate.write.table.FormulaGuard;
import dev.percolate.write.table.ResultTable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The report's lists of nodes, as HTML. They are the measured ones unless a prediction holds. */
final class RankedLists {
  private static final int MOST_NODES = 20;
  private static final int LONGEST_NAME = 200;

  /** A column of numbers in a list. */
  private record Figure(String head, String column, int decimals) {}

  /** A list under its heading. */
  private record Ranked(String heading, StoredTable nodes, String source, List<Figure> figures) {}

  private RankedLists() {}

  /** A section with the lists of all results, or nothing if they have none. */
  static String of(List<StoredResult> results) {
    StringBuilder lists = new StringBuilder();
    for (StoredResult result : results) {
      for (Ranked list : result.isSpread() ? reached(result) : giant(result)) {
        lists.append(list.nodes().isEmpty() ? "" : table(result, list, results.size() > 1));
      }
    }
    return lists.isEmpty() ? "" : "<h2>Nodes</h2>\n<div class=\"pair\">\n" + lists + "</div>\n";
  }

  private static List<Ranked> giant(StoredResult result) {
    boolean measured = result.checkFailed() || result.table(ResultTable.CURVE).isEmpty();
    String chance = result.isDirected() ? "Chance to be reached" : "Chance to be in giant cluster";
    String size =
        result.isDirected() ? "Size of a small outbreak from it" : "Mean cluster size if not";
    List<Figure> figures = new ArrayList<>();
    figures.add(new Figure(chance, "giant_probability", measured ? 3 : 6));
    if (measured) {
      figures.add(new Figure("±", "giant_probability_stderr", 3));
    }
    if (!measured || !result.isDirected()) {
      figures.add(new Figure(size, "mean_small_size", 2));
    }
    String source = measured ? "measured" : "predicted";
    return List.of(
        new Ranked(
            "Most exposed",
            result.table(measured ? ResultTable.SIMULATED_EXPOSED : ResultTable.EXPOSED),
            source,
            figures),
        new Ranked(
            "Most likely to be cut off",
            result.table(measured ? ResultTable.SIMULATED_CUT_OFF : ResultTable.CUT_OFF),
            source + ", within the largest component",
            figures));
  }

  private static List<Ranked> reached(StoredResult result) {
    boolean measured = result.value("check") != null;
    List<Figure> figures =
        measured
            ? List.of(
                new Figure("Chance to be reached", "probability", 3),
                new Figure("±", "probability_stderr", 3))
            : List.of(new Figure("Chance to be reached, at most", "predicted_probability", 6));
    String source = (measured ? "measured" : "predicted") + ", sources left out";
    return List.of(
        new Ranked(
            "Most likely to be reached", result.table(ResultTable.MOST_REACHED), source, figures),
        new Ranked(
            "Least likely to be reached",
            result.table(ResultTable.LEAST_REACHED),
            source,
            figures));
  }

  private static String table(StoredResult result, Ranked list, boolean named) {
    StoredTable nodes = list.nodes();
    int count = Math.min(nodes.size(), MOST_NODES);
    boolean labelled =
        IntStream.range(0, count).anyMatch(row -> !nodes.text(row, "label").isEmpty());
    StringBuilder out = new StringBuilder("<table class=\"nodes\">\n<caption>");
    out.append("<strong>" + list.heading() + "</strong>")
        .append(named ? " in <bdi>" + Text.escape(result.name()) + "</bdi>" : "")
        .append(" at p = " + Text.number(nodes.number(0, "p")) + ", " + list.source())
        .append("</caption>\n<tr><th>Node</th>")
        .append(labelled ? "<th>Label</th>" : "");
    for (Figure figure : list.figures()) {
      String kind = figure.column().endsWith("stderr") ? "number error" : "number";
      out.append("<th class=\"" + kind + "\">" + figure.head() + "</th>");
    }
    out.append("</tr>\n");
    for (int row = 0; row < count; row++) {
      out.append("<tr>")
          .append(name(result, nodes.text(row, "id")))
          .append(labelled ? name(result, nodes.text(row, "label")) : "");
      for (Figure figure : list.figures()) {
        out.append("<td class=\"number\">")
            .append(Text.decimals(nodes.number(row, figure.column()), figure.decimals()))
            .append("</td>");
      }
      out.append("</tr>\n");
    }
    return out.append("</table>\n").toString();
  }

  private static String name(StoredResult result, String cell) {
    boolean raw = Boolean.TRUE.equals(result.value("settings", "raw_ids"));
    String name = Text.shorten(raw ? cell : FormulaGuard.undo(cell), LONGEST_NAME);
    return "<td class=\"name\">" + Text.escape(name) + "</td>";
  }
}
