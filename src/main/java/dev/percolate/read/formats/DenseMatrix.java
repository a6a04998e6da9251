package dev.percolate.read.formats;

import dev.percolate.read.io.Fault;
import dev.percolate.read.io.Overrides;
import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.io.ReaderSink;
import dev.percolate.read.text.Dialect;
import dev.percolate.read.text.Fields;
import dev.percolate.read.text.Header;
import dev.percolate.read.text.LineReader;
import dev.percolate.read.text.Numbers;
import dev.percolate.read.text.Sample;
import dev.percolate.read.text.Sample.Row;
import dev.percolate.read.text.TextFormat;
import dev.percolate.read.text.Weights;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A matrix with or without labels: an adjacency matrix if rows and columns are the same nodes, and
 * else a two-mode one.
 *
 * @param stated the user's --format, or the empty string
 * @param firstLine the line of the header, or else of the first row
 */
public record DenseMatrix(
    Dialect dialect,
    String stated,
    long firstLine,
    boolean header,
    boolean rowLabels,
    boolean corner,
    Weights weights,
    double bytesPerEdge)
    implements TextFormat {
  private static final String CURE =
      "If it was cut short, copy it again; if it lists edges, give --format edgelist";

  public static DenseMatrix of(Sample sample, Dialect given, Overrides overrides) {
    Dialect dialect = given.with(given.delimiter(), true);
    List<Row> rows = MatrixShape.withoutTitles(sample.rows(given));
    if (rows.isEmpty()) {
      throw Fault.noEdges("the matrix has no rows");
    }
    Boolean stated = overrides.options.header();
    boolean header = stated != null ? stated : MatrixShape.hasHeader(rows);
    boolean rowLabels = header && MatrixShape.hasRowLabels(rows);
    boolean corner = rowLabels && rows.get(1).width() <= rows.get(0).width();
    Stream<String> cells = rows.stream().flatMap(row -> row.cells().stream());
    long filled = 1 + cells.filter(cell -> Numbers.strength(cell) != 0).count();
    double bytes = sample.bytesPerRow() * rows.size() / filled;
    Weights weights = new Weights(overrides.options);
    return new DenseMatrix(
        dialect, overrides.format, rows.get(0).line(), header, rowLabels, corner, weights, bytes);
  }

  @Override
  public Outline outline() {
    String nodes = header ? ", nodes named on line " + firstLine : ", nodes numbered from 1";
    return new Outline("matrix separated by " + dialect.describe() + nodes, bytesPerEdge);
  }

  @Override
  public void read(LineReader lines, boolean first, ReaderSink sink, ReadNotes notes) {
    Fields row = new Fields();
    MatrixEntries entries = new MatrixEntries(weights, notes);
    List<String> rowNames = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    int skip = rowLabels ? 1 : 0;
    int size = 0;
    int totals = 0; // A pivot table ends with a column and a row of sums.

    int rows = 0;
    while (lines.next()) {
      if (lines.number < firstLine || !dialect.split(lines, row)) {
        continue;
      } else if (row.line == firstLine && header) {
        for (int i = corner ? 1 : 0; i < row.filled(); i++) {
          labels.add(row.name(i, notes));
        }
        totals = labels.size() > 1 && Header.isTotal(labels.get(labels.size() - 1)) ? 1 : 0;
        size = labels.size() - totals;
        continue;
      }
      size = size == 0 ? row.filled() : size;
      if (row.filled() > size + skip + totals || row.count < size + skip) {
        throw new Fault(
            row.line,
            "the matrix has " + size + " columns, but this row has " + (row.count - skip),
            CURE);
      } else if (rowLabels
          && Header.isTotal(row.string(0))
          && !labels.subList(0, size).contains(row.string(0))) {
        notes.facts.add("totals skipped");
        continue;
      } else if (rowLabels) {
        rowNames.add(row.name(0, notes));
      }
      rows++;
      for (int column = 1; column <= size; column++) {
        entries.add(rows, column, row, column - 1 + skip);
      }
    }
    new MatrixModes(rows, size, rowNames, labels.subList(0, header ? size : 0), stated, firstLine)
        .send(entries, sink, notes);
  }
}
