package dev.percolate.read.formats;

import dev.percolate.read.ReadOptions;
import dev.percolate.read.io.Content;
import dev.percolate.read.io.Fault;
import dev.percolate.read.io.Format;
import dev.percolate.read.io.Overrides;
import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.io.ReaderSink;
import dev.percolate.read.text.ColumnNames;
import dev.percolate.read.text.ColumnValues;
import dev.percolate.read.text.Columns;
import dev.percolate.read.text.Dialect;
import dev.percolate.read.text.LineReader;
import dev.percolate.read.text.Numbers;
import dev.percolate.read.text.Sample;
import dev.percolate.read.text.Sample.Row;
import dev.percolate.read.text.TableLayout;
import dev.percolate.read.text.TableLayouts;
import dev.percolate.read.text.TextFormat;
import dev.percolate.read.text.Weights;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Delimited text with an edge in each row.
 *
 * @param counts the first row, if it may be the numbers of nodes and edges
 */
public record EdgeList(
    TableLayout table,
    Declaration declared,
    Weights weights,
    @Nullable Counts counts,
    double bytesPerRow)
    implements TextFormat {
  /** A first row of two numbers, which are counts if the rest of the file bears them out. */
  record Counts(long line, long nodes, long edges, Start rest) implements Serializable {}

  public static EdgeList detect(
      Sample sample, Dialect dialect, Overrides overrides, List<String> warnings) {
    Declaration declared = Declaration.of(sample);
    ReadOptions options = overrides.options;
    if (declared.isKonect() && !overrides.namesEnds()) {
      // Its columns are fixed, and any name selects the weight.
      String weight = options.weight();
      options =
          options.withColumns("1", "2", weight == null || Numbers.isInteger(weight) ? weight : "3");
    }
    TableLayout table = TableLayouts.detect(sample, dialect, overrides, options, warnings);
    boolean open = overrides.options.header() == null && table.start().lines() == 0;
    Counts counts = open ? counts(sample, sample.rows(dialect)) : null;
    return new EdgeList(
        table, declared, new Weights(overrides.options), counts, sample.bytesPerRow());
  }

  private static @Nullable Counts counts(Sample sample, List<Row> rows) {
    if (rows.size() < 4 || rows.get(0).width() != 2) {
      return null;
    }
    Row first = rows.get(0);
    long nodes = Numbers.whole(first.cell(0));
    return ColumnValues.keepWithin(rows, 0, nodes)
        ? new Counts(first.line(), nodes, Numbers.whole(first.cell(1)), sample.after(first.line()))
        : null;
  }

  @Override
  public Outline outline() {
    String sides = declared.bipartite() ? ", bipartite with sides L and R" : "";
    String description = declared.style() + " separated by " + table.describe() + sides;
    long nodes = (long) declared.left() + (declared.bipartite() ? declared.right() : 0);
    return new Outline(description, bytesPerRow, declared.edges(), nodes);
  }

  @Override
  public Start start() {
    return table.start();
  }

  /** A further part may repeat the header, with its columns in any order, or have none. */
  @Override
  public TextFormat forPart(Content part) {
    Sample sample = FormatMarks.samplePart(part);
    List<Row> rows = sample.rows(table.dialect());
    TableLayout found = table.with(Start.TOP, table.header(), table.columns());
    for (Row row : rows.subList(0, (int) Math.min(rows.size(), Math.max(1, start().lines())))) {
      boolean same = row.cells().equals(table.header());
      Columns columns = same ? table.columns() : table.columns().under(row.cells());
      // A row of data can hold the names of the columns, if those are numbers.
      if (columns != null && (same || !row.isNumber(columns.source()))) {
        found = table.with(sample.after(row.lastLine()), row.cells(), columns);
        break;
      }
      ColumnNames.Ends ends = ColumnNames.findEnds(row.cells());
      if (ends != null && (ends.sure() || table.numeric())) {
        throw new Fault(
            row.line(),
            "its header " + Fault.quote(row.cells()) + " is not that of the first part",
            "Give all parts the same columns");
      }
    }
    return new EdgeList(found, declared, weights, null, bytesPerRow);
  }

  @Override
  public void read(LineReader lines, boolean first, ReaderSink sink, ReadNotes notes) {
    ReaderSink edges = declared.directed() == null ? sink : sink.declared(declared.directed());
    if (first && notes.file == 0) {
      Declaration.declareNodes(declared.bipartite(), declared.left(), declared.right(), sink);
    }
    new EdgeRows(this, edges, notes).read(lines);
  }

  @Override
  public @Nullable Format review(ReadNotes total, List<String> warnings) {
    if (table.doubtful() != null && total.meetFirstRow < 2) {
      total.warnings.add(table.doubtful().warning());
    }
    if (total.entries < declared.edges() && declared.isKonect()) {
      throw Fault.miscounted(2, declared.edges(), total.entries, "edges");
    } else if (total.entries < declared.edges()) {
      total.warnings.add(
          "A comment declares %s edges, but the file holds %s. Check that it was not cut short."
              .formatted(declared.edges(), total.entries));
    }
    if (total.overturned) {
      warnings.add(
          "Some ids lie outside the count of nodes on line 2, so only nodes with edges are counted."
              + " --vertices declares others.");
      return new EdgeList(table, declared.withoutNodes(), weights, null, bytesPerRow);
    } else if (counts == null || counts.edges() != total.entries - 1) {
      return null;
    }
    String line =
        "Line " + counts.line() + " has the numbers of nodes and edges, or is an edge. It is ";
    if (counts.edges() <= counts.nodes()) {
      total.warnings.add(line + "read as an edge; --header skips it.");
      return null;
    }
    warnings.add(line + "skipped; --no-header reads it as an edge.");
    TableLayout below = table.with(counts.rest(), table.header(), table.columns());
    return new EdgeList(below, declared, weights, null, bytesPerRow);
  }
}
