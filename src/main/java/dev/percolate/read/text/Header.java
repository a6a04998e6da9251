package dev.percolate.read.text;

import dev.percolate.read.ReadOptions;
import dev.percolate.read.io.Words;
import dev.percolate.read.text.Sample.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells a table's titles and header from its first edges. */
public final class Header {
  /** How far down a header may stand. */
  public static final int MOST_TITLES = 30;

  /** What pandas calls columns that have no names. */
  private static final List<String> PANDAS = Words.of("0 1 2 3 4 5 6 7 8 9");

  private static final List<String> TOTALS =
      Words.of("total totals grandtotal subtotal sum summe gesamt totaal totale");

  /** The header, or null if there is none. */
  public final @Nullable Row row;

  /** The last line above the data, or 0. */
  public final long lastLine;

  /** What to say of the first row of data if its nodes occur nowhere else, or null. */
  @Nullable String doubt;

  private final Sample sample;
  private final List<Row> rows;
  private final int usualWidth;
  private final List<String> warnings;

  public Header(Sample sample, Dialect dialect, ReadOptions options, List<String> warnings) {
    this.sample = sample;
    this.rows = body(sample.rows(dialect), 0, List.of());
    this.usualWidth = Sample.usualWidth(rows);
    this.warnings = warnings;
    boolean none = Boolean.FALSE.equals(options.header());
    int named = none ? -1 : findNamed(options);
    int top = none ? 0 : named >= 0 ? named : countTitles(options.header() != null);
    boolean stated = named >= 0 || Boolean.TRUE.equals(options.header());
    boolean present = top < rows.size() && (stated || (!none && looksLikeHeader(top)));
    row = present ? rows.get(top) : null;
    int start = present ? top + (areUnits(top + 1) ? 2 : 1) : top;
    lastLine = start == 0 ? 0 : rows.get(start - 1).lastLine();
    if (top > 0 && !present) {
      warnings.add(skipped(rows.get(0), "a title"));
    }
  }

  /**
   * Whether a row below the header has only gaps, and words above numbers, as a row of units does.
   */
  private boolean areUnits(int i) {
    boolean units = i + 1 < rows.size();
    for (int column = 0; units && column < rows.get(i).width(); column++) {
      String cell = rows.get(i).cell(column);
      units = cell.matches("-?") || (cell.matches("\\D+") && isNumeric(column, i + 1));
    }
    return units;
  }

  private List<Row> below(int i) {
    return rows.subList(i + 1, rows.size());
  }

  /** The rows of data among those of this sample or a longer one. */
  public List<Row> body(List<Row> all) {
    return body(all, lastLine, row == null ? List.of() : row.cells());
  }

  private static List<Row> body(List<Row> all, long lastLine, List<String> header) {
    List<Row> body = new ArrayList<>();
    for (Row next : all) {
      boolean word = !body.isEmpty() && !next.isNumber(0);
      boolean total = word && isTotal(next.cell(0)) && (next.cell(1).isEmpty() || next.isNumber(1));
      if (next.line() > lastLine && !next.cells().equals(header) && !total) {
        body.add(next);
      }
    }
    return body;
  }

  /** Whether a cell is what a spreadsheet puts before its sums. */
  public static boolean isTotal(String cell) {
    return TOTALS.contains(ColumnNames.plain(cell));
  }

  /**
   * The first row that has the names that the user gave, or the usual ones, with only titles above.
   */
  private int findNamed(ReadOptions options) {
    int doubtful = -1;
    for (int i = 0; i < Math.min(rows.size(), MOST_TITLES); i++) {
      Row candidate = rows.get(i);
      ColumnNames.Ends ends = ColumnNames.findEnds(candidate.cells());
      boolean recurs =
          ends != null && recurs(i, candidate.cell(ends.source()), candidate.cell(ends.target()));
      boolean given = has(candidate, options.source()) || has(candidate, options.target());
      boolean sure = ends != null && ends.sure();
      boolean apart = i > 0 && ends != null && sample.setsApart(candidate);
      boolean belowTitles = !recurs && (sure || doubtful < 0 || apart || sample.whole);
      if (given || (sure && i == 0) || (ends != null && belowTitles)) {
        if (doubtful >= 0 && !apart) {
          warnings.add(skipped(rows.get(doubtful), "a title"));
        } else if (recurs && !given && options.header() == null) {
          warnings.add(skipped(candidate, "a header"));
        }
        return i;
      } else if (ends != null && i == 0 && options.header() == null) {
        warnings.add(asEdge(candidate, "its names occur again as nodes"));
        return -1;
      } else if (isEdge(i)) {
        return -1;
      } else if (doubtful < 0 && hasShapeOfData(candidate)) {
        doubtful = i;
      }
    }
    return -1;
  }

