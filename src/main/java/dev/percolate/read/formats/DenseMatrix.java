package dev.percolate.read.formats;

import dev.percolate.read.EdgeSink;
import dev.percolate.read.io.Fault;
import dev.percolate.read.io.Overrides;
import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.text.Dialect;
import dev.percolate.read.text.Fields;
import dev.percolate.read.text.LineReader;
import dev.percolate.read.text.Numbers;
import dev.percolate.read.text.Sample;
import dev.percolate.read.text.Sample.Row;
import dev.percolate.read.text.TextFormat;
import dev.percolate.read.text.Weights;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A square adjacency matrix, with or without labels.
 *
 * @param firstLine the line of the header, or else of the first row
 */
public record DenseMatrix(
    Dialect dialect,
    long firstLine,
    boolean header,
    boolean rowLabels,
    boolean corner,
    Weights weights,
    double bytesPerEdge,
    List<String> warnings)
    implements TextFormat {
  private static final String CURE =
      "If it was cut short, copy it again; if it lists edges, give --format edgelist";

  public static DenseMatrix of(
      Sample sample, Dialect given, Overrides overrides, List<String> warnings) {
    Dialect dialect = new Dialect(given.delimiter(), true);
    List<Row> rows = MatrixShape.withoutTitles(sample.rows(given));
    if (rows.isEmpty()) {
      throw new Fault(0, "no edges were found", "Check that it is the right input");
    }
    Boolean stated = overrides.options.header();
    boolean header = stated != null ? stated : MatrixShape.hasHeader(rows);
    boolean rowLabels = header && MatrixShape.hasRowLabels(rows);
    boolean corner = rowLabels && rows.get(1).width() <= rows.get(0).width();
    long filled = 1;
    for (Row row : rows) {
      for (String cell : row.cells()) {
        filled += Numbers.decimal(cell) == 0 ? 0 : 1;
      }
    }
    return new DenseMatrix(
        dialect,
        rows.get(0).line(),
        header,
        rowLabels,
        corner,
        new Weights(overrides.options),
        sample.bytesPerRow() * rows.size() / filled,
        warnings);
  }

  @Override
  public String describe() {
    return "adjacency matrix separated by "
        + dialect.describe()
        + (header ? ", nodes named on line " + firstLine : ", nodes numbered from 1");
  }

  @Override
  public long edgesIn(long bytes) {
    return (long) (bytes / bytesPerEdge);
  }

  @Override
  public void read(LineReader lines, boolean first, EdgeSink sink, ReadNotes notes) {
    Fields row = new Fields();
    MatrixEntries entries = new MatrixEntries(weights, notes);
    Map<String, Integer> unseen = new HashMap<>();
    List<String> labels = new ArrayList<>();
    int skip = rowLabels ? 1 : 0;
    int size = 0;
    int rows = 0;
    while (lines.next()) {
      if (lines.number < firstLine || !dialect.split(lines, row)) {
        continue;
      } else if (row.line == firstLine && header) {
        size = readLabels(row, labels, unseen, notes);
        continue;
      }
      size = size == 0 ? row.filled() : size;
      if (row.filled() > size + skip || row.count < size + skip || ++rows > size) {
        String cause =
            rows > size
                ? "has more rows than its " + size + " columns"
                : "has " + size + " columns, but this row has " + (row.count - skip);
        throw new Fault(row.line, "the matrix " + cause, CURE);
      }
      int node = rowLabels ? position(row, rows, labels, unseen) : rows;
      for (int column = 1; column <= size; column++) {
        entries.add(node, column, row, column - 1 + skip);
      }
    }
    if (rows < size) {
      throw new Fault(
          lines.number, "the matrix has " + size + " columns but only " + rows + " rows", CURE);
    }
    for (String label : labels) {
      sink.node(label, null);
    }
    Declaration.declareNodes(false, header ? 0 : size, 0, sink);
    entries.send(labels, sink);
  }

  private int readLabels(
      Fields row, List<String> labels, Map<String, Integer> unseen, ReadNotes notes) {
    for (int i = corner ? 1 : 0; i < row.filled(); i++) {
      String label = row.name(i, notes);
      labels.add(label);
      if (unseen.put(label, labels.size()) != null) {
        throw new Fault(row.line, "two columns are named " + Fault.quote(label), "Rename one");
      }
    }
    return labels.size();
  }

  /** The node of a labelled row: the column of that name, or its place where R or pandas count. */
  private static int position(
      Fields row, int place, List<String> labels, Map<String, Integer> unseen) {
    String label = row.string(0);
    String column = labels.get(place - 1);
    boolean renamedByR = column.equals("V" + label) || column.equals("X" + label);
    boolean counted = !Numbers.isInteger(column) && Math.abs(2 * (row.whole(0) - place) + 1) == 1;
    boolean inPlace = renamedByR || counted || column.equalsIgnoreCase(label);
    Integer node = unseen.remove(!unseen.containsKey(label) && inPlace ? column : label);
    if (node == null) {
      throw new Fault(
          row.line,
          "the row " + Fault.quote(label) + " is repeated or has no column of that name",
          "Name rows and columns alike, or save a bipartite network as an edge list");
    }
    return node;
  }
}
