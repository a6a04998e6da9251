package dev.percolate.read.formats;

import dev.percolate.read.IdSpelling;
import dev.percolate.read.io.Fault;
import dev.percolate.read.io.Oddity;
import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.io.ReaderSink;
import dev.percolate.read.text.ColumnNames;
import dev.percolate.read.text.Columns;
import dev.percolate.read.text.Dialect;
import dev.percolate.read.text.Fields;
import dev.percolate.read.text.Header;
import dev.percolate.read.text.LineReader;
import dev.percolate.read.text.NumberRows;
import dev.percolate.read.text.Numbers;
import dev.percolate.read.text.TableLayout;
import dev.percolate.read.text.Weights;
import java.util.List;

/**
 * Reads the rows of an edge list: by {@link NumberRows} where it can, and field by field if not.
 */
final class EdgeRows {

  private final TableLayout table;
  private final Declaration declared;
  private final Weights weights;
  private final ReaderSink sink;
  private final ReadNotes notes;
  private final Fields row = new Fields();
  private final int source;
  private final int target;

  EdgeRows(EdgeList list, ReaderSink sink, ReadNotes notes) {
    this.table = list.table();
    this.declared = list.declared();
    this.weights = list.weights();
    this.sink = sink;
    this.notes = notes;
    this.source = table.columns().source();
    this.target = table.columns().target();
  }

  void read(LineReader lines) {
    Dialect dialect = table.dialect();
    Columns columns = table.columns();
    int lowest = declared.left() > 0 ? 1 : 0;
    int highest = declared.left() > 0 ? declared.left() : Integer.MAX_VALUE;
    NumberRows fast =
        new NumberRows(sink, dialect.delimiter(), columns.width(), lowest, highest, false);
    boolean plain = columns.areFirstTwo() && !weights.wanted() && !declared.bipartite();
    boolean belowGap = false;
    while (true) {
      if (plain) {
        fast.take(lines, notes);
      }
      if (!lines.next()) {
        return;
      } else if (!dialect.split(lines, row)) {
        comment(lines);
        belowGap = true;
      } else if (belowGap && row.string(0).matches("(?is)(notes?|sources?|quelle) ?: .*")) {
        skip("notes", !row.isEmpty(source) && !row.isEmpty(target));
      } else if (!(row.whole(source) < 0 && row.repeats(table.header())) && !isTotal()) {
        belowGap = false;
        checkWidth();
        edge();
      }
    }
  }

  private void comment(LineReader lines) {
    if (!table.numeric() && Dialect.startsWithTag(lines)) {
      row.cut(lines, table.dialect().delimiter(), false);
      if (row.filled() == table.columns().width() && !ColumnNames.nameEnds(row.strings())) {
        row.note(Oddity.EDGE_AS_COMMENT, -1, notes);
      }
    }
  }

  /** A row of sums has a word such as Total at its start, and no name for a second end. */
  private boolean isTotal() {
    int other = source == 0 ? target : source;
    boolean word = !row.isEmpty(0) && "TtSsGg".indexOf(row.text[row.from[0]]) >= 0;
    boolean sum = word && (row.isEmpty(other) || Numbers.isDigit(row.text[row.from[other]]));
    boolean total = sum && Header.isTotal(row.string(0));
    if (!total || !(row.isEmpty(other) || Numbers.isNumber(row.string(other)))) {
      return false;
    }
    skip("totals", table.numericEnds() == 1 && !row.isEmpty(other));
    return true;
  }

  private void skip(String what, boolean mayBeEdge) {
    notes.facts.add(what + " skipped");
    if (mayBeEdge) {
      row.note(Oddity.TOTAL, -1, notes);
    }
  }

  private void checkWidth() {
    int needed = Math.max(source, target) + 1;
    int width = table.columns().width();
    int filled = row.filled();
    boolean guessed = table.header().isEmpty() && (needed == 2 || table.columns().byValues());
    boolean blanks = table.dialect().delimiter() == Fields.BLANKS;
    if (row.count < needed) {
      String cause =
          row.count == 1 ? "is one name, and an edge needs two" : "has no column " + needed;
      String cells = Fault.quote(String.join(" ", row.strings()));
      throw new Fault(
          row.line,
          "%s %s (fields are separated by %s)".formatted(cells, cause, table.dialect().describe()),
          "Complete or delete the line; give --delimiter for another separator, --vertices for"
              + " nodes without edges, or --format adjlist for lists of neighbours");
    } else if (blanks && filled > 3 && guessed && row.isDictionary(filled - 1)) {
      throw new Fault(
          row.line,
          "the names before the attributes hold spaces, so the two nodes cannot be told apart",
          "Write the file with another delimiter, or quote the names");
    } else if (filled > width && table.strict()) {
      throw new Fault(
          row.line,
          "the row has " + filled + " fields, but the header names " + width,
          "Quote any name or number that holds the separator, or give --src and --dst");
    } else if (declared.multiple()
        ? filled > 4
        : filled > width || (row.count < width && (blanks || table.header().isEmpty()))) {
      row.note(Oddity.RAGGED, -1, notes);
    }
  }