  private static boolean has(Row row, @Nullable String name) {
    return name != null && !Numbers.isInteger(name) && ColumnNames.find(row.cells(), name) >= 0;
  }

  /** Whether a row cannot be a title: it starts with two numbers, or has a name that recurs. */
  private boolean isEdge(int i) {
    Row first = rows.get(i);
    boolean number = first.isNumber(1);
    return (number && first.isNumber(0))
        || (hasShapeOfData(first) && recurs(i, first.cell(0), first.cell(number ? 0 : 1)));
  }

  private boolean hasShapeOfData(Row row) {
    return row.width() == usualWidth
        && !row.cell(0).isEmpty()
        && !row.cell(1).isEmpty()
        && !isText(row, rows.get(rows.size() - 1));
  }

  /** Whether a row starts with two words where another has two numbers. */
  private static boolean isText(Row row, Row data) {
    return !row.isNumber(0)
        && (!row.isNumber(1) || row.width() != data.width())
        && data.isNumber(0)
        && data.isNumber(1);
  }

  /**
   * Titles have one cell, or stand as a block above an empty line, or are text of another width
   * above rows that are all numbers.
   */
  private int countTitles(boolean header) {
    int most = Math.min(rows.size() - 1, MOST_TITLES);
    int top = 0;
    while (top < most && rows.get(top).width() == 1 && usualWidth > 1) {
      top++;
    }
    if (header && top > 0 && rows.get(top).isNumber(0)) {
      return top - 1;
    }
    for (int i = top; i < Math.min(most, rows.size() / 2) && !isEdge(i); i++) {
      long next = rows.get(i + 1).line();
      boolean unlike =
          !hasShapeOfData(rows.get(i))
              || isUnlike(i, 0)
              || isUnlike(i, 1)
              || (isUnlike(i + 1, 0) && isUnlike(i + 1, 1))
              || sample.isRuled(rows.get(i + 1))
              || ColumnNames.nameEnds(rows.get(i + 1).cells());
      long after = rows.get(i + 1).lastLine() + 1;
      boolean block = sample.isBlank(next - 1) && !sample.isBlank(after);
      if (block && unlike && (i > top || rows.get(i).width() != usualWidth)) {
        warnings.addAll(
            hasShapeOfData(rows.get(i)) ? List.of(skipped(rows.get(0), "a title")) : List.of());
        top = i + 1;
      }
    }
    int text = top;
    while (text < most && isText(rows.get(text), rows.get(rows.size() - 1))) {
      text++;
    }
    if (text == top || !isNumeric(0, text) || !isNumeric(1, text) || isEdge(top)) {
      return top;
    }
    int width = rows.get(text - 1).width();
    boolean lastIsHeader = header || width == usualWidth || (width == usualWidth - 1 && width > 1);
    int titles = lastIsHeader ? text - 1 : text;
    // Several rows of the data's width are edges between named nodes.
    return titles > top + 1 && rows.get(top).width() == usualWidth ? top : titles;
  }

  /** Whether a column has numbers or dates, and nothing else, from a row on. */
  private boolean isNumeric(int column, int from) {
    List<String> header = rows.get(Math.max(0, from - 1)).cells();
    int numbers = 0;
    for (Row next : rows.subList(from, rows.size())) {
      String cell = next.cell(column);
      if (ColumnValues.shape(cell).startsWith("9-9-9") || Numbers.isNumber(cell)) {
        numbers++;
      } else if (!cell.isEmpty() && !Numbers.isMissing(cell) && !next.cells().equals(header)) {
        return false;
      }
    }
    return numbers > 0;
  }

