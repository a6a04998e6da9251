package dev.percolate.read.formats;

import dev.percolate.read.ReadOptions;
import dev.percolate.read.text.Brackets;
import dev.percolate.read.text.ColumnValues;
import dev.percolate.read.text.Dialect;
import dev.percolate.read.text.Fields;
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

  /**
   * The sign that sets each node apart from a list of its neighbours, as in {@code a: b, c}, or 0.
   * It stands once in every row, and no node starts two rows.
   */
  static byte listMark(Sample sample) {
    Dialect lines = new Dialect(Fields.WHOLE_LINE, false, Brackets.NONE);
    for (char mark : ":\t;|".toCharArray()) {
      boolean lists = sample.holds(mark) && (mark == ':' || sample.holds(',') || sample.holds(' '));
      if (lists && setsApart(sample.rows(lines), mark)) {
        return (byte) mark;
      }
    }
    return 0;
  }

  private static boolean setsApart(List<Row> lines, char mark) {
    Set<String> nodes = new HashSet<>();
    Set<Integer> lengths = new HashSet<>();
    List<String> later = new ArrayList<>();
    boolean spaced = mark == ':';
    for (Row line : lines) {
      // A node without neighbours has lost its tab to the trimming.
      boolean bare = mark == '\t' && line.cell(0).indexOf(mark) < 0;
      String[] halves = (line.cell(0) + (bare ? "\t" : "")).split("[" + mark + "]", -1);
      boolean named = halves.length == 2 && halves[0].matches("[^,;|\\t{]+|\\(.*\\)");
      if (!named || !nodes.add(halves[0].strip())) {
        return false;
      }
      spaced &= halves[1].isEmpty() || halves[1].startsWith(" ");
      String between = halves[1].contains(",") ? "\\s*,\\s*(?![^(]*\\))" : " +";
      List<String> listed = List.of(halves[1].strip().split(between, -1));
      lengths.add(listed.size());
      later.addAll(listed.subList(1, listed.size()));
    }
    int listed = later.size();
    later.removeIf(
        name -> !nodes.contains(name) && !(lengths.size() > 2 && Numbers.isInteger(name)));
    boolean lists = lengths.size() > 1 && later.size() > 1 && 2 * later.size() > listed;
    return !lines.isEmpty() && (spaced || lists);
  }

  /**
   * Whether the rows are SIF: by the file's name, or since lists of targets follow a few relations.
   */
  public static boolean isSif(Sample sample, Dialect dialect) {
    List<Row> rows = sample.rows(dialect);
    boolean named = sample.source.extension().equals("sif");
    if (named || Sample.widths(rows) == 1) {
      return named;
    }
    Set<String> relations = ColumnValues.distinct(rows, 1);
    relations.remove("");
    Set<String> targets = ColumnValues.distinct(rows, 2);
    return rows.stream()
            .noneMatch(
                row -> row.width() == 2 || row.isNumber(1) || relations.contains(row.cell(0)))
        && rows.stream()
            .anyMatch(row -> row.width() > 3 && !row.isNumber(3) && targets.contains(row.cell(3)))
        && Sample.widths(rows.stream().filter(row -> row.width() > 2).toList()) > 1
        && 3 * relations.size() <= rows.size();
  }

  /** Whether the comments are those that NetworkX puts above an adjacency list. */
  static boolean isFromNetworkX(Sample sample) {
    return sample.comments.size() > 1 && sample.comments.get(1).startsWith("# GMT ");
  }

  public static boolean fits(Sample sample, Dialect dialect, List<String> warnings) {
    if (isFromNetworkX(sample)
        || EXTENSIONS.contains(sample.source.extension())
        || listMark(sample) != 0) {
      return true;
    }
    List<Row> all = sample.rows(dialect);
    if (Sample.widths(all) == 1 && all.get(0).width() < 3) {
      return false;
    }
    Header header = new Header(sample, dialect, ReadOptions.DETECT, new ArrayList<>());
    List<Row> rows = header.body(all);
    boolean nodes = rows.stream().allMatch(AdjacencyShape::holdsOnlyNodes);
    if (header.row != null || !ColumnValues.areUnique(rows, 0) || !nodes) {
      return false;
    }
    boolean list = Sample.widths(rows) > 2 || isMutual(rows);
    if (list) {
      warnings.add(
          "Each line is read as a node and its neighbours. --format edgelist reads two nodes a line"
              + " and ignores the rest.");
    } else if (Sample.usualWidth(rows) > 3
        && rows.size() > 3
        && ColumnValues.share(rows, 1, 3)
        && ColumnValues.share(rows, 2, 3)
        && rows.stream().allMatch(row -> new HashSet<>(row.cells()).size() == row.width())) {
      warnings.add(
          "Only two columns are read. If each line lists a node and its neighbours,"
              + " give --format adjlist.");
    }
    return list;
  }

  /** The cells of a row are all whole numbers or all names. */
  private static boolean holdsOnlyNodes(Row row) {
    return row.cells().stream().allMatch(Numbers::isInteger)
        || row.cells().stream()
            .noneMatch(
                cell -> cell.isEmpty() || Weights.isDictionary(cell) || Numbers.isNumber(cell));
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
