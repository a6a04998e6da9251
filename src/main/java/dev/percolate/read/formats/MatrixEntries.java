package dev.percolate.read.formats;

import dev.percolate.read.EdgeSink;
import dev.percolate.read.io.Fault;
import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.text.Fields;
import dev.percolate.read.text.Numbers;
import dev.percolate.read.text.Weights;
import java.util.Arrays;
import java.util.List;

/**
 * The entries of a dense matrix that are not zero. They are held until the matrix ends, since an
 * edge of a symmetric matrix is sent once and not twice.
 */
final class MatrixEntries {
  private final Weights weights;
  private final ReadNotes notes;
  private int[] ends = new int[64];
  private double[] values = new double[32];
  private int count;
  private long asymmetry;

  MatrixEntries(Weights weights, ReadNotes notes) {
    this.weights = weights;
    this.notes = notes;
  }

  /** Takes a field as the entry in a row and column, both counted from 1. An empty one is zero. */
  void add(int row, int column, Fields line, int field) {
    if (line.isEmpty(field) || line.isZero(field)) {
      return;
    } else if (Double.isNaN(Numbers.decimal(line.text, line.from[field], line.to[field]))) {
      throw new Fault(
          line.line,
          "the matrix entry " + Fault.quote(line.string(field)) + " is not a number",
          "Write 0 for no edge; if the file lists edges, give --format edgelist");
    }
    if (count == values.length) {
      ends = Arrays.copyOf(ends, 4 * count);
      values = Arrays.copyOf(values, 2 * count);
    }
    ends[2 * count] = row;
    ends[2 * count + 1] = column;
    values[count] = weights.of(line, field, notes);
    asymmetry += ReadNotes.mirror(row, column, values[count++]);
  }

  /**
   * Sends the edges of a square matrix.
   *
   * @param labels the nodes' names, or none to use their numbers
   */
  void send(List<String> labels, EdgeSink sink) {
    for (int i = 0; i < count; i++) {
      int row = ends[2 * i];
      int column = ends[2 * i + 1];
      if (notes.keepsDirection || asymmetry != 0 || row <= column) {
        notes.edges++;
        if (labels.isEmpty()) {
          sink.edge(row, column, values[i]);
        } else {
          sink.edge(labels.get(row - 1), labels.get(column - 1), values[i]);
        }
      }
    }
    if (asymmetry != 0) {
      notes.declared(true, sink);
    }
  }

  /** Sends the edges between the rows and the columns of a rectangular matrix. */
  void sendBipartite(EdgeSink sink) {
    for (int i = 0; i < count; i++) {
      sink.edge("L" + ends[2 * i], "R" + ends[2 * i + 1], values[i]);
    }
    notes.edges += count;
  }
}
