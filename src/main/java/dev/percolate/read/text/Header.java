package dev.percolate.read.text;

import dev.percolate.read.ReadOptions;
import dev.percolate.read.io.Fault;
import dev.percolate.read.text.Sample.Row;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells a table's titles and header from its first edges. */
public final class Header {
  private static final int MOST_TITLES = 10;
  private static final List<String> PANDAS = List.of("0", "1", "2", "3", "4", "5");

  /** The header, or null if there is none. */
  public final @Nullable Row row;

  /** The rows of data. */
  public final List<Row> body = new ArrayList<>();

  /** The last line above the data, or 0. */
  final long lastLine;

  private final List<Row> rows;
  private final List<String> warnings;

  public Header(List<Row> rows, ReadOptions options, List<String> warnings) {
    this.rows = rows;
    this.warnings = warnings;
    int named = Boolean.FALSE.equals(options.header()) ? -1 : findNamed(options);
    int top = named >= 0 ? named : countTitles(options.header());
    boolean present =
        top < rows.size()
            && (named >= 0 || (options.header() != null ? options.header() : looksLikeHeader(top)));
    row = present ? rows.get(top) : null;
    int start = present ? top + 1 : top;
    lastLine = start == 0 ? 0 : rows.get(start - 1).lastLine();
    for (Row next : rows.subList(start, rows.size())) {
      if (row == null || !next.cells().equals(row.cells())) {
        body.add(next);
      }
    }
    if (top > 0 && !present) {
      warnings.add(skipped(rows.get(0), "a title"));
    }
  }

  private static String show(Row row) {
    return Fault.quote(String.join(" ", row.cells()));
  }

  /**
   * The first row that has the names that the user gave, or the usual ones, with only titles above.
   */
  private int findNamed(ReadOptions options) {
    int doubtful = -1;
    for (int i = 0; i < Math.min(rows.size(), MOST_TITLES); i++) {
      Row candidate = rows.get(i);
      ColumnNames.Ends ends = ColumnNames.findEnds(candidate.cells());
      boolean recurs = ends != null && recurs(i, ends.source(), ends.target());
      boolean given = has(candidate, options.source()) || has(candidate, options.target());
      if (given || (ends != null && (ends.sure() ? i == 0 || !recurs : !recurs && doubtful < 0))) {
        if (doubtful >= 0) {
          warnings.add(skipped(rows.get(doubtful), "a title"));
        } else if (recurs && !given && options.header() == null) {
          warnings.add(skipped(candidate, "a header"));
        }
        return i;
      } else if (ends != null && i == 0 && options.header() == null) {
        warnings.add(asEdge(candidate, "its names occur again as nodes"));
        return -1;
      } else if (Numbers.isNumber(candidate.cell(0)) && Numbers.isNumber(candidate.cell(1))) {
        return -1;
      } else if (hasShapeOfData(candidate)) {
        if (recurs(i, 0, 1) || doubtful >= 0) {
          return -1;
        }
        doubtful = i;
      }
    }
    return -1;
  }

  private static boolean has(Row row, @Nullable String name) {
    return name != null && !Numbers.isInteger(name) && ColumnNames.find(row.cells(), name) >= 0;
  }

  private boolean hasShapeOfData(Row row) {
    return row.width() == Sample.usualWidth(rows)
        && !row.cell(0).isEmpty()
        && !row.cell(1).isEmpty()
        && !isText(row, rows.get(rows.size() - 1));
  }

  /** Whether a row starts with two words where another has two numbers. */
  private static boolean isText(Row row, Row data) {
    return !Numbers.isNumber(row.cell(0))
        && (!Numbers.isNumber(row.cell(1)) || row.width() != data.width())
        && Numbers.isNumber(data.cell(0))
        && Numbers.isNumber(data.cell(1));
  }

  /** Titles have one cell, or are text of another width above rows that are all numbers. */
  private int countTitles(@Nullable Boolean header) {
    if (Boolean.FALSE.equals(header)) {
      return 0;
    }
    int usual = Sample.usualWidth(rows);
    int most = Math.min(rows.size() - 1, MOST_TITLES);
    int top = 0;
    while (top < most && rows.get(top).width() == 1 && usual > 1) {
      top++;
    }
    if (header != null && top > 0 && Numbers.isNumber(rows.get(top).cell(0))) {
      return top - 1;
    }
    int text = top;
    while (text < most && isText(rows.get(text), rows.get(rows.size() - 1))) {
      text++;
    }
    if (text == top || !isNumeric(0, text) || !isNumeric(1, text) || recurs(top, 0, 1)) {
      return top;
    }
    int width = rows.get(text - 1).width();
    boolean lastIsHeader = header != null || width == usual || (width == usual - 1 && width > 1);
    int titles = lastIsHeader ? text - 1 : text;
    // Several rows of the data's width are edges between named nodes.
    return titles > top + 1 && rows.get(top).width() == usual ? top : titles;
  }

