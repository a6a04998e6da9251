package dev.percolate.read.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.percolate.read.EdgeSink;
import dev.percolate.read.io.Fault;
import dev.percolate.read.io.Oddity;
import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.text.ColumnNames;
import dev.percolate.read.text.Dialect;
import dev.percolate.read.text.Fields;
import dev.percolate.read.text.LineReader;
import dev.percolate.read.text.NumberRows;
import dev.percolate.read.text.Numbers;
import dev.percolate.read.text.TableLayout;
import dev.percolate.read.text.Weights;
import java.util.Arrays;

/**
 * Reads the rows of an edge list: by {@link NumberRows} where it can, and field by field if not.
 */
final class EdgeRows {

  private final TableLayout table;
  private final Declaration declared;
  private final Weights weights;
  private final EdgeSink sink;
  private final ReadNotes notes;
  private final Fields row = new Fields();
  private final int source;
  private final int target;
  private final byte[] firstHeading;

  EdgeRows(
      TableLayout table, Declaration declared, Weights weights, EdgeSink sink, ReadNotes notes) {
    this.table = table;
    this.declared = declared;
    this.weights = weights;
    this.sink = sink;
    this.notes = notes;
    this.source = table.columns().source();
    this.target = table.columns().target();
    this.firstHeading = (table.header().isEmpty() ? "\n" : table.header().get(0)).getBytes(UTF_8);
  }

  void read(LineReader lines) {
    Dialect dialect = table.dialect();
    boolean bounded = declared.left() > 0;
    NumberRows fast =
        source != 0 || target != 1 || weights.wanted() || declared.bipartite()
            ? null
            : new NumberRows(
                sink,
                dialect.delimiter(),
                table.columns().width(),
                bounded ? 1 : 0,
                bounded ? declared.left() : Integer.MAX_VALUE,
                false);
    while (true) {
      if (fast != null) {
        fast.take(lines, notes);
      }
      if (!lines.next()) {
        return;
      } else if (!dialect.split(lines, row)) {
        comment(lines);
      } else if (!isHeader()) {
        checkWidth();
        edge();
      }
    }
  }

  private void comment(LineReader lines) {
    if (!table.numeric() && Dialect.startsWithTag(lines)) {
      row.cut(lines, table.dialect().delimiter(), false);
      if (row.filled() == table.columns().width() && ColumnNames.findEnds(row.strings()) == null) {
        row.note(Oddity.EDGE_AS_COMMENT, -1, notes);
      }
    }
  }

  /** Files that were joined repeat their header. */
  private boolean isHeader() {
    return Arrays.equals(row.text, row.from[0], row.to[0], firstHeading, 0, firstHeading.length)
        && row.strings().subList(0, row.filled()).equals(table.header())
        && row.whole(source) < 0;
  }

  private void checkWidth() {
    int needed = Math.max(source, target) + 1;
    int width = table.columns().width();
    int filled = row.filled();
    boolean blanks = table.dialect().delimiter() == Fields.BLANKS;
    if (row.count < needed) {
      throw new Fault(
          row.line,
          Fault.quote(String.join(" ", row.strings()))
              + (row.count == 1
                  ? " is one name, and an edge needs two"
                  : " has no column " + needed)
              + " (fields are separated by "
              + table.dialect().describe()
              + ")",
          "Complete or delete the line; give --delimiter for another separator, --vertices for"
              + " nodes without edges, or --format adjlist for lists of neighbours");
    } else if (blanks
        && filled > 3
        && table.header().isEmpty()
        && row.isDictionary(filled - 1)
        && needed == 2) {
      throw new Fault(
          row.line,
          "the names before the attributes hold spaces, so the two nodes cannot be told apart",
          "Write the file with another delimiter, or quote the names");
    } else if (filled > width && table.strict()) {
      throw new Fault(
          row.line,
          "the row has " + filled + " fields, but the header names " + width,
          "Quote any name or number that holds the separator, or give --src and --dst");
    } else if (filled > width || (row.count < width && (blanks || table.header().isEmpty()))) {
      row.note(Oddity.RAGGED, -1, notes);
    }
  }

  private void edge() {
    notes.entries++;
    notes.edges++;
    long a = number(source);
    long b = number(target);
    if (declared.left() > 0) {
      notes.undeclared |= a < 1 || a > declared.left() || b < 1 || b > declared.right();
    }
    notes.numbered += a >= 0 || b >= 0 ? 1 : 0;
    // Both names are checked, so that what is found does not depend on their order.
    boolean sourceFit = a >= 0 || isName(source);
    boolean targetFit = b >= 0 || isName(target);
    double weight = weight();
    if (!sourceFit || !targetFit) {
      return;
    } else if (declared.bipartite()) {
      sink.edge("L" + name(source, a), "R" + name(target, b), weight);
    } else if (Math.min(a, b) >= 0 && Math.max(a, b) <= Integer.MAX_VALUE) {
      sink.edge((int) a, (int) b, weight);
    } else if (table.scientific()) {
      sink.edge(name(source, a), name(target, b), weight);
    } else {
      sink.edge(
          row.text, row.from[source], row.to[source], row.from[target], row.to[target], weight);
    }
  }

  private String name(int field, long number) {
    return number >= 0 ? Long.toString(number) : row.string(field);
  }

  /** The number that an id is, or -1 for an id such as 007 that is only a name. */
  private long number(int field) {
    long number = row.whole(field);
    if (number >= 0) {
      return row.text[row.from[field]] == '0' && row.to[field] - row.from[field] > 1 ? -1 : number;
    }
    return table.scientific() ? Numbers.scientific(row.text, row.from[field], row.to[field]) : -1;
  }

  private boolean isName(int field) {
    if (!row.isName(field, notes)) {
      return false;
    }
    int from = row.from[field];
    int to = row.to[field];
    byte first = row.text[from];
    if (Numbers.isInteger(row.text, from, to)) {
      return true;
    } else if (Numbers.isDigit(first)
        && isFloat(from, to)
        && Numbers.decimal(row.text, from, to) % 1 == 0) {
      boolean rounded =
          row.text[Math.max(from, to - 3)] == '+' && Numbers.scientific(row.text, from, to) < 0;
      row.note(rounded ? Oddity.ROUNDED_ID : Oddity.DECIMAL_ID, field, notes);
    } else if (table.numeric()) {
      row.note(Oddity.TEXT_AMONG_NUMBERS, field, notes);
    } else if (row.quoted[field]) {
      return true;
    } else if (to - from <= 4
        && "Nn#\\".indexOf(first) >= 0
        && Numbers.isMissing(row.string(field))) {
      row.note(Oddity.MISSING_VALUE, field, notes);
    } else if (field == 0 && Dialect.isMark(first)) {
      row.note(Oddity.COMMENT_AS_EDGE, field, notes);
    }
    return true;
  }

  /** Tells 1.0 and 1e+05 from a hexadecimal id such as 12e4. */
  private boolean isFloat(int from, int to) {
    for (int at = from; at < to; at++) {
      if (row.text[at] == '.' || row.text[at] == ',' || row.text[at] == '+') {
        return true;
      }
    }
    return false;
  }

  private double weight() {
    int column = table.columns().weight();
    if (column >= 0 && row.isDictionary(column)) {
      return weights.inDictionary(row.string(column), row.line);
    }
    return weights.of(row, column, notes);
  }
}
