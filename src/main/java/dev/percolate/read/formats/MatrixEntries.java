package dev.percolate.read.formats;

import dev.percolate.read.io.Fault;
import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.io.ReaderSink;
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

  MatrixEntries(Weights weights, ReadNotes notes) {
    this.weights = weights;
    this.notes = notes;
  }

  /**
   * Takes a field as the entry in a row and column, both counted from 1. An empty, missing or false
   * one is zero.
   */
  void add(int row, int column, Fields line, int field) {
    double value = line.isZero(field) ? 0 : Numbers.strength(line.string(field));
    if (value == 0) {
      return;
    } else if (Double.isNaN(value)) {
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
    values[count++] = value == 1 ? 1 : weights.of(line, field, notes);
  }

  /** Whether the entries in the first rows and columns are symmetric, or miss the diagonal. */
  boolean startsAsOneMode(int size, boolean orHollow) {
    long mirrored = 0;
    boolean hollow = orHollow;
    for (int i = 0; i < count; i++) {
      if (Math.max(ends[2 * i], ends[2 * i + 1]) <= size) {
        mirrored += ReadNotes.mirror(ends[2 * i], ends[2 * i + 1], values[i]);
        hollow &= ends[2 * i] != ends[2 * i + 1];
      }
    }
    return mirrored == 0 || hollow;
  }

  /** Gives the rows, counted from 1, the numbers of their nodes. */
  void renumberRows(List<Integer> nodes) {

    for (int i = 0; i < count; i++) {
      ends[2 * i] = nodes.get(ends[2 * i] - 1);
    }
  }

  /**
   * Sends the edges between rows and columns that have these names, or else numbers. Where the
   * names are the same, an edge that has its mirror image is sent once.
   */
  void send(List<String> rows, List<String> columns, ReaderSink sink) {
    boolean oneMode = rows.equals(columns);
    boolean symmetric = oneMode && startsAsOneMode(Integer.MAX_VALUE, false);
    for (int i = 0; i < count; i++) {
      int row = ends[2 * i];
      int column = ends[2 * i + 1];
      if (!symmetric || notes.keepsDirection || row <= column) {
        if (rows.isEmpty()) {
          sink.edge(row, column, values[i]);
        } else {
          sink.edge(rows.get(row - 1), columns.get(column - 1), values[i]);
        }
      }
    }
    if (oneMode && !symmetric) {
      sink.declared(true);
    }
  }
}