  /** Whether a column has numbers or dates, and nothing else, from a row on. */
  private boolean isNumeric(int column, int from) {
    int numbers = 0;
    for (Row next : rows.subList(from, rows.size())) {
      String cell = next.cell(column);
      boolean date = cell.length() > 7 && Numbers.isDigit(cell.charAt(0)) && cell.charAt(4) == '-';
      if (date || Numbers.isNumber(cell)) {
        numbers++;
      } else if (!cell.isEmpty() && !next.cells().equals(rows.get(Math.max(0, from - 1)).cells())) {
        return false;
      }
    }
    return numbers > 0;
  }

  /** Whether one of two cells of a row is a node further down. */
  private boolean recurs(int i, int source, int target) {
    Row first = rows.get(i);
    List<String> names = List.of(first.cell(source), first.cell(target));
    for (Row next : rows.subList(i + 1, rows.size())) {
      boolean met = names.contains(next.cell(source)) || names.contains(next.cell(target));
      if (met && !next.cells().equals(first.cells())) {
        return true;
      }
    }
    return false;
  }

  private boolean looksLikeHeader(int top) {
    Row first = rows.get(top);
    if (top + 1 == rows.size() || first.width() < 2) {
      return false;
    } else if (first.cell(0).isEmpty() && first.width() > 2 && isIndexed(top)) {
      return true; // The index column of pandas and R has no name.
    }
    if (first.width() > 2
        && first.cells().equals(PANDAS.subList(0, Math.min(first.width(), PANDAS.size())))) {
      warnings.add(asEdge(first, "it is all numbers, though pandas names columns so"));
    }
    String a = first.cell(0);
    String b = first.cell(1);
    if (Numbers.isNumber(a) || Numbers.isNumber(b) || recurs(top, 0, 1)) {
      return false;
    }
    for (int column = 2; column < first.width(); column++) {
      String name = first.cell(column);
      boolean word = !name.isEmpty() && Character.isLetter(name.charAt(0));
      if (word && !Numbers.isMissing(name) && isNumeric(column, top + 1)) {
        return true;
      }
    }
    String stem = ColumnNames.sharedStem(a, b);
    boolean numbers = isNumeric(0, top + 1) || isNumeric(1, top + 1);
    if (numbers && ColumnNames.arePair(a, b)) {
      return true;
    } else if (numbers
        || (ColumnNames.isRole(a) && ColumnNames.isRole(b))
        || (stem != null && !ColumnNames.plain(rows.get(top + 1).cell(0)).startsWith(stem))) {
      warnings.add(skipped(first, "a header"));
      return true;
    }
    if (!hasDigit(a) || !hasDigit(rows.get(top + 1).cell(0))) {
      warnings.add(asEdge(first, "nothing marks it as a header"));
    }
    return false;
  }

  private static boolean hasDigit(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (Numbers.isDigit(cell.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  private static String skipped(Row row, String role) {
    return "Line "
        + row.line()
        + ", "
        + show(row)
        + ", is skipped as "
        + role
        + ". --no-header reads it as an edge.";
  }

  /** Whether a row with no first cell names columns, and is not an edge that lacks an id. */
  private boolean isIndexed(int top) {
    Row first = rows.get(top);
    boolean numbered = first.cell(1).equals("0") && first.cell(2).equals("1");
    return numbered || !(Numbers.isNumber(first.cell(1)) || Numbers.isNumber(first.cell(2)));
  }

  private static String asEdge(Row row, String reason) {
    return "Line "
        + row.line()
        + ", "
        + show(row)
        + ", is read as an edge, since "
        + reason
        + ". --header or --no-header decides.";
  }

  /** Whether no first cell from a row on is repeated. */
  public static boolean distinct(List<Row> rows, int from) {
    Set<String> seen = new HashSet<>();
    for (Row next : rows.subList(from, rows.size())) {
      if (!seen.add(next.cell(0))) {
        return false;
      }
    }
    return true;
  }
}
