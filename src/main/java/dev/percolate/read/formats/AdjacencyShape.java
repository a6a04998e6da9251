package dev.percolate.read.formats;

import dev.percolate.read.ReadOptions;
import dev.percolate.read.text.Dialect;
import dev.percolate.read.text.Header;
import dev.percolate.read.text.Numbers;
import dev.percolate.read.text.Sample;
import dev.percolate.read.text.Sample.Row;
import dev.percolate.read.text.Weights;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Tells an adjacency list from an edge list with further columns. */
public final class AdjacencyShape {
  private static final List<String> EXTENSIONS = List.of("adjlist", "adj");

  private AdjacencyShape() {}

  /** Whether each row starts with a name and a colon. */
  static boolean hasColons(List<Row> words) {
    for (Row row : words) {
      String first = row.cell(0);
      if ((!first.endsWith(":") && !row.cell(1).equals(":"))
          || first.contains(",")
          || first.contains("{")) {
        return false;
      }
    }
    return !words.isEmpty() && Header.distinct(words, 0);
  }

  /** Whether the comments are those that NetworkX puts above an adjacency list. */
  static boolean isFromNetworkX(Sample sample) {
    return sample.comments.size() > 1 && sample.comments.get(1).startsWith("# GMT ");
  }

  public static boolean fits(Sample sample, Dialect dialect, List<String> warnings) {
    if (isFromNetworkX(sample)
        || EXTENSIONS.contains(sample.source.extension())
        || (sample.holds(':') && hasColons(sample.words()))) {
      return true;
    }
    List<Row> all = sample.rows(dialect);
    if (Sample.widths(all) == 1 && all.get(0).width() < 3) {
      return false;
    }
    Header header = new Header(all, ReadOptions.DETECT, new ArrayList<>());
    List<Row> rows = header.body;
    if (header.row != null || !Header.distinct(rows, 0) || !holdsOnlyNodes(rows)) {
      return false;
    }
    boolean list = Sample.widths(rows) > 2 || isMutual(rows);
    if (list) {
      warnings.add(
          "Each line is read as a node and its neighbours. --format edgelist reads two nodes a line"
              + " and ignores the rest.");
    } else if (Sample.usualWidth(rows) > 3 && rows.size() > 3) {
      warnings.add(
          "Only the first two columns are read. If each line lists a node and its neighbours,"
              + " give --format adjlist.");
    }
    return list;
  }

  /** The cells of a row are all whole numbers or all names. */
  private static boolean holdsOnlyNodes(List<Row> rows) {
    for (Row row : rows) {
      for (String cell : row.cells()) {
        boolean whole = Numbers.isInteger(cell);
        if (cell.isEmpty()
            || Weights.isDictionary(cell)
            || whole != Numbers.isInteger(row.cell(0))
            || (!whole && Numbers.isNumber(cell))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether nodes that have a row list each other, and further columns take part in that. */
  private static boolean isMutual(List<Row> rows) {
    Map<String, Set<String>> neighbours = new HashMap<>();
    for (Row row : rows) {
      neighbours.put(row.cell(0), new HashSet<>(row.cells()));
    }
    int confirmed = 0;
    for (Row row : rows) {
      for (int i = 1; i < row.width(); i++) {
        Set<String> back = neighbours.get(row.cell(i));
        if (back != null && !back.contains(row.cell(0))) {
          return false;
        }
        confirmed += back != null && i > 1 && !row.cell(i).equals(row.cell(0)) ? 1 : 0;
      }
    }
    return confirmed >= 3;
  }
}