  /** Whether no cell below one is written like it, in letter case, digits and signs. */
  private boolean isUnlike(int i, int column) {
    String shape = ColumnValues.shape(rows.get(i).cell(column));
    Stream<String> cells = below(i).stream().flatMap(next -> Stream.of(next.cell(0), next.cell(1)));
    return below(i).size() > 2 && cells.map(ColumnValues::shape).noneMatch(shape::equals);
  }

  /** Whether one of two cells of a row occurs again further down. */
  private boolean recurs(int i, String one, String other) {
    Stream<Row> others =
        below(i).stream().filter(next -> !next.cells().equals(rows.get(i).cells()));
    return others
        .flatMap(next -> next.cells().stream())
        .anyMatch(cell -> !cell.isEmpty() && (cell.equals(one) || cell.equals(other)));
  }

  private boolean looksLikeHeader(int top) {
    Row first = rows.get(top);
    // The index column of pandas and R has no name.
    int at = first.cell(0).isEmpty() ? 1 : 0;
    String a = first.cell(at);
    String b = first.cell(at + 1);
    boolean pandas =
        Collections.indexOfSubList(PANDAS, first.cells().subList(at, first.width())) == 0;
    boolean numbered = Numbers.isNumber(a) || Numbers.isNumber(b);
    if (below(top).isEmpty() || first.width() < at + 2 || (numbered && !pandas)) {
      return false;
    }
    boolean recurs = recurs(top, a, b);
    boolean unlike = isUnlike(top, 0) && isUnlike(top, 1);
    boolean aboveDecimals = below(top).stream().allMatch(next -> next.cell(2).contains("."));
    if (pandas && (at == 1 || unlike || (first.width() > 2 && aboveDecimals))) {
      return true;
    } else if (pandas && first.width() > 2 && !ColumnValues.countsUp(rows, 0)) {
      warnings.add(asEdge(first, "it is all numbers, though pandas names columns so"));
    }
    if (numbered) {
      return false;
    } else if ((at == 1 && !rows.get(top + 1).cell(0).isEmpty())
        || (!recurs && sample.isRuled(first))) {
      return true;
    }
    // A number or a recurring word in a further column marks data, and a new word in a category a
    // header.
    boolean typed = false;
    boolean failed = false;
    boolean category =
        first.width() > 2
            && (isCategory(top, 0) || isCategory(top, 1) || ColumnNames.isAttribute(b));
    for (int column = 2; column < first.width(); column++) {
      String name = first.cell(column);
      boolean word = !name.isEmpty() && Character.isLetter(name.charAt(0));
      if (word && !recurs && !Numbers.isFailed(name) && isNumeric(column, top + 1)) {
        return true;
      }
      typed |= Numbers.isNumber(name) || Weights.isDictionary(name) || recurs(top, name, name);
      failed |= Numbers.isFailed(name);
      category |= isCategory(top, column);
    }

    String stem = ColumnNames.sharedStem(a, b);
    boolean numbers = isNumeric(0, top + 1) || isNumeric(1, top + 1);
    boolean likely =
        category
            || unlike
            || (ColumnNames.isRole(a) && ColumnNames.isRole(b))
            || (stem != null && !ColumnNames.plain(rows.get(top + 1).cell(0)).startsWith(stem));
    if (recurs || typed || (numbers && ColumnNames.arePair(a, b))) {
      return !recurs && !typed;
    } else if (numbers || (likely && !failed)) {
      warnings.add(skipped(first, "a header"));
      return true;
    }
    boolean coded = a.matches(".*\\d.*") && rows.get(top + 1).cell(0).matches(".*\\d.*");
    doubt = coded ? null : asEdge(first, "nothing marks it as a header");
    return false;
  }

  private boolean isCategory(int top, int column) {
    return 4 * ColumnValues.distinct(below(top), column).size() < rows.size();
  }

  private static String skipped(Row row, String role) {
    return "%s, is skipped as %s. --no-header reads it as an edge.".formatted(row.show(), role);
  }

  private static String asEdge(Row row, String why) {
    return row.show() + ", is read as an edge, since " + why + ". --header or --no-header decides.";
  }
}
