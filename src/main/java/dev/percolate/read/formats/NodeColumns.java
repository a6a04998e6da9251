package dev.percolate.read.formats;

import dev.percolate.read.io.Content;
import dev.percolate.read.io.Fault;
import dev.percolate.read.io.UnreadFormats;
import dev.percolate.read.io.Words;
import dev.percolate.read.text.Brackets;
import dev.percolate.read.text.ColumnNames;
import dev.percolate.read.text.ColumnValues;
import dev.percolate.read.text.Dialect;
import dev.percolate.read.text.Dialects;
import dev.percolate.read.text.Fields;
import dev.percolate.read.text.Header;
import dev.percolate.read.text.Numbers;
import dev.percolate.read.text.Sample;
import dev.percolate.read.text.Sample.Row;
import dev.percolate.read.text.TextFormat.Start;
import java.util.ArrayList;
import java.util.List;

/** Finds the separator, the titles, the header and the columns of a list or table of nodes. */
public final class NodeColumns {
  /**
   * Headings of the ids, the surest first. The last two are what R calls a column without a name.
   */
  private static final List<String> IDS =
      Words.of(
          "id nodeid vertexid node vertex nodes vertices ids name names nodename key label x v1");

  private static final List<String> PROBABILITIES =
      Words.of("probability prob p q presence nodeprobability");
  private static final String TITLE =
      "it is skipped as a title. If it is a node, give it a probability.";
  private static final int OTHER_COLUMNS = 8;

  private final Sample sample;
  private final boolean values;
  private final Dialect cut;
  private final Dialect dialect;
  private final Start start;
  private final List<String> header;
  private final List<Row> body;

  /** Looks at a list, which with {@code values} gives each name a probability. */
  public NodeColumns(Content content, boolean values) {
    UnreadFormats.refuseBinary(content);
    sample = new Sample(content);
    this.values = values;
    List<Row> lines = sample.rows(new Dialect(Fields.WHOLE_LINE, true, Brackets.NONE));
    String line = lines.isEmpty() ? "" : lines.get(lines.size() - 1).cell(0);
    // A spreadsheet ends a single column with the separators of empty ones.
    boolean trailing = line.endsWith(",") || line.endsWith(";");
    byte delimiter = trailing ? (byte) line.charAt(line.length() - 1) : Dialects.ofList(sample);
    Dialect plain = new Dialect(delimiter, false, Brackets.IN_NAMES);
    cut = plain.with(delimiter, !ColumnValues.areNumbers(sample.rows(plain), 0));
    dialect =
        values || trailing || isTable(sample.rows(cut), line)
            ? cut
            : cut.with(Fields.WHOLE_LINE, cut.markedNames());
    List<Row> rows = sample.rows(dialect);
    int top = countHeadLines(rows);
    start = sample.afterRows(dialect, top);
    body = rows.subList(top, rows.size());
    boolean none = top == 0 || (rows.get(top - 1).width() == 1 && Sample.usualWidth(body) > 2);
    header = new ArrayList<>(none ? List.of() : rows.get(top - 1).cells());
    if (header.size() == Sample.usualWidth(body) - 1 && !header.isEmpty()) {
      // R leaves the row names out of the header. One word above two columns is else a title.
      if (body.get(0).firstQuoted()) {
        header.add(0, "");
      } else if (header.size() == 1) {
        header.clear();
      }
    }
  }

  /** Spaces, colons and a comma before a space are often part of names. */
  private boolean isTable(List<Row> rows, String line) {
    for (Row row : rows.subList(0, Math.min(rows.size(), Header.MOST_TITLES))) {

      boolean fits =
          Sample.usualWidth(rows) >= row.width() && ColumnNames.plain(row.cell(0)).equals("id");
      if (row.width() > 1 && isHeading(row) && (cut.delimiter() != Fields.BLANKS || fits)) {
        return true;
      }
    }
    List<Row> below = rows.subList(rows.size() / 2, rows.size());

    boolean inNames =
        " :".indexOf(cut.delimiter()) >= 0 || line.contains(cut.delimiter() == ',' ? ", " : "\n");
    return Sample.usualWidth(below) > 1
        && (!inNames || (cut.delimiter() != ':' && ColumnValues.areNumbers(below, 0)));
  }

  private static boolean isHeading(Row row) {
    return row.cells().stream().noneMatch(Numbers::isNumber)
        && row.cells().stream().anyMatch(NodeColumns::isHeading);
  }

  /** Whether a cell is a word such as id, or says what the nodes are, as "Station name" does. */
  private static boolean isHeading(String cell) {
    return IDS.contains(ColumnNames.plain(cell)) || ColumnNames.isRole(cell);
  }

  /**
   * The titles and the header: down to a heading, or else the rows of words above those with
   * numbers.
   */
  private int countHeadLines(List<Row> rows) {
    int width = Sample.usualWidth(rows);
    int last = Math.max(0, width - 1);
    int titles = 0;
    for (int i = 0; i < Math.min(rows.size(), Header.MOST_TITLES); i++) {
      Row row = rows.get(i);
      boolean apart = i == titles || sample.setsApart(row);
      boolean index =
          i + 1 < rows.size() && row.cell(0).isEmpty() && !rows.get(i + 1).cell(0).isEmpty();
      boolean ruled = sample.isRuled(row) && row.width() == width && i + 1 < rows.size();
      boolean surely = row.cells().stream().anyMatch("id"::equalsIgnoreCase);
      if ((isHeading(row) && (apart || surely)) || (apart && (index || (ruled && width > 1)))) {
        return i + 1;
      }
      boolean title = width > 1 ? row.width() == 1 : row.cell(0).contains(" ") || ruled;
      titles += i == titles && title && i < 3 ? 1 : 0;
    }
    for (int i = 0; i < Math.min(rows.size(), Header.MOST_TITLES); i++) {
      Row row = rows.get(i);
      String cell = row.cell(last);
      boolean digits =
          ColumnValues.shape(cell).matches("[^a]*9[^a]*|.*9\\.9") || Numbers.isFailed(cell);
      if (row.isNumber(0) || (width > 1 && digits)) {
        List<Row> below = rows.subList(i, rows.size());
        boolean numbers = ColumnValues.areNumbers(below, 0) || ColumnValues.areNumbers(below, last);
        int top = numbers && i <= below.size() ? i : 0;
        while (top > 0 && lacksValue(rows.get(top - 1), rows.subList(top, rows.size()), width)) {
          top--;
        }
        return top;
      }
    }
    return width > 1 ? titles : 0;
  }

