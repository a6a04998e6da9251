package dev.percolate.read.formats;

import dev.percolate.read.io.Fault;
import dev.percolate.read.io.ReadNotes;
import dev.percolate.read.io.ReaderSink;
import dev.percolate.read.text.ColumnNames;
import dev.percolate.read.text.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Decides whether the rows and columns of a matrix are the same nodes or the two sides of a
 * bipartite network.
 *
 * @param rowNames one for each row, or none; the column names likewise
 * @param stated the user's --format, or the empty string
 */
record MatrixModes(
    int rows,
    int columns,
    List<String> rowNames,
    List<String> columnNames,
    String stated,
    long line) {
  private static final String TWO_MODES = "if it is a bipartite network, give --format two-mode";

  void send(MatrixEntries entries, ReaderSink sink, ReadNotes notes) {
    refuseRepeats(columnNames, "columns");
    refuseRepeats(rowNames, "rows");
    List<Integer> nodes = nodesOfRows();
    int strangers = Collections.frequency(nodes, 0);
    // Numbers can name a row and a column that have nothing to do with each other.
    boolean named =
        !rowNames.isEmpty()
            && !(Numbers.isInteger(rowNames.get(0)) && Numbers.isInteger(columnNames.get(0)));
    if (stated.equals("twomode")) {
      sendTwoModes(entries, sink, notes);
    } else if (rows == columns
        && (strangers == 0 || (strangers == rows && stated.equals("matrix")))) {
      if (strangers == 0 && !nodes.isEmpty()) {
        entries.renumberRows(nodes);
      }
      List<String> names = new ArrayList<>(columnNames);
      for (int i = 0; i < nodes.size() && strangers == 0; i++) {
        // The rows keep the names that R changes in a header.
        int place = nodes.get(i) - 1;
        if (!Numbers.isInteger(rowNames.get(0)) || names.get(place).equals("X" + rowNames.get(i))) {
          names.set(place, rowNames.get(i));
        }
      }
      for (String name : names) {
        sink.node(name, null);
      }
      Declaration.declareNodes(false, columnNames.isEmpty() ? columns : 0, 0, sink);
      entries.send(names, names, sink);
    } else if (isDamaged(entries, named, strangers)) {
      if (rows == columns) {
        String row = Fault.quote(rowNames.get(nodes.indexOf(0)));
        throw new Fault(
            line,
            "the row " + row + " has no column of that name",
            "Name rows and columns alike; " + TWO_MODES);
      }
      throw new Fault(
          line,
          "the matrix has %s columns but %s rows"
              .formatted(columns, (rows < columns ? "only " : "") + rows),
          "If it was cut short, copy it again; " + TWO_MODES);
    } else {
      if (!named || strangers < rows) {
        notes.warnings.add(
            "The matrix is read as two-mode: its rows and its columns are different nodes. --format two-mode confirms this; --format edgelist reads a row as an edge.");
      }
      sendTwoModes(entries, sink, notes);
    }
  }

  /** Whether it looks like an adjacency matrix that has lost rows, or whose names do not match. */
  private boolean isDamaged(MatrixEntries entries, boolean named, int strangers) {
    if (named && strangers < rows) {
      return 2 * (rows - strangers) >= Math.min(rows, columns);
    }
    return named
        ? rows == columns && entries.startsAsOneMode(rows, false)
        : entries.startsAsOneMode(Math.min(rows, columns), true);
  }

  private void refuseRepeats(List<String> names, String what) {
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw new Fault(
            line,
            "two " + what + " are named " + Fault.quote(name),
            "Rename one; if the first row is no header, add one");
      }
    }
  }

  /** For each named row the column of the same node, counted from 1, or 0. */
  private List<Integer> nodesOfRows() {
    Map<String, Integer> unseen = new HashMap<>();
    for (String name : columnNames) {
      unseen.put(name, unseen.size() + 1);
    }
    List<Integer> nodes = new ArrayList<>();
    for (String name : rowNames) {
      int place = nodes.size() + 1;
      String column = place <= columns ? columnNames.get(place - 1) : "";
      // R makes Port.Arvo of "Port Arvo" and X7 of 7 in a header, and pandas may only count the
      // rows.
      String plain = ColumnNames.plain(column);
      String own = ColumnNames.plain(name);
      boolean counted =
          rows == columns
              && !Numbers.isInteger(column)
              && Math.abs(2 * (Numbers.whole(name) - place) + 1) == 1;
      boolean inPlace =
          counted || plain.equals(own) || plain.equals("x" + own) || plain.equals("v" + own);
      Integer node = unseen.remove(!unseen.containsKey(name) && inPlace ? column : name);
      nodes.add(node == null ? 0 : node);
    }
    return nodes;
  }

  /** Names are ids if no row has a column's, and else labels of L1 and R1 onwards. */
  private void sendTwoModes(MatrixEntries entries, ReaderSink sink, ReadNotes notes) {
    boolean ids = !rowNames.isEmpty() && Collections.disjoint(new HashSet<>(rowNames), columnNames);
    notes.facts.add(ids ? "two-mode" : "two-mode with rows L and columns R");
    List<String> left = ids ? rowNames : Declaration.side("L", rows).toList();
    List<String> right = ids ? columnNames : Declaration.side("R", columns).toList();
    for (int i = 0; i < rows; i++) {
      sink.node(left.get(i), ids || rowNames.isEmpty() ? null : rowNames.get(i));
    }
    for (int i = 0; i < columns; i++) {
      sink.node(right.get(i), ids || columnNames.isEmpty() ? null : columnNames.get(i));
    }
    entries.send(left, right, sink);
  }
}