  private void edge() {
    notes.entries++;
    long a = number(source);
    long b = number(target);
    if (declared.left() > 0) {
      notes.overturned |= a < 1 || a > declared.left() || b < 1 || b > declared.right();
    }
    if (table.doubtful() != null && notes.meetFirstRow < 2) {
      List<String> first = table.doubtful().ends();
      notes.meetFirstRow +=
          first.contains(row.string(source)) || first.contains(row.string(target)) ? 1 : 0;
    }
    // Both names are checked, so that what is found does not depend on their order.
    boolean sourceFit = a >= 0 || isName(source);
    boolean targetFit = b >= 0 || isName(target);
    int zeros = table.columns().zeros();
    if (!sourceFit || !targetFit) {
      return;
    } else if (zeros >= 0 && Numbers.strength(row.string(zeros)) == 0) {
      sink.node(id(source), null);
      sink.node(id(target), null);
      return;
    }
    double weight = weight();
    String arrow = table.columns().direction() < 0 ? "" : row.string(table.columns().direction());
    boolean back = arrow.startsWith("<");
    boolean forth = arrow.endsWith(">") || arrow.equalsIgnoreCase("directed");
    ReaderSink edges = arrow.isEmpty() || sink.bothWays() ? sink : sink.declared(back != forth);
    if (declared.bipartite() || back) {
      edges.edge(id(back ? target : source), id(back ? source : target), weight);
    } else if ((a | b) >>> 31 == 0) {
      edges.edge((int) a, (int) b, weight);
    } else {
      edges.edge(
          row.text, row.from[source], row.to[source], row.from[target], row.to[target], weight);
    }
  }

  private String id(int end) {
    return (declared.bipartite() ? (end == source ? "L" : "R") : "") + row.string(end);
  }

  /** The number that an id is, or -1 for an id such as 007 that is only a name. */
  private long number(int field) {
    boolean padded = row.to[field] - row.from[field] > 1 && row.text[row.from[field]] == '0';
    return padded ? -1 : row.whole(field);
  }

  private boolean isName(int field) {
    if (!row.isName(field, notes)) {
      return false;
    }
    int from = row.from[field];
    int to = row.to[field];
    byte first = row.text[from];
    long number = IdSpelling.number(row.text, from, to);
    boolean gap = to - from <= 4 && "Nn<-?\\".indexOf(first) >= 0;
    if (number == IdSpelling.ROUNDED) {
      row.note(Oddity.ROUNDED_ID, field, notes);
    } else if (number != IdSpelling.NONE || Numbers.isInteger(row.text, from, to)) {
      return true;
    } else if (table.numeric()) {
      noteAmongNumbers(field);
    } else if (gap && !row.quoted[field] && Numbers.isMissing(row.string(field))) {
      row.note(Oddity.MISSING_VALUE, field, notes);
    } else if (field == 0 && !row.quoted[field] && Dialect.isMark(first)) {
      row.note(Oddity.COMMENT_AS_EDGE, field, notes);
    }
    return true;
  }

  /** Ids such as 2_220kV and hub can be meant. Two words, a gap or a damaged number hardly are. */
  private void noteAmongNumbers(int field) {
    String cell = row.string(field);
    boolean letters = cell.chars().anyMatch(Character::isLetter) && !Numbers.isMissing(cell);
    boolean digits = cell.chars().anyMatch(Character::isDigit);
    boolean alone = Numbers.isNumber(row.string(source + target - field));
    if (letters && !digits && alone) {
      row.note(Oddity.LONE_WORD, field, notes);
    } else if (letters
        ? !digits || (!alone && ColumnNames.nameEnds(row.strings()))
        : !Numbers.isNumber(cell) || cell.contains(",")) {
      row.note(Oddity.TEXT_AMONG_NUMBERS, field, notes);
    }
  }

  private double weight() {
    int column = table.columns().weight();
    if (column >= 0 && row.isDictionary(column)) {
      return weights.inDictionary(row.string(column), row.line);
    }
    return column >= row.count && declared.multiple() ? 1 : weights.of(row, column, notes);
  }
}