  /**
   * Whether a row right above the data is one of them whose last cell is empty, and so no title.
   */
  private boolean lacksValue(Row row, List<Row> data, int width) {
    String shape = ColumnValues.shape(row.cell(0));
    return row.width() < width
        && sample.isCut(row, cut.delimiter())
        && !sample.setsApart(data.get(0))
        && data.stream().anyMatch(next -> ColumnValues.shape(next.cell(0)).equals(shape));
  }

  /** The reading that the file alone suggests. A title may be a name that lacks its probability. */
  public NodeRows likeliest() {
    List<String> plain = header.stream().map(ColumnNames::plain).toList();
    int width = Sample.usualWidth(body);
    // An index or a rank stands before the ids, unless only the probabilities follow it.
    boolean counter =
        !header.isEmpty()
            && (plain.get(0).isEmpty() || plain.get(0).equals("rank"))
            && ColumnValues.countsUp(body, 0);
    boolean gap = !body.isEmpty() && body.get(0).cell(0).isEmpty();
    int id = gap || (counter && width > (values ? 2 : 1)) ? 1 : 0;
    for (int i = header.size() - 1; i >= 0; i--) {
      id = ColumnNames.isRole(header.get(i)) ? i : id;
    }
    for (int i = IDS.size() - 1; i >= 0; i--) {
      boolean vague = i >= IDS.indexOf("label") && header.size() > 1;
      id = plain.contains(IDS.get(i)) && !vague ? plain.indexOf(IDS.get(i)) : id;
    }
    boolean words =
        width > 1 && dialect.delimiter() != Fields.BLANKS && !ColumnValues.areNumbers(body, id + 1);
    int label =
        header.isEmpty() && words
            ? id + 1
            : plain.indexOf(plain.contains("label") ? "label" : "name");
    int value = values ? valueColumn(plain, id) : -1;
    boolean titled = values && header.isEmpty() && start.lines() > 0 && !body.isEmpty();
    String doubt =
        titled && !body.get(0).isNumber(0) && !sample.setsApart(body.get(0))
            ? Fault.place(sample.source.name(), start.lines()) + TITLE
            : null;
    return new NodeRows(dialect, start, header, id, label == id ? -1 : label, value, doubt);
  }

  /** The column that is named as a probability, or the only one that can be. */
  private int valueColumn(List<String> plain, int id) {
    List<Integer> numbers = new ArrayList<>();
    List<Integer> inRange = new ArrayList<>();
    for (int i = 0; i < Sample.usualWidth(body); i++) {
      int column = i;
      boolean index = i < id && ColumnValues.countsUp(body, i);
      if (i != id && i < plain.size() && PROBABILITIES.contains(plain.get(i))) {
        return i;
      } else if (i != id && !index && ColumnValues.areNumbers(body, i)) {
        boolean fits = body.stream().noneMatch(row -> Numbers.decimal(row.cell(column)) > 1);
        (fits ? inRange : numbers).add(i);
      }
    }
    List<Integer> fitting = inRange.isEmpty() ? numbers : inRange;
    if (fitting.size() > 1) {
      throw new Fault(
          body.get(0).line(),
          "several columns may hold the probabilities",
          "Add a header that names one of them 'probability', and write decimals with a point");
    }
    return fitting.isEmpty() ? id + 1 : fitting.get(0);
  }

  /**
   * The ways to read a list of names, the likeliest first. The network chooses among them. One that
   * is in doubt counts only if no earlier one finds a node.
   */
  public List<NodeRows> ways() {
    List<NodeRows> ways = new ArrayList<>(List.of(likeliest()));
    if (start.lines() > 0 || dialect.delimiter() != Fields.WHOLE_LINE || !dialect.markedNames()) {
      ways.add(
          new NodeRows(cut.with(Fields.WHOLE_LINE, true), Start.TOP, List.of(), 0, -1, -1, null));
    }
    List<Row> rows = sample.rows(cut);
    boolean ragged = rows.size() == 1 || Sample.widths(rows) > 1;
    if (header.isEmpty() && ragged && rows.get(0).width() > 2) {
      ways.add(new NodeRows(cut, start, header, NodeRows.EVERY_CELL, -1, -1, null));
    }
    int width = Sample.usualWidth(rows);
    for (int i = 0; width > 1 && i < Math.min(width, OTHER_COLUMNS); i++) {
      // Any column of small numbers would find some nodes, and so might any word of a name.
      if (cut.delimiter() == Fields.BLANKS
          ? i == 0 && Sample.widths(rows) == 1
          : !ColumnValues.areNumbers(rows.subList(rows.size() / 2, rows.size()), i)) {
        String doubt =
            "%s: the names are read from column %s, since only that one has nodes of the network."
                .formatted(sample.source.name(), ColumnNames.show(header, i));
        ways.add(new NodeRows(cut, start, header, i, -1, -1, doubt));
      }
    }
    return ways;
  }
}
