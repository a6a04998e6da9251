package dev.percolate.read.formats;

import dev.percolate.read.io.Content;
import dev.percolate.read.io.Fault;
import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.io.ReaderSink;
import dev.percolate.read.text.ColumnNames;
import dev.percolate.read.text.Dialect;
import dev.percolate.read.text.Fields;
import dev.percolate.read.text.Header;
import dev.percolate.read.text.LineReader;
import dev.percolate.read.text.Numbers;
import dev.percolate.read.text.TextFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A list or table of nodes. It declares each node, or sends it as a loop whose weight is its
 * probability.
 *
 * @param header the cells of the header row, or none
 * @param id the column of the ids, or {@link #EVERY_CELL}
 * @param label the column of the labels, or -1
 * @param value the column of the probabilities, or -1
 * @param doubt what to say if the list is read this way
 */
public record NodeRows(
    Dialect dialect,
    Start start,
    List<String> header,
    int id,
    int label,
    int value,
    @Nullable String doubt)
    implements TextFormat {
  /** For names that stand side by side on a line. */
  static final int EVERY_CELL = -1;

  @Override
  public Outline outline() {
    String cells = id < 0 ? "every cell" : "column " + ColumnNames.show(header, id);
    String description =
        (dialect.delimiter() == Fields.WHOLE_LINE ? "a name a line" : "names in " + cells)
            + (value < 0 ? "" : ", probabilities in column " + ColumnNames.show(header, value))
            + (start.lines() == 0 ? "" : ", from line " + (start.lines() + 1));
    return new Outline(description, Outline.SHORT_ROW);
  }

  /** A further part may have a header of its own, or none. */
  @Override
  public TextFormat forPart(Content part) {
    NodeRows own = new NodeColumns(part, value >= 0).likeliest();
    boolean alike = own.dialect.delimiter() == dialect.delimiter() || value >= 0;
    return own.header.isEmpty() && alike
        ? new NodeRows(dialect, own.start, header, id, label, value, doubt)
        : own;
  }

  @Override
  public void read(LineReader lines, boolean first, ReaderSink sink, ReadNotes notes) {
    if (doubt != null) {
      notes.warnings.add(doubt);
    }
    Fields row = new Fields();
    while (lines.next()) {
      if (!dialect.split(lines, row) || row.repeats(header)) {
        continue;
      } else if (value >= 0) {
        probability(row, sink, notes);
        continue;
      }
      for (int i = Math.max(0, id); i < (id < 0 ? row.count : id + 1); i++) {
        if (!row.isEmpty(i)) {
          sink.node(row.name(i, notes), row.label(label, notes));
        }
      }
    }
  }

  private void probability(Fields row, ReaderSink sink, ReadNotes notes) {
    double probability =
        row.isEmpty(value) ? Double.NaN : Numbers.decimal(row.text, row.from[value], row.to[value]);
    if (probability > 1 && Header.isTotal(row.string(0))) {
      return;
    } else if (row.filled() > header.size()
        && (!header.isEmpty()
            || (value == row.filled() - 2 && row.whole(value + 1) >= 0 && row.whole(value) >= 0))) {
      throw new Fault(
          row.line,
          "the row has more fields than a name and its probability",
          "Quote a name that holds the separator, and write decimals with a point");
    } else if (!(probability >= 0 && probability <= 1)) {
      throw new Fault(
          row.line,
          row.isEmpty(value)
              ? "the probability is missing"
              : Fault.quote(row.string(value)) + " is not a probability",
          "Give each name a number from 0 to 1, or a percentage such as 95%");
    }
    String name = sink.spelling().of(row.name(id, notes));
    sink.edge(name, name, probability);
  }
}
