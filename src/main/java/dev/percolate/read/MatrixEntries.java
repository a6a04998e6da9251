package dev.percolate.read;

import java.util.Arrays;
import java.util.List;

/**
 * The entries of a dense matrix that are not zero. They are held until the matrix ends, since an
 * edge of a symmetric matrix is sent once and not twice.
 */
final class MatrixEntries {
  private final Weights weights;
  private final Tally tally;
  private int[] ends = new int[64];
  private double[] values = new double[32];
  private int count;
  private long asymmetry;

  MatrixEntries(Weights weights, Tally tally) {
    this.weights = weights;
    this.tally = tally;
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
    values[count] = weights.of(line, field, tally);
    asymmetry += Tally.mirror(row, column, values[count++]);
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
      if (tally.keepsDirection || asymmetry != 0 || row <= column) {
        tally.edges++;
        if (labels.isEmpty()) {
          sink.edge(row, column, values[i]);
        } else {
          sink.edge(labels.get(row - 1), labels.get(column - 1), values[i]);
        }
      }
    }
    if (asymmetry != 0) {
      tally.declared(true, sink);
    }
  }

  /** Sends the edges between the rows and the columns of a rectangular matrix. */
  void sendBipartite(EdgeSink sink) {
    for (int i = 0; i < count; i++) {
      sink.edge("L" + ends[2 * i], "R" + ends[2 * i + 1], values[i]);
    }
    tally.edges += count;
  }
}
